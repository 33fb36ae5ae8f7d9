package dev.seldom.recorders;

/**
 * The quantiles of a series of numbers that are never negative, each to within 1% of its value.
 *
 * <p>Values are counted in bins of equal relative width, as in DDSketch (Masson, Rim and Lee).
 * Memory grows with the range of the values and not with their number: about 1 kB for each factor
 * of ten.
 */
public final class Quantiles {
  private static final double ACCURACY = 0.01;
  private static final double LOG_WIDTH = Math.log((1 + ACCURACY) / (1 - ACCURACY));

  private long[] bins = new long[0];
  private int firstBin;
  private long zeros;
  private long count;

  /** Records a finite number that is 0 or more. */
  public void add(double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("Quantiles take finite numbers from 0 up, not " + value);
    }
    count++;
    if (value == 0) {
      zeros++;
    } else {
      int bin = (int) Math.floor(Math.log(value) / LOG_WIDTH);
      cover(bin);
      bins[bin - firstBin]++;
    }
  }

  public long count() {
    return count;
  }

  /** The least value that this share of the values does not exceed; NaN if there are none. */
  public double at(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("A share lies between 0 and 1, unlike " + share);
    }
    if (count == 0) {
      return Double.NaN;
    }
    long left = Math.max(1, (long) Math.ceil(share * count)) - zeros;
    int bin = -1;
    while (left > 0) {
      left -= bins[++bin];
    }
    return bin < 0 ? 0 : Math.exp((firstBin + bin) * LOG_WIDTH) * (1 + ACCURACY);
  }

  /** Forgets all values, as at the end of a warm-up. */
  public void clear() {
    copyFrom(new Quantiles());
  }

  /** Becomes equal to other quantiles. */
  public void copyFrom(Quantiles other) {
    if (bins.length != other.bins.length) {
      bins = new long[other.bins.length];
    }
    System.arraycopy(other.bins, 0, bins, 0, bins.length);
    firstBin = other.firstBin;
    zeros = other.zeros;
    count = other.count;
  }

  private void cover(int bin) {
    if (bins.length == 0) {
      firstBin = bin;
    }
    if (bin < firstBin || bin >= firstBin + bins.length) {
      int first = Math.min(firstBin, bin);
      long[] wider = new long[Math.max(firstBin + bins.length, bin + 1) - first];
      System.arraycopy(bins, 0, wider, firstBin - first, bins.length);
      bins = wider;
      firstBin = first;
    }
  }
}
