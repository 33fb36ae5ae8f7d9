package dev.seldom.recorders;

/**
 * The count, mean, variance and range of a series of numbers, by Welford's updates. It gives no
 * interval, since successive values of a simulation are seldom independent.
 */
public final class Tally {
  private long count;
  private double mean;
  private double squares;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  /** Records a finite number. */
  public void add(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("A tally takes finite numbers, not " + value);
    }
    double deviation = value - mean;
    mean += deviation / ++count;
    squares += deviation * (value - mean);
    min = Math.min(min, value);
    max = Math.max(max, value);
  }

  public long count() {
    return count;
  }

  /** NaN if there are no values. */
  public double mean() {
    return count > 0 ? mean : Double.NaN;
  }

  /** The sample variance; NaN with fewer than two values. */
  public double variance() {
    return count > 1 ? squares / (count - 1) : Double.NaN;
  }

  /** NaN if there are no values. */
  public double min() {
    return count > 0 ? min : Double.NaN;
  }

  /** NaN if there are no values. */
  public double max() {
    return count > 0 ? max : Double.NaN;
  }

  /** Forgets all values, as at the end of a warm-up. */
  public void clear() {
    copyFrom(new Tally());
  }

  /** Becomes equal to another tally. */
  public void copyFrom(Tally other) {
    count = other.count;
    mean = other.mean;
    squares = other.squares;
    min = other.min;
    max = other.max;
  }
}
