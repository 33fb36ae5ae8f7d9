package dev.seldom.parts;

import dev.seldom.model.Distribution;
import java.io.Serializable;

/** A renewal stream of items. */
record Source(Distribution gap, Sizes sizes) implements Part<NoState> {
  /** Draws a size. */
  interface Sizes extends Serializable {
    double next(Context context);
  }

  @Override
  public NoState newState() {
    return new NoState();
  }

  @Override
  public void start(NoState state, Context context) {
    context.after(gap, "next item");
  }

  @Override
  public void handle(NoState state, Object event, Context context) {
    start(state, context);
    context.send(context.newItem(sizes.next(context)));
  }
}
