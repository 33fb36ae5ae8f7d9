package dev.seldom.parts;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Transmits one item at a time. Of several inputs, the first that has an item goes first. */
record Link(double rate, double propagation) implements Part<Link.Wire> {
  /** What is being transmitted, and until when. */
  static final class Wire {
    @Nullable Item item;
    double freeAt;
  }

  @Override
  public Wire newState() {
    return new Wire();
  }

  @Override
  public boolean pulls() {
    return true;
  }

  @Override
  public void offered(Wire wire, Context context) {
    int input = wire.item == null ? PriorityScheduler.firstWithAnItem(0, context) : -1;
    if (input >= 0) {
      // The link is busy before the store acts, which may offer the next item at once.
      wire.item = context.peek(input);
      double time = context.take(input).size() / rate;
      wire.freeAt = context.time() + time;
      context.after(time, "transmitted");
    }
  }

  @Override
  public void handle(Wire wire, Object event, Context context) {
    if (event instanceof Item arrived) {
      context.send(arrived);
      return;
    }
    Item sent = Objects.requireNonNull(wire.item);
    wire.item = null;
    offered(wire, context);
    if (propagation > 0) {
      context.after(propagation, sent);
    } else {
      context.send(sent);
    }
  }

  @Override
  public double level(Wire wire) {
    return wire.item == null ? 0 : 1;
  }
}
