package dev.seldom.distributions;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** The tail of a normal Z with mean 0 and variance 1, however far out. */
final class StandardNormal {
  static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** From here on the moments of the tail would lose digits to cancellation. */
  private static final double FAR = 5;

  private static final int TERMS = 50;

  private StandardNormal() {}

  /** log P(Z &gt; z). */
  static double logSurvival(double z) {
    double u = z / Math.sqrt(2);
    return u < 0 ? Math.log1p(-Erfc.value(-u) / 2) : Math.log(Erfcx.value(u) / 2) - u * u;
  }

  /** The logarithm of survival over density. */
  static double logMillsRatio(double z) {
    return LOG_SQRT_TWO_PI
        + (z < 0 ? logSurvival(z) + z * z / 2 : Math.log(Erfcx.value(z / Math.sqrt(2)) / 2));
  }

  /** Draws Z - z given Z &gt; z, for z of 0 or more, from an exponential envelope (Robert). */
  static double excess(double z, RandomGenerator random) {
    double rate = z > 1e100 ? z : (z + Math.sqrt(z * z + 4)) / 2;
    while (true) {
      double excess = random.nextExponential() / rate;
      double gap = z + excess - rate;
      if (2 * random.nextExponential() >= gap * gap) {
        return excess;
      }
    }
  }

  /** E[Z - z | Z &gt; z]. */
  static double meanExcess(double z) {
    return z < FAR ? Math.exp(-logMillsRatio(z)) - z : fraction(1, z);
  }

  /** Var[Z | Z &gt; z]. */
  static double varianceBeyond(double z) {
    double excess = meanExcess(z);
    return z < FAR ? 1 - (z + excess) * excess : excess * (fraction(2, z) - excess);
  }

  /** Laplace's continued fraction n / (z + (n + 1) / (z + ...)). */
  private static double fraction(int n, double z) {
    double value = 0;
    for (int term = TERMS; term >= n; term--) {
      value = term / (z + value);
    }
    return value;
  }
}
