package dev.seldom.internal.kernel;

/**
 * Keeps rounding from building up in a run's constant times. Each carries the part of its sum that
 * a double cannot hold, and hands it on to the times that start when it fires (Kahan's compensated
 * summation). What remains is the rounding of the constants themselves, which a tolerance covers.
 */
final class Rounding {
  /** About 12 digits: a thousand times the rounding of a constant that is itself computed. */
  private static final double SHARE_OF_TIME = 0x1p-42;

  /**
   * Keeps short delays apart late in a long run. It is 64 units in the last place at the coarsest
   * resolution that {@link EventMachine} allows, and the rounding of 1e8 such delays in a row.
   */
  private static final double SHARE_OF_DELAY = 0x1p-26;

  /** The moment from which the present and all pending times are counted. */
  double origin;

  /** What the present lacks of its exact value. */
  double remainder;

  /** When a constant delay that starts now ends. */
  double due(double now, double delay) {
    return delay == 0 ? now : now + (delay + remainder);
  }

  /** What the result of {@link #due} lacks of its exact value. */
  double remainder(double now, double delay, double due) {
    return (delay + remainder) - (due - now);
  }

  /** How far the end of a constant delay may be moved to meet another. */
  double tolerance(double due, double delay) {
    return Math.min(widestTolerance(due), SHARE_OF_DELAY * delay);
  }

  double widestTolerance(double due) {
    return SHARE_OF_TIME * (origin + due);
  }

  void moveOrigin(double origin) {
    this.origin = origin;
    remainder = 0;
  }

  void copyFrom(Rounding other) {
    origin = other.origin;
    remainder = other.remainder;
  }
}
