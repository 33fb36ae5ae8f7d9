package dev.seldom.internal.sizing;

/**
 * One run of the search: the answer at a value, to a precision.
 *
 * @param continues whether it adds to the point's latest sample, rather than begin a new one
 */
record Look(double value, double precision, boolean continues) {
  /** Enough for a point far from the target. A rougher run is no faster, and less well checked. */
  static final double ROUGH = 0.3;

  Look(double value, double precision) {
    this(value, precision, false);
  }

  boolean isRough() {
    return precision >= ROUGH;
  }
}
