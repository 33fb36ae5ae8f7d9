package dev.seldom.crossentropy.internal.twist;

import dev.seldom.model.Distribution;
import dev.seldom.sim.Tilts;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the law of a clock that is not exponential. Factors are rounded to the rungs of a fine
 * ladder, so that each law is built once.
 */
public abstract class LawTwist extends Twist {
  private static final double ACCURACY = 1e-9;
  private static final int MOST_BISECTIONS = 200;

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
    double widest = -Math.log(Double.MIN_NORMAL);
    double logAge =
        new BisectionSolver(ACCURACY)
            .solve(MOST_BISECTIONS, x -> -law.logSurvival(Math.exp(x)) - level, -widest, widest);
    // From below, so that the age lies within the range of a bounded law.
    return Math.exp(logAge - ACCURACY);
  }

  abstract Distribution twisted(double factor);

  @Override
  public final double rate(Tilts tilts, int clock) {
    return rate * tilts.running(clock);
  }

  @Override
  public final void apply(Tilts tilts, int clock, double factor) {
    tilts.setLaw(clock, lawFor(factor));
  }

  public final Distribution lawFor(double factor) {
    return law(rung(Math.log(factor)));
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
