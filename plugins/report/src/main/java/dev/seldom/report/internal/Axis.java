package dev.seldom.report.internal;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A scale that fits some values.
 *
 * @param from the low end; on a log scale, its logarithm
 * @param to the high end, likewise
 */
record Axis(double from, double to, boolean isLog) {
  private static final int TICKS = 5;
  private static final double MARGIN = 0.04;
  private static final double LETTER_WIDTH = 7.5;

  /**
   * A log scale if no value is negative and they span at least this ratio, or else a linear one.
   */
  static Axis fitting(DoubleStream values, double ratioForLog) {
    double[] finite = values.filter(Double::isFinite).toArray();
    DoubleSummaryStatistics positive =
        DoubleStream.of(finite).filter(x -> x > 0).summaryStatistics();
    DoubleSummaryStatistics all = DoubleStream.of(finite).summaryStatistics();
    if (finite.length == 0) {
      return new Axis(0, 1, false);
    }
    return all.getMin() >= 0
            && positive.getCount() > 0
            && positive.getMax() / positive.getMin() >= ratioForLog
        ? padded(Math.log10(positive.getMin()), Math.log10(positive.getMax()), true)
        : padded(all.getMin(), all.getMax(), false);
  }

  private static Axis padded(double low, double high, boolean isLog) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = Math.max(MARGIN * (high - low), size > 1e-300 ? 1e-10 * size : 1);
    if (high == low) {
      margin = isLog ? 0.5 : Math.max(margin, 0.1 * size);
    }
    return new Axis(low - margin, high + margin, isLog);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!isLog || value > 0);
  }

  /** Whether a value lies between the ends. */
  boolean covers(double value) {
    return scaled(value) >= from && scaled(value) <= to;
  }

  /** Where a value lies, from 0 to 1. What is beyond an end lies at that end. */
  double position(double value) {
    return Math.max(0, Math.min(1, (scaled(value) - from) / (to - from)));
  }

  /** Round values to label. */
  double[] ticks() {
    if (!isLog) {
      return multiples(from, to, 0);
    }
    return to - from >= 2
        ? DoubleStream.of(multiples(from, to, 1)).map(power -> Math.pow(10, power)).toArray()
        : ticksWithinDecades();
  }

  /** Those ticks whose labels have room side by side on an axis of this length. */
  double[] ticksFitting(double length) {
    double room = (labelWidth() + LETTER_WIDTH) / length;
    DoubleStream.Builder kept = DoubleStream.builder();
    double free = 0;
    for (double tick : ticks()) {
      if (position(tick) >= free) {
        kept.add(tick);
        free = position(tick) + room;
      }
    }
    return kept.build().toArray();
  }

  /** About how wide the longest label is. */
  double labelWidth() {
    return LETTER_WIDTH
        * DoubleStream.of(ticks()).mapToInt(t -> Format.exact(t).length()).max().orElse(0);
  }

  private double scaled(double value) {
    return isLog ? Math.log10(Math.max(value, 0)) : value;
  }

  private double[] ticksWithinDecades() {
    double low = Math.pow(10, from);
    double high = Math.pow(10, to);
    if (high < 10 * low) {
      return multiples(low, high, 0);
    }
    return IntStream.rangeClosed((int) Math.floor(from), (int) Math.floor(to))
        .boxed()
        .flatMapToDouble(power -> DoubleStream.of(1, 2, 5).map(x -> x * Math.pow(10, power)))
        .filter(tick -> tick >= low && tick <= high)
        .toArray();
  }

  /** The multiples, between two values, of a step that is 1, 2 or 5 times a power of ten. */
  private static double[] multiples(double low, double high, double leastStep) {
    double rough = Math.max((high - low) / TICKS, leastStep);
    double unit = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        unit * (rough > 7 * unit ? 10 : rough > 3 * unit ? 5 : rough > 1.4 * unit ? 2 : 1);
    double first = Math.ceil(low / step);
    return IntStream.rangeClosed(0, 2 * TICKS)
        .mapToDouble(i -> (first + i) * step)
        .filter(tick -> tick <= high)
        .toArray();
  }
}
