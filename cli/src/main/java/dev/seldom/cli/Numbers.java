package dev.seldom.cli;

import dev.seldom.run.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
final class Numbers {
  private static final int FEWEST_DIGITS = 3;
  private static final int MOST_DIGITS = 12;

  private Numbers() {}

  /** The estimate, to as many digits as its interval warrants. */
  static String estimate(Result result) {
    return rounded(result.estimate(), digits(result));
  }

  /** The limits, rounded outwards so that they still hold what they held. */
  static String limits(Result result) {
    return rounded(result.lower(), digits(result), RoundingMode.FLOOR)
        + " to "
        + rounded(result.upper(), digits(result), RoundingMode.CEILING);
  }

  /** The half-width as a share of the estimate, such as "± 4.6%"; empty if there is none. */
  static String margin(Result result) {
    return Double.isFinite(precision(result)) ? "± " + percent(precision(result)) : "";
  }

  static String percent(double share) {
    return rounded(100 * share, 2) + "%";
  }

  static String seconds(double seconds) {
    return rounded(Math.max(seconds, 0.001), 2) + " s";
  }

  /** The events and states, whichever there are. */
  static String work(long events, long states) {
    if (states == 0) {
      return count(events) + " events";
    }
    return count(states) + " states" + (events == 0 ? "" : " and " + count(events) + " events");
  }

  static String work(Result result) {
    return work(result.events(), result.states().orElse(0));
  }

  /** A value without needless digits. */
  static String plain(double value, int digits) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return rounded(value, digits)
        .replaceFirst("(\\.\\d*?)0+(e|$)", "$1$2")
        .replaceFirst("\\.(e|$)", "$1");
  }

  static String rounded(double value, int digits) {
    return rounded(value, digits, RoundingMode.HALF_EVEN);
  }

  private static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : value > 0 ? "infinity" : "-infinity";
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal number = exact.round(new MathContext(digits, mode));
    int exponent = number.precision() - number.scale() - 1;
    if (exponent < -3 || exponent > 5) {
      return number.movePointLeft(exponent).setScale(digits - 1, mode).toPlainString()
          + "e"
          + exponent;
    }
    return exact.setScale(Math.max(0, digits - 1 - exponent), mode).toPlainString();
  }

  private static String count(long count) {
    if (count < 1_000_000) {
      return String.format(Locale.ROOT, "%,d", count);
    }
    return count < 1e9
        ? rounded(count / 1e6, 2) + " million"
        : rounded(count / 1e9, 2) + " billion";
  }

  private static double precision(Result result) {
    return (result.upper() - result.lower()) / 2 / Math.abs(result.estimate());
  }

  private static int digits(Result result) {
    double needed = Math.ceil(1 - Math.log10(precision(result)));
    return needed > FEWEST_DIGITS ? (int) Math.min(needed, MOST_DIGITS) : FEWEST_DIGITS;
  }
}
