package dev.seldom.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Values as the page shows them, the same in every locale. */
final class Format {
  private static final int USUAL_DIGITS = 4;

  private Format() {}

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** A count in full, and anything else to a few digits. */
  static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e6
        ? Long.toString((long) value)
        : number(value, USUAL_DIGITS, RoundingMode.HALF_EVEN);
  }

  static String number(double value, int digits, RoundingMode mode) {
    if (Double.isNaN(value)) {
      return "–";
    }
    if (Double.isInfinite(value)) {
      return value < 0 ? "-∞" : "∞";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int power = rounded.precision() - rounded.scale() - 1;
    return power >= -3 && power < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
  }

  /** A number with all the digits that a person would have typed. */
  static String exact(double value) {
    return number(value, 12, RoundingMode.HALF_EVEN);
  }

  /** The text, cut to fit a label. */
  static String shortened(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }
}
