package dev.seldom.parts;

import org.jspecify.annotations.Nullable;

/** One item from each input in turn. */
record RoundRobinScheduler() implements Store<RoundRobinScheduler.Turn> {
  /** Whose turn it is. */
  static final class Turn {
    int input;
  }

  @Override
  public Turn newState() {
    return new Turn();
  }

  @Override
  public boolean pulls() {
    return true;
  }

  @Override
  public void offered(Turn turn, Context context) {
    context.offer();
  }

  @Override
  public @Nullable Item peek(Turn turn, Context context) {
    return PriorityScheduler.first(turn.input, context);
  }

  @Override
  public Item take(Turn turn, Context context) {
    int input = PriorityScheduler.firstWithAnItem(turn.input, context);
    turn.input = (input + 1) % context.inputs();
    return context.take(input);
  }
}
