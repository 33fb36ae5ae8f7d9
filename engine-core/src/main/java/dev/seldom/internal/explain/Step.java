package dev.seldom.internal.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event in a run's history, which the run shares with its copies. */
final class Step {
  /** A history keeps between this many steps and twice as many. */
  private static final int KEPT = 50_000;

  /** The clock or the payload; null at the start. */
  final @Nullable Object event;

  final double time;
  final double[] values;
  final long number;

  private @Nullable Step previous;

  /** The latest earlier step whose number is a multiple of {@link #KEPT}. */
  private @Nullable Step milestone;

  Step(@Nullable Step previous, @Nullable Object event, double time, double[] values) {
    this.previous = previous;
    this.event = event;
    this.time = time;
    this.values = values;
    number = previous == null ? 0 : previous.number + 1;
    milestone = previous == null || previous.number % KEPT == 0 ? previous : previous.milestone;
    if (number % KEPT == 0 && milestone != null) {
      milestone.previous = null;
      milestone.milestone = null;
    }
  }

  /** The steps from the one with this number, or the earliest that is kept, up to this one. */
  List<Step> since(long first) {
    List<Step> steps = new ArrayList<>();
    for (Step step = this; step != null && step.number >= first; step = step.previous) {
      steps.add(step);
    }
    Collections.reverse(steps);
    return steps;
  }
}
