package dev.seldom.parts;

import dev.seldom.model.Behavior;
import java.io.Serializable;

/**
 * A kind of part. It keeps the rules of a {@link Behavior}: it is immutable, all that changes is in
 * its state, and all chance comes from its {@link Context}. The engine copies the state.
 *
 * <p>Items move in two ways. Most parts send them on, and the next one has to {@link #receive}
 * them. A {@link Store} keeps them until the next one, which {@link #pulls}, takes them.
 *
 * @param <S> the mutable state
 */
public interface Part<S> extends Serializable {
  /** The state at time 0. */
  S newState();

  /** Schedules the first events. */
  default void start(S state, Context context) {}

  /** Handles an event that this part has scheduled. */
  default void handle(S state, Object event, Context context) {}

  /** Handles an item that was sent here. By default it is sent on. */
  default void receive(S state, Item item, Context context) {
    context.send(item);
  }

  /** Whether it takes its items from stores, rather than being sent them. */
  default boolean pulls() {
    return false;
  }

  /** For a part that pulls: a store before it may have a new item to give. */
  default void offered(S state, Context context) {}

  /** How much it holds, for {@link Node#level}. */
  default double level(S state) {
    return 0;
  }
}
