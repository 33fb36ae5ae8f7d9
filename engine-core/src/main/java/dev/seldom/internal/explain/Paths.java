package dev.seldom.internal.explain;

import dev.seldom.model.Clock;
import dev.seldom.run.SamplePath;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Turns a run's history into the path that is shown. */
final class Paths {
  /** A history of no more steps is shown whole. */
  private static final int SHORT = 40;

  /** An excursion is led in by this share of its length, and by at least this many steps. */
  private static final double LEAD_IN = 0.25;

  private static final int LEAST_LEAD_IN = 8;

  private Paths() {}

  /** The excursion up to the target. */
  static SamplePath of(Target target, History history) {
    Step end =
        Objects.requireNonNullElse(
            target.endless ? history.firstHit : history.lastHit, history.last);
    long lead = Math.max(LEAST_LEAD_IN, (long) (LEAD_IN * (double) (end.number - history.usual)));
    List<Step> steps = end.since(end.number <= SHORT && !target.endless ? 0 : history.usual - lead);
    Step first = steps.get(0);
    int[] changing =
        IntStream.range(0, first.values.length)
            .filter(i -> steps.stream().anyMatch(step -> step.values[i] != first.values[i]))
            .toArray();

    return new SamplePath(
        IntStream.of(changing).mapToObj(i -> target.names.get(i)).toList(),
        first.event == null,
        steps.stream()
            .map(
                step ->
                    new SamplePath.Step(
                        target.endless ? step.time - first.time : step.time,
                        step.equals(first) ? "" : name(Objects.requireNonNull(step.event)),
                        IntStream.of(changing).mapToObj(i -> step.values[i]).toList()))
            .toList());
  }

  private static String name(Object event) {
    if (event instanceof Clock clock) {
      return clock.name();
    }
    String text = event.toString();
    // What Object gives differs from run to run, and tells no more than the class.
    return text.startsWith(event.getClass().getName() + "@")
        ? event.getClass().getSimpleName()
        : text;
  }
}
