package dev.seldom.internal.windows.tree;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.ways.RareStep;
import dev.seldom.internal.windows.bins.Position;
import org.jspecify.annotations.Nullable;

/** A run, with what it takes to weigh it. Each generation of retrials reuses one. */
public final class Particle {
  final Machine run;
  final Position at = new Position();
  final IntPairs options = new IntPairs();
  double weight = 1;

  /** How many retrials it stands for, where too many were called for and most were left out. */
  double multiplicity = 1;

  /** A retrial ends when its weight would rise above this. */
  double ceiling = Double.POSITIVE_INFINITY;

  /** The steps since it was split off. */
  long steps;

  /** The events since it came into the other regime; negative if it has not. */
  long abroad = -1;

  /** The rarest step that it owes its weight to, and its weight before that. */
  @Nullable RareStep cause;

  double weightBeforeCause;

  /** By projection, where its steps are recorded. */
  Transitions.Row[] rows = {};

  Particle(Machine run) {
    this.run = run;
  }

  public Machine run() {
    return run;
  }

  /** The rarest step that it owes its weight to, or null. */
  public @Nullable RareStep cause() {
    return cause;
  }

  /** Whether it has the full weight, as it does in the usual states. */
  public boolean isUnsplit() {
    return weight >= 1;
  }

  /** What its scores are multiplied by. */
  double mass() {
    return weight * multiplicity;
  }

  /** Takes over all but the run, the weight and the ceiling. */
  void descendFrom(Particle parent) {
    at.copyFrom(parent.at);
    multiplicity = parent.multiplicity;
    abroad = parent.abroad;
    cause = parent.cause;
    weightBeforeCause = parent.weightBeforeCause;
    if (rows.length != parent.rows.length) {
      rows = new Transitions.Row[parent.rows.length];
    }
    System.arraycopy(parent.rows, 0, rows, 0, rows.length);
  }

  void noteCause(@Nullable RareStep step, double weightBefore) {
    if (step != null && (cause == null || step.frequency() < cause.frequency())) {
      cause = step;
      weightBeforeCause = weightBefore;
    }
  }

  void raiseTo(double least) {
    weight = least;
    if (weight >= weightBeforeCause) {
      cause = null;
    }
  }
}
