package dev.seldom.internal.sizing;

/** One run of the search: the answer at a value, to a precision. */
record Look(double value, double precision) {
  /** Enough for a point far from the target. A rougher run is no faster, and less well checked. */
  static final double ROUGH = 0.3;

  boolean isRough() {
    return precision >= ROUGH;
  }
}
