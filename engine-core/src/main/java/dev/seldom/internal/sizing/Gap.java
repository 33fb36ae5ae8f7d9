package dev.seldom.internal.sizing;

/**
 * An interval in which the boundary may lie.
 *
 * @param start a value that is known to meet the target, or to miss it
 * @param end in a bracket, the nearest value on the target's other side; otherwise an end of the
 *     range, about which nothing is known yet
 */
record Gap(double start, double end, boolean isBracket) {
  double direction() {
    return Math.signum(end - start);
  }

  double low() {
    return Math.min(start, end);
  }

  double high() {
    return Math.max(start, end);
  }

  /** Whether a value is one of those still in question. */
  boolean contains(double value) {
    return (value > low() && value < high()) || (value == end && !isBracket);
  }

  /** The same bracket, seen from its other end. */
  Gap reversed() {
    return new Gap(end, start, isBracket);
  }
}
