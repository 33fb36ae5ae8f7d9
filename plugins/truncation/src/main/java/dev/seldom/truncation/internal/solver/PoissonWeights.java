package dev.seldom.truncation.internal.solver;

/**
 * The Poisson law of the number of steps up to a horizon. The weights come by recursion from the
 * mode, as in the method of Fox and Glynn, so both tails keep their relative accuracy. A tail from
 * the incomplete gamma function loses digits as the mean grows.
 */
public final class PoissonWeights {
  /** Counts further than this many standard deviations from the mean are below 1e-320. */
  private static final double SPREAD = 39;

  private final int first;
  private final double[] weights;
  private final double[] tails;

  public PoissonWeights(double mean) {
    first = (int) fewest(mean);
    int last = (int) (mean + SPREAD * Math.sqrt(mean) + 300);
    weights = new double[last - first + 1];
    int mode = (int) mean - first;
    weights[mode] = 0x1p500;
    for (int i = mode + 1; i < weights.length; i++) {
      weights[i] = weights[i - 1] * (mean / (first + i));
    }
    for (int i = mode - 1; i >= 0; i--) {
      weights[i] = weights[i + 1] * ((first + i + 1) / mean);
    }
    tails = new double[weights.length + 1];
    for (int i = weights.length - 1; i >= 0; i--) {
      tails[i] = tails[i + 1] + weights[i];
    }
    double total = tails[0];
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
      tails[i] /= total;
    }
  }

  /** A count that is all but certain to be reached. */
  public static double fewest(double mean) {
    return Math.max(0, Math.floor(mean - SPREAD * Math.sqrt(mean)));
  }

  /** A count that is all but certain not to be reached. */
  public int most() {
    return first + weights.length;
  }

  public double exactly(int count) {
    return count < first || count >= most() ? 0 : weights[count - first];
  }

  public double atLeast(int count) {
    return count >= most() ? 0 : tails[Math.max(0, count - first)];
  }
}
