package dev.seldom.parts;

import org.jspecify.annotations.Nullable;

/**
 * A part whose items wait until the next part takes them. It calls {@link Context#offer} when it
 * has a new one to give.
 *
 * @param <S> the mutable state
 */
public interface Store<S> extends Part<S> {
  /** The item that {@link #take} would give now, or null. It leaves the state as it is. */
  @Nullable Item peek(S state, Context context);

  /** Gives up the item that {@link #peek} shows. It is called only if there is one. */
  Item take(S state, Context context);
}
