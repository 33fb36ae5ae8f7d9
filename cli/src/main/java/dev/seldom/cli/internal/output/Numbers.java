package dev.seldom.cli.internal.output;

import dev.seldom.run.Result;
import dev.seldom.toolkit.internal.text.Decimals;
import java.math.RoundingMode;
import java.util.Locale;

/** A result's figures in words, rounded to what they warrant. */
public final class Numbers {
  private static final int FEWEST_DIGITS = 3;
  private static final int MOST_DIGITS = 12;

  private Numbers() {}

  /** The estimate, to as many digits as its interval warrants. */
  public static String estimate(Result result) {
    return estimate(result, MOST_DIGITS);
  }

  public static String estimate(Result result, int mostDigits) {
    return Decimals.rounded(result.estimate(), Math.min(mostDigits, digits(result)));
  }

  /** The limits, rounded outwards so that they still hold what they held. */
  public static String limits(Result result) {
    return limits(result, MOST_DIGITS);
  }

  public static String limits(Result result, int mostDigits) {
    int digits = Math.min(mostDigits, digits(result));
    return Decimals.rounded(result.lower(), digits, RoundingMode.FLOOR)
        + " to "
        + Decimals.rounded(result.upper(), digits, RoundingMode.CEILING);
  }

  /** The half-width as a share of the estimate, such as "± 4.6%"; empty if there is none. */
  public static String margin(Result result) {
    return Double.isFinite(precision(result)) ? "± " + percent(precision(result)) : "";
  }

  public static String percent(double share) {
    return Decimals.rounded(100 * share, 2) + "%";
  }

  public static String seconds(double seconds) {
    return Decimals.rounded(Math.max(seconds, 0.001), 2) + " s";
  }

  /** The events and states, whichever there are. */
  public static String work(long events, long states) {
    if (states == 0) {
      return count(events) + " events";
    }
    return count(states) + " states" + (events == 0 ? "" : " and " + count(events) + " events");
  }

  public static String work(Result result) {
    return work(result.events(), result.states().orElse(0));
  }

  private static String count(long count) {
    if (count < 1_000_000) {
      return String.format(Locale.ROOT, "%,d", count);
    }
    return count < 1e9
        ? Decimals.rounded(count / 1e6, 2) + " million"
        : Decimals.rounded(count / 1e9, 2) + " billion";
  }

  private static double precision(Result result) {
    return (result.upper() - result.lower()) / 2 / Math.abs(result.estimate());
  }

  private static int digits(Result result) {
    double needed = Math.ceil(1 - Math.log10(precision(result)));
    return needed > FEWEST_DIGITS ? (int) Math.min(needed, MOST_DIGITS) : FEWEST_DIGITS;
  }
}
