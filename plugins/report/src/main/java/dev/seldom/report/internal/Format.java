package dev.seldom.report.internal;

import dev.seldom.toolkit.internal.text.Decimals;
import java.math.RoundingMode;
import java.util.Locale;

/** Values as the page shows them, the same in every locale. */
final class Format {
  private static final int USUAL_DIGITS = 4;

  private Format() {}

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** A number to a few digits. A count below a million keeps them all. */
  static String number(double value) {
    return number(value, USUAL_DIGITS, RoundingMode.HALF_EVEN);
  }

  static String number(double value, int digits, RoundingMode mode) {
    if (Double.isNaN(value)) {
      return "–";
    }
    if (Double.isInfinite(value)) {
      return value < 0 ? "-∞" : "∞";
    }
    return Decimals.trimmed(value, digits, mode);
  }

  /** A number with all the digits that a person would have typed. */
  static String exact(double value) {
    return number(value, 12, RoundingMode.HALF_EVEN);
  }

  /** A number that is not known finely, such as a wall time. */
  static String rough(double value) {
    return number(value, 2, RoundingMode.HALF_EVEN);
  }

  /** A setting that is a share, such as 95%. */
  static String percent(double share) {
    return exact(100 * share) + "%";
  }
}
