package dev.seldom.networks.internal.delay;

import dev.seldom.model.Distribution;
import java.util.Arrays;

/**
 * A random time X cut off at a horizon, tabulated. Cut off, even a heavy tail has exponential
 * moments, and they weigh one long time against many ordinary ones as its chance does.
 */
final class TruncatedTime {
  private static final int STEPS = 512;

  /** A log-probability too small to matter. */
  private static final double NEGLIGIBLE = -700;

  private final double end;
  private final double[] logSurvival = new double[STEPS + 1];

  TruncatedTime(Distribution law, double horizon) {
    end = Bisection.edge(x -> law.logSurvival(x) > NEGLIGIBLE, horizon);
    Arrays.setAll(logSurvival, step -> Math.max(NEGLIGIBLE, law.logSurvival(time(step))));
  }

  /** The steepest tilt whose moments can still be computed. */
  double steepestTilt() {
    return -NEGLIGIBLE / 2 / end;
  }

  /** log E[exp(tilt X)]. */
  double cumulant(double tilt) {
    return remainders(tilt)[0];
  }

  /** log E[exp(tilt (X - age)) | X > age] as a table for {@link #at}. */
  double[] remainders(double tilt) {
    // By parts the moment is 1 + tilt * integral of exp(tilt (x - age)) P(X > x | X > age).
    double[] table = new double[STEPS + 1];
    double integral = 0;
    for (int step = STEPS - 1; step >= 0; step--) {
      double width = time(step + 1) - time(step);
      double growth = tilt * width + logSurvival[step + 1] - logSurvival[step];
      double factor = Math.expm1(growth);
      integral = width * (growth == 0 ? 1 : factor / growth) + (1 + factor) * integral;
      table[step] = Math.log1p(Math.max(tilt * integral, Math.ulp(1.0) - 1));
    }
    return table;
  }

  /** log P(X > age + more | X > age), within the horizon. */
  double logOutlasts(double age, double more) {
    return age + more > end * (1 + 1e-9)
        ? NEGLIGIBLE
        : at(logSurvival, age + more) - at(logSurvival, age);
  }

  /** Reads a table at an age. */
  double at(double[] table, double age) {
    if (!(age < end)) {
      return table[STEPS];
    }
    double place = STEPS * Math.sqrt(Math.max(0, age) / end);
    int step = Math.min(STEPS - 1, (int) place);
    return table[step] + (place - step) * (table[step + 1] - table[step]);
  }

  /** The steps are finest near 0, where most of the probability lies. */
  private double time(int step) {
    double share = (double) step / STEPS;
    return end * share * share;
  }
}
