package dev.seldom.internal.ways;

import java.util.Arrays;
import java.util.Locale;

/** Tells which results of a choice are rare. */
public final class RareChoices {
  /** A result is rare if the likeliest is this many times likelier, so that splitting is slow. */
  private static final double ODDS = 50;

  private RareChoices() {}

  /** The probability below which a result is rare among these. */
  public static double threshold(double[] probabilities) {
    double most = 0;
    for (double probability : probabilities) {
      most = probability > most ? probability : most;
    }
    return most / ODDS;
  }

  /** The indices of the results that are rare, yet possible. */
  public static int[] among(double[] probabilities) {
    double threshold = threshold(probabilities);
    int[] rare = new int[probabilities.length];
    int count = 0;
    for (int i = 0; i < probabilities.length; i++) {
      if (probabilities[i] > 0 && probabilities[i] < threshold) {
        rare[count++] = i;
      }
    }
    return Arrays.copyOf(rare, count);
  }

  /** A behavior's choice as a step. */
  public static RareStep step(double probability) {
    // Rounding keeps the steps few where the probabilities depend on the state.
    double rough = Math.pow(10, Math.rint(Math.log10(probability)));
    return new RareStep(
        String.format(Locale.ROOT, "a choice with a probability near %.0e", rough), rough);
  }
}
