package dev.seldom.parts;

import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Long-run questions about the items that leave a node or the whole assembly. An item's delay
 * counts from when it was made.
 */
public final class Traffic {
  private final Assembly assembly;
  private final @Nullable Node place;
  private final @Nullable Node origin;

  Traffic(Assembly assembly, @Nullable Node place, @Nullable Node origin) {
    this.assembly = assembly;
    this.place = place;
    this.origin = origin;
  }

  /** The same for the items of one source. */
  public Traffic from(Node source) {
    assembly.requireOpen(source);
    return new Traffic(assembly, place, source);
  }

  /** The share of the items that are lost. */
  public Question loss() {
    Signal outcome = signal(Probe.Kind.OUTCOME);
    return Question.average(outcome.value().greaterThan(0)).seenBy(outcome);
  }

  /** The items that leave in a unit of time. */
  public Question throughput() {
    return Question.rateOf(departure());
  }

  public Question meanDelay() {
    return Question.average(departure().value()).seenBy(departure());
  }

  /** The share of the items that leave whose delay is longer than this. */
  public Question delayExceeds(double time) {
    Signal departure = signal(Probe.Kind.LATE_DEPARTURE);
    return Question.average(departure.value().greaterThan(time)).seenBy(departure);
  }

  /** Occurs as an item leaves, and carries its delay. */
  public Signal departure() {
    return signal(Probe.Kind.DEPARTURE);
  }

  private Signal signal(Probe.Kind kind) {
    String name =
        kind.name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + (place == null ? "" : " at " + place.name())
            + (origin == null ? "" : " from " + origin.name());
    Signal signal = new Signal(name);
    assembly.watch(new Probe(kind, indexOf(place), indexOf(origin), signal));
    return signal;
  }

  private static int indexOf(@Nullable Node node) {
    return node == null ? Probe.ANY : node.index();
  }
}
