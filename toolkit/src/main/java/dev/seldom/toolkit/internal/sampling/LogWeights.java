package dev.seldom.toolkit.internal.sampling;

/** The first two moments of paths' weights, which come as logarithms and may underflow a double. */
public final class LogWeights {
  /** Standard errors by which a mean may be low. Chance goes further once in 30,000 times. */
  private static final double AGREEMENT = 4;

  private long paths;
  private long hits;

  // The sums are in units of the largest weight.
  private double logLargest = Double.NEGATIVE_INFINITY;
  private double sum;
  private double sumOfSquares;

  /** log(e^a + e^b). */
  public static double logSum(double a, double b) {
    double high = Math.max(a, b);
    return high == Double.NEGATIVE_INFINITY
        ? high
        : high + Math.log1p(Math.exp(Math.min(a, b) - high));
  }

  /** Adds a path. One that missed has the log weight negative infinity. */
  public void add(double logWeight) {
    paths++;
    if (logWeight == Double.NEGATIVE_INFINITY) {
      return;
    }
    hits++;
    if (logWeight > logLargest) {
      double scale = Math.exp(logLargest - logWeight);
      sum *= scale;
      sumOfSquares *= scale * scale;
      logLargest = logWeight;
    }
    double weight = Math.exp(logWeight - logLargest);
    sum += weight;
    sumOfSquares += weight * weight;
  }

  public long paths() {
    return paths;
  }

  public long hits() {
    return hits;
  }

  public double logTotal() {
    return logLargest + Math.log(sum);
  }

  public double logMean() {
    return logTotal() - Math.log((double) paths);
  }

  /** How many paths of equal weight would tell as much (Kish). */
  public double effectiveSize() {
    return hits == 0 ? 0 : sum * sum / sumOfSquares;
  }

  /** The largest weight over the total; infinite without a hit. */
  public double largestShare() {
    return 1 / sum;
  }

  /** One weight's variance over its squared mean; infinite without a hit. */
  public double relativeVariance() {
    return hits == 0 ? Double.POSITIVE_INFINITY : Math.max(0, paths / effectiveSize() - 1);
  }

  /** The standard error over the mean; infinite without a hit. */
  public double relativeError() {
    return Math.sqrt(relativeVariance() / paths);
  }

  /** Whether its mean lies further below another's than chance explains. */
  public boolean fallsShortOf(LogWeights other) {
    return other.hits > 0 && fallsShortOf(other.logMean(), other.relativeError());
  }

  /** Whether its mean lies further below a value with this relative error than chance explains. */
  public boolean fallsShortOf(double logValue, double error) {
    double share = Math.exp(logMean() - logValue);
    return hits > 0 && 1 - share > AGREEMENT * Math.hypot(share * relativeError(), error) + 1e-9;
  }
}
