package dev.seldom.truncation.internal.dynamic;

import dev.seldom.run.Interval;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.problem.BoundedValue;
import org.jspecify.annotations.Nullable;

/**
 * What one run of a {@link TruncatedDistribution} found.
 *
 * @param bounds guaranteed bounds on the answer
 * @param complete whether it came to its end, rather than to the limit on steps
 */
public record TruncatedSolution(
    double threshold,
    double value,
    Enclosure bounds,
    boolean complete,
    double meanStates,
    int peakStates) {

  public BoundedValue answer() {
    return BoundedValue.probability(value, bounds, bounds.width(), Interval.BOUNDS);
  }

  /**
   * The next threshold: one that should just meet the precision, if the bounds go on closing as a
   * power of the threshold. Once passes are costly, the last but one aims 100 times too high, where
   * it is cheap and yet predicts the last one well.
   */
  public double nextThreshold(@Nullable TruncatedSolution before, double precision) {
    double shortest = peakStates < 20_000 ? 1e-3 : 1.0 / 30;
    if (value == 0 || before == null || before.value == 0) {
      return threshold * (peakStates < 1000 ? 1e-6 : shortest);
    }
    double power =
        Math.log(bounds.width() / before.bounds.width()) / Math.log(threshold / before.threshold);
    if (!(power > 0)) {
      return threshold * shortest;
    }
    double factor = Math.pow(0.85 / answer().excess(precision), 1 / Math.min(1, power));
    return threshold * (factor > 1e-3 ? Math.min(0.7, factor) : Math.max(shortest, 100 * factor));
  }
}
