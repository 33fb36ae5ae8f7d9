package dev.seldom.internal.explain;

import dev.seldom.internal.ways.RareStep;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one run has done, above all since it last was in a usual state: its present excursion. */
final class History {
  Step last;

  /** The number of the step after which the excursion began. */
  long usual;

  /** The rare steps of the excursion. Copies share the list, so it is replaced and not changed. */
  List<RareStep> rareSteps = List.of();

  /** The excursion's first and latest steps to the target. */
  @Nullable Step firstHit;

  @Nullable Step lastHit;

  /** The alternative that held at the latest. */
  int alternative = Target.NONE;

  History(Step start) {
    last = start;
  }

  History copy() {
    History copy = new History(last);
    copy.usual = usual;
    copy.rareSteps = rareSteps;
    copy.firstHit = firstHit;
    copy.lastHit = lastHit;
    copy.alternative = alternative;
    return copy;
  }

  /** Notes by which alternative the target holds after the last step, if by any. */
  void note(int by) {
    if (by != Target.NONE) {
      firstHit = firstHit == null ? last : firstHit;
      lastHit = last;
      alternative = by;
    }
  }

  void took(@Nullable RareStep step) {
    if (step != null && !rareSteps.contains(step)) {
      rareSteps = Stream.concat(rareSteps.stream(), Stream.of(step)).toList();
    }
  }

  /** Begins another excursion. */
  void isUsual() {
    usual = last.number;
    rareSteps = List.of();
    firstHit = null;
    lastHit = null;
    alternative = Target.NONE;
  }
}
