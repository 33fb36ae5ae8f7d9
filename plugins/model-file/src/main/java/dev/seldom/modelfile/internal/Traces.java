package dev.seldom.modelfile.internal;

import dev.seldom.networks.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads a time with {@code distribution: trace}, whose values are replayed in order. */
final class Traces {
  static final String NAME = "trace";
  static final List<String> KEYS =
      Stream.concat(Stream.of("values", "repeat"), Times.FILE_KEYS.stream()).toList();

  private Traces() {}

  /**
   * The first of some timestamps is time 0. When they repeat, one mean gap lies between the last
   * and the first.
   */
  static Timing timing(double[] times, boolean fromTimestamps, boolean repeats) {
    double[] start = fromTimestamps ? new double[] {0} : new double[0];
    if (!repeats) {
      return Timing.replaying(concat(start, times), new double[0]);
    }
    double[] closing =
        fromTimestamps ? new double[] {Arrays.stream(times).average().orElse(0)} : new double[0];
    return times.length == 0
        ? Timing.replaying(times, times)
        : Timing.replaying(start, concat(times, closing));
  }

  private static double[] concat(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
