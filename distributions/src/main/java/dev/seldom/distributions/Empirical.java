package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** One of some measured times, each as likely as the next. */
public final class Empirical implements Distribution {
  /** An age is a difference of clock readings, so it may overshoot the value that it equals. */
  private static final double ROUNDING = 1e-9;

  private final double[] sorted;
  private final double mean;
  private final double variance;

  private Empirical(double[] values) {
    if (values.length == 0) {
      throw new InputException("'values' is empty", "Give at least one time");
    }
    sorted = Arrays.stream(values).map(x -> Require.notNegative("values", x)).sorted().toArray();
    mean = Arrays.stream(sorted).sum() / sorted.length;
    variance = Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum() / sorted.length;
  }

  public static Empirical of(double... values) {
    return new Empirical(values);
  }

  @Override
  public double sample(RandomGenerator random) {
    return sorted[random.nextInt(sorted.length)];
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    int first = countUpTo(Math.nextDown(age * (1 - ROUNDING)));
    return first == sorted.length
        ? 0
        : Math.max(sorted[first + random.nextInt(sorted.length - first)] - age, 0);
  }

  private int countUpTo(double x) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public boolean hasDensity() {
    return false;
  }

  @Override
  public double logDensity(double x) {
    throw new UnsupportedOperationException("An empirical law has no density");
  }

  @Override
  public double logSurvival(double x) {
    return Math.log((double) (sorted.length - countUpTo(x)) / sorted.length);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return variance;
  }

  /** A long list of values is given by its size, mean and hash, to keep messages short. */
  @Override
  public String toString() {
    return sorted.length <= 10
        ? "empirical(values " + Arrays.toString(sorted) + ")"
        : "empirical("
            + sorted.length
            + " values, mean "
            + mean
            + ", hash "
            + Integer.toHexString(Arrays.hashCode(sorted))
            + ")";
  }
}
