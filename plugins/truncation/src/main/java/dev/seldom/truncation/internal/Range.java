package dev.seldom.truncation.internal;

/** The numbers from {@code lower} to {@code upper}, with interval arithmetic. */
record Range(double lower, double upper) {
  static final Range ZERO = of(0);
  static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Range of(double value) {
    return new Range(value, value);
  }

  double width() {
    return lower == upper ? 0 : upper - lower;
  }

  /** The midpoint, or the lower end if there is no upper one. */
  double middle() {
    return Double.isInfinite(upper) ? lower : lower / 2 + upper / 2;
  }

  Range plus(Range other) {
    return new Range(lower + other.lower, upper + other.upper);
  }

  Range minus(Range other) {
    return new Range(lower - other.upper, upper - other.lower);
  }

  Range times(Range other) {
    return scaled(other.lower).hull(scaled(other.upper));
  }

  Range scaled(double factor) {
    double a = product(lower, factor);
    double b = product(upper, factor);
    return new Range(Math.min(a, b), Math.max(a, b));
  }

  /** The quotient by a range without negative numbers. */
  Range over(Range divisor) {
    return new Range(
        quotient(lower, lower < 0 ? divisor.lower : divisor.upper),
        quotient(upper, upper < 0 ? divisor.upper : divisor.lower));
  }

  /** The range of {@code x / (x + y)} for x in this range and y in the other, neither negative. */
  Range shareBeside(Range other) {
    return new Range(quotient(lower, lower + other.upper), quotient(upper, upper + other.lower));
  }

  Range hull(Range other) {
    return new Range(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** The common part; the nearer end of the other range if rounding left none. */
  Range within(Range other) {
    return new Range(other.clamp(lower), other.clamp(upper));
  }

  /** This range with each end moved outwards by a share of itself. */
  Range widened(double share) {
    return times(new Range(1 - share, 1 + share));
  }

  double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private static double quotient(double a, double b) {
    if (Double.isInfinite(a) && Double.isInfinite(b)) {
      return a;
    }
    return a == 0 ? 0 : a / b;
  }
}
