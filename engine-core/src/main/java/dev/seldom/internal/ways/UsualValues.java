package dev.seldom.internal.ways;

import java.util.Arrays;

/**
 * The values that a variable took in a plain run.
 *
 * @param low the least but for the rarest twentieth
 * @param high the greatest but for the rarest twentieth
 * @param changes the share of the events that changed it
 */
public record UsualValues(int min, int low, int median, int high, int max, double changes) {
  private static final int RAREST = 20;

  /** Sorts the samples. */
  static UsualValues of(int[] samples, double changes) {
    Arrays.sort(samples);
    int last = samples.length - 1;
    return new UsualValues(
        samples[0],
        samples[last / RAREST],
        samples[last / 2],
        samples[last - last / RAREST],
        samples[last],
        changes);
  }

  /** How far a value lies outside all that were seen. */
  public long excess(int value) {
    return Math.max(0, Math.max((long) value - max, (long) min - value));
  }
}
