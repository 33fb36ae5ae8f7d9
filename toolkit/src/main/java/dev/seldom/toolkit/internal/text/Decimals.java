package dev.seldom.toolkit.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as people read them, the same in every locale. */
public final class Decimals {
  /** The powers of ten that are written out rather than given as an exponent. */
  private static final int LOWEST_PLAIN = -3;

  private static final int HIGHEST_PLAIN = 5;

  private Decimals() {}

  /** A value to so many significant digits, such as 0.500 or 1.20e-9. */
  public static String rounded(double value, int digits) {
    return rounded(value, digits, RoundingMode.HALF_EVEN);
  }

  /** Digits before the point are all kept, so that no zero stands in for one. */
  public static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : value > 0 ? "infinity" : "-infinity";
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal number = exact.round(new MathContext(digits, mode));
    int exponent = number.precision() - number.scale() - 1;
    if (exponent < LOWEST_PLAIN || exponent > HIGHEST_PLAIN) {
      BigDecimal mantissa = number.movePointLeft(exponent).setScale(digits - 1, mode);
      return mantissa.toPlainString() + "e" + exponent;
    }
    return exact.setScale(Math.max(0, digits - 1 - exponent), mode).toPlainString();
  }

  /** As {@link #rounded}, without needless zeros: 0.5 or 1.2e-9. */
  public static String trimmed(double value, int digits, RoundingMode mode) {
    return rounded(value, digits, mode)
        .replaceFirst("(\\.\\d*?)0+(e|$)", "$1$2")
        .replaceFirst("\\.(e|$)", "$1");
  }

  /** A whole number in full, and any other {@link #trimmed}. */
  public static String plain(double value, int digits) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : trimmed(value, digits, RoundingMode.HALF_EVEN);
  }
}
