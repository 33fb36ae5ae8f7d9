package dev.seldom.parts;

import dev.seldom.model.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Part} can do. The events that it schedules come back to its own {@link
 * Part#handle}. Inputs and outputs are numbered from 0, in the order in which they were joined.
 */
public interface Context extends Scheduler<Object> {
  /** A new item, made here and now. */
  Item newItem(double size);

  /** Sends an item to the first output. If there is none, it leaves the assembly. */
  void send(Item item);

  /** Sends an item to this output. */
  void send(int output, Item item);

  /** Counts an item as lost here. */
  void drop(Item item);

  int inputs();

  int outputs();

  /** For a part that pulls: the item that an input would give now, or null. */
  @Nullable Item peek(int input);

  /** For a part that pulls: takes the item that {@link #peek} shows. */
  Item take(int input);

  /** For a {@link Store}: tells the next part that there may be a new item to take. */
  void offer();
}
