package dev.seldom.parts;

import dev.seldom.model.Distribution;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Draws from a law by choosing a stratum of its tail, and then a size within it. Methods can force
 * and tilt a choice, so they can bring about a very large item, as they could not with a plain
 * draw.
 */
final class StratifiedSizes implements Source.Sizes {
  /** Each stratum begins where the chance of a larger size has fallen by this factor. */
  private static final double STEP = 10;

  /** The last begins at a chance of 1e-15. */
  private static final int STRATA = 16;

  private static final int BISECTIONS = 80;

  private final Distribution law;
  private final double[] starts;
  private final double[] probabilities;

  StratifiedSizes(Distribution law) {
    this.law = law;
    // A law with single values, or an end to its range, has no tail to cut up.
    boolean endless =
        law.hasDensity() && law.logSurvival(sizeAt(STRATA)) > -(STRATA + 1) * Math.log(STEP);
    starts =
        IntStream.range(0, endless ? STRATA : 1).mapToDouble(k -> k == 0 ? 0 : sizeAt(k)).toArray();
    probabilities = new double[starts.length];
    Arrays.setAll(probabilities, k -> survival(k) - survival(k + 1));
  }

  @Override
  public double next(Context context) {
    int stratum = context.choose(probabilities);
    double end = stratum + 1 < starts.length ? starts[stratum + 1] : Double.POSITIVE_INFINITY;
    double size;
    do {
      size =
          stratum == 0
              ? law.sample(context.random())
              : starts[stratum] + law.sampleRemaining(starts[stratum], context.random());
    } while (size > end);
    return size;
  }

  private double survival(int stratum) {
    return stratum == 0
        ? 1
        : stratum == starts.length ? 0 : Math.exp(law.logSurvival(starts[stratum]));
  }

  private double sizeAt(int stratum) {
    double low = Math.log(Double.MIN_NORMAL);
    double high = -low;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      boolean beyond = law.logSurvival(Math.exp(middle)) <= -stratum * Math.log(STEP);
      low = beyond ? low : middle;
      high = beyond ? middle : high;
    }
    return Math.exp(high);
  }
}
