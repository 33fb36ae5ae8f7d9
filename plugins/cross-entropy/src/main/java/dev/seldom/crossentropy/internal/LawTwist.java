package dev.seldom.crossentropy.internal;

import dev.seldom.model.Distribution;
import dev.seldom.sim.Tilts;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the law of a clock that is not exponential. Factors are rounded to the rungs of a fine
 * ladder, so that each law is built once.
 */
abstract class LawTwist extends Twist {
  private final double spacing;
  private final double rate;
  // Threads may race to fill a rung: they store equal, immutable laws.
  private final @Nullable Distribution[] laws;

  /** Takes the step in the log of the factor from one rung to the next. */
  LawTwist(Distribution law, double spacing) {
    this.spacing = spacing;
    rate = 1 / (Double.isFinite(law.mean()) ? law.mean() : timeAtHazard(law, 1));
    laws = new Distribution[2 + (int) ((FASTEST - SLOWEST) / spacing)];
  }

  /** The age at which a law's cumulative hazard reaches a positive level. */
  static double timeAtHazard(Distribution law, double level) {
    double low = Math.log(Double.MIN_NORMAL);
    double high = -low;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (-law.logSurvival(Math.exp(middle)) < level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(low);
  }

  abstract Distribution twisted(double factor);

  @Override
  final double rate(Tilts tilts, int clock) {
    return rate * tilts.running(clock);
  }

  @Override
  final void apply(Tilts tilts, int clock, double factor) {
    tilts.setLaw(clock, law(rung(Math.log(factor))));
  }

  final int rungs() {
    return laws.length;
  }

  final int rung(double logFactor) {
    return (int) Math.round((Math.max(SLOWEST, Math.min(logFactor, FASTEST)) - SLOWEST) / spacing);
  }

  final double factor(int rung) {
    return Math.exp(SLOWEST + rung * spacing);
  }

  final Distribution law(int rung) {
    Distribution law = laws[rung];
    if (law == null) {
      law = twisted(factor(rung));
      laws[rung] = law;
    }
    return law;
  }
}
