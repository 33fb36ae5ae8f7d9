package dev.seldom.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;

/** The number {@code fraction * 2^exponent}, which neither underflows nor overflows. */
public record ScaledDouble(double fraction, int exponent) implements Serializable {
  static final ScaledDouble ZERO = new ScaledDouble(0, 0);
  static final double LOG_2 = Math.log(2);

  static ScaledDouble of(double value, int exponent) {
    int shift = Math.getExponent(value);
    return value == 0 ? ZERO : new ScaledDouble(Math.scalb(value, -shift), exponent + shift);
  }

  boolean isZero() {
    return fraction == 0;
  }

  ScaledDouble plus(ScaledDouble other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    int common = Math.max(exponent, other.exponent);
    return of(inUnitsOf(common) + other.inUnitsOf(common), common);
  }

  ScaledDouble minus(ScaledDouble other) {
    return plus(new ScaledDouble(-other.fraction, other.exponent));
  }

  ScaledDouble over(ScaledDouble divisor) {
    return of(fraction / divisor.fraction, exponent - divisor.exponent);
  }

  /** The logarithm of the magnitude. */
  public double log() {
    return Math.log(Math.abs(fraction)) + exponent * LOG_2;
  }

  public double toDouble() {
    return inUnitsOf(0);
  }

  private double inUnitsOf(int unit) {
    return Math.scalb(fraction, exponent - unit);
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(fraction);
    out.writeInt(exponent);
  }

  static ScaledDouble read(DataInput in) throws IOException {
    return new ScaledDouble(in.readDouble(), in.readInt());
  }
}
