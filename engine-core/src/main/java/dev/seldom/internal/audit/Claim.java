package dev.seldom.internal.audit;

/**
 * A sampler's answer, to be audited.
 *
 * @param inward the interval's arm towards 0, as a share of the value
 * @param outward the arm away from 0
 * @param events the events in the sample
 */
public record Claim(double value, double inward, double outward, Kind kind, long events) {
  /** How a sample takes the ways to the target. */
  public enum Kind {
    /** Each as often as the model does. */
    PLAIN,
    /** As its weights happen to favour them. */
    WEIGHTED,
    /** All of them by design, as the side runs do. */
    EVERY_WAY
  }

  boolean plain() {
    return kind == Kind.PLAIN;
  }

  /** The half-width over the value. */
  double half() {
    return halfWith(0);
  }

  /** The same, once both arms are at least this long. */
  double halfWith(double arm) {
    return (Math.max(inward, arm) + Math.max(outward, arm)) / 2;
  }

  /** The longest that both arms can be made without losing this precision. */
  double room(double precision) {
    double rounding = 1 - 1e-9;
    return rounding * Math.min(precision, 2 * precision - Math.max(inward, outward));
  }

  /** How far another number lies from the value, as a share of the value. */
  double distanceTo(double other) {
    return Math.abs(other / value - 1);
  }

  /** The claim about one over the value, to first order. */
  Claim reciprocal() {
    return new Claim(1 / value, outward, inward, kind, events);
  }
}
