package dev.seldom.parts;

import org.jspecify.annotations.Nullable;

/** Strict priority, without preemption. */
record PriorityScheduler() implements Store<NoState> {
  /** The first input with an item, going round from this one; -1 if there is none. */
  static int firstWithAnItem(int from, Context context) {
    for (int i = 0; i < context.inputs(); i++) {
      int input = (from + i) % context.inputs();
      if (context.peek(input) != null) {
        return input;
      }
    }
    return -1;
  }

  /** That input's item, or null. */
  static @Nullable Item first(int from, Context context) {
    Item item = null;
    for (int i = 0; item == null && i < context.inputs(); i++) {
      item = context.peek((from + i) % context.inputs());
    }
    return item;
  }

  @Override
  public NoState newState() {
    return new NoState();
  }

  @Override
  public boolean pulls() {
    return true;
  }

  @Override
  public void offered(NoState state, Context context) {
    context.offer();
  }

  @Override
  public @Nullable Item peek(NoState state, Context context) {
    return first(0, context);
  }

  @Override
  public Item take(NoState state, Context context) {
    return context.take(firstWithAnItem(0, context));
  }
}
