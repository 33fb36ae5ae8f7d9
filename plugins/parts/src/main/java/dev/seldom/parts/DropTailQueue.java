package dev.seldom.parts;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** A queue in order of arrival that drops what does not fit. */
record DropTailQueue(double limit, boolean bySize) implements Store<DropTailQueue.Content> {
  /** What waits. */
  static final class Content {
    double size;
    final ArrayDeque<Item> items = new ArrayDeque<>();
  }

  @Override
  public Content newState() {
    return new Content();
  }

  @Override
  public void receive(Content content, Item item, Context context) {
    if (level(content) + (bySize ? item.size() : 1) > limit) {
      context.drop(item);
    } else {
      content.items.add(item);
      content.size += item.size();
      context.offer();
    }
  }

  @Override
  public @Nullable Item peek(Content content, Context context) {
    return content.items.peek();
  }

  @Override
  public Item take(Content content, Context context) {
    Item item = content.items.remove();
    // Rounding must not build up over a long run.
    content.size = content.items.isEmpty() ? 0 : content.size - item.size();
    return item;
  }

  @Override
  public double level(Content content) {
    return bySize ? content.size : content.items.size();
  }
}
