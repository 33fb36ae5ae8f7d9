package dev.seldom.internal.sizing;

import dev.seldom.run.Sizing;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The values of a range, and when two of them are neighbours.
 *
 * @param precision of real values: how far apart neighbours may be, as a share of their size or of
 *     the range's width, whichever is less
 */
record Axis(Sizing.Range range, double precision) {
  /** Of the range's width: the size of any value nearer to 0, where a share of it means nothing. */
  private static final double LEAST_SIZE = 1e-12;

  /** An interval whose ends differ by this factor is divided on a logarithmic scale. */
  private static final double WIDE = 100;

  boolean isWhole() {
    return range.whole();
  }

  double width() {
    return range.to() - range.from();
  }

  /** The upper end for a positive direction, or else the lower one. */
  double end(double direction) {
    return direction > 0 ? range.to() : range.from();
  }

  /** The greatest distance from a value to a neighbour. */
  double step(double value) {
    if (isWhole()) {
      return 1;
    }
    double least = range.from() <= 0 && range.to() >= 0 ? LEAST_SIZE * width() : 0;
    return precision * Math.min(width(), Math.max(least, Math.abs(value)));
  }

  boolean areNeighbours(double one, double other) {
    return Math.abs(one - other) <= Math.min(step(one), step(other));
  }

  /** The value at a share of the way through the range. */
  double at(double share) {
    return share == 0 || share == 1 ? end(share) : between(range.from(), range.to(), share);
  }

  /** The value that halves an interval. One that begins at 0 may span any number of decades. */
  double middle(double one, double other) {
    double low = Math.min(one, other);
    return between(low, Math.max(one, other), low == 0 && !isWhole() ? 0.125 : 0.5);
  }

  private double between(double low, double high, double share) {
    return rounded(
        low > 0 && high > WIDE * low
            ? Math.exp(Math.log(low) + share * (Math.log(high) - Math.log(low)))
            : low + share * (high - low));
  }

  /** A value of the range that is near this one and has no needless digits. */
  double rounded(double value) {
    double inside = Math.max(range.from(), Math.min(range.to(), value));
    if (inside == range.from() || inside == range.to()) {
      return inside + 0.0;
    }
    double unit = Math.max(Double.MIN_NORMAL, step(inside) / 10);
    int decimals = isWhole() ? 0 : (int) Math.ceil(-Math.log10(unit));
    double near =
        BigDecimal.valueOf(inside).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    return Math.max(range.from(), Math.min(range.to(), near));
  }
}
