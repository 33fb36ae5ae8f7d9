package dev.seldom.internal.warmup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** One quantity of a pilot run, sampled equally often in each of a series of windows. */
final class Trace {
  static final int SAMPLES = 512;

  /** Growth by this factor in each of so many doublings of the run counts as drift. */
  private static final double GROWTH = 1.5;

  private static final int DOUBLINGS = 8;

  private final String name;
  private final boolean bounded;
  private final DoubleSupplier source;
  private final List<double[]> windows = new ArrayList<>();

  Trace(String name, boolean bounded, DoubleSupplier source) {
    this.name = name;
    this.bounded = bounded;
    this.source = source;
  }

  String name() {
    return name;
  }

  /** Takes the sample with this number; 0 opens a window. */
  void sample(int number) {
    if (number == 0) {
      windows.add(new double[SAMPLES]);
    }
    double value = source.getAsDouble();
    latest()[number] = Double.isFinite(value) ? value : latest()[Math.max(0, number - 1)];
  }

  /**
   * The integrated autocorrelation time in the latest window, in samples, summed over Geyer's
   * initial positive sequence. It is 0 if the samples look independent.
   */
  double memory() {
    double mean = mean(latest());
    double[] centred = Arrays.stream(latest()).map(value -> value - mean).toArray();
    double variance = covariance(centred, 0);
    if (variance <= 1e-20 * mean * mean) {
      return 0;
    }
    double sum = -variance;
    for (int lag = 0; lag < SAMPLES / 2; lag += 2) {
      double pair = covariance(centred, lag) + covariance(centred, lag + 1);
      if (pair <= 0) {
        break;
      }
      sum += 2 * pair;
    }
    return Math.max(0, sum / variance - 1);
  }

  /** How many samples, over all windows, it took to come into the latest window's usual range. */
  int arrival() {
    double mean = mean(latest());
    double spread =
        Math.sqrt(covariance(Arrays.stream(latest()).map(value -> value - mean).toArray(), 0));
    double side = Math.signum(windows.get(0)[0] - mean);
    double margin = spread + 1e-9 * Math.abs(mean);
    int count = 0;
    while (side * (windows.get(count / SAMPLES)[count % SAMPLES] - mean) > margin) {
      count++;
    }
    return count;
  }

  /** Whether it has no limit and has long been growing about as fast as the run. */
  boolean isRunningAway() {
    int count = windows.size();
    return !bounded
        && count > DOUBLINGS
        && IntStream.range(count - DOUBLINGS, count)
            .allMatch(
                i -> Math.abs(mean(windows.get(i))) > GROWTH * Math.abs(mean(windows.get(i - 1))));
  }

  private double[] latest() {
    return windows.get(windows.size() - 1);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double covariance(double[] centred, int lag) {
    double sum = 0;
    for (int i = lag; i < centred.length; i++) {
      sum += centred[i] * centred[i - lag];
    }
    return sum / centred.length;
  }
}
