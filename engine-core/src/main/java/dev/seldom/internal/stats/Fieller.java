package dev.seldom.internal.stats;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Fieller's interval for a ratio of sums over independent batches, which holds whichever side is
 * the noisy one. The arm on the side of the skew is lengthened by the first Cornish-Fisher term, as
 * in Johnson's modified t; the other arm is not shortened.
 */
final class Fieller {
  /** A run stops at its first narrow interval, which favours a variance that is too low. */
  private static final double STOPPING_MARGIN = 1.05;

  private Fieller() {}

  /** Empty if either sum is 0. */
  static Optional<Estimate> estimate(List<Totals> batches, double confidence) {
    Totals total = batches.stream().reduce(Totals.NONE, Totals::plus);
    if (!total.sawEvent()) {
      return Optional.empty();
    }
    ScaledDouble value = total.reward().over(total.exposure());
    int count = batches.size();
    if (count < 2) {
      double unknown = Double.POSITIVE_INFINITY;
      return Optional.of(new Estimate(value, unknown, unknown, unknown));
    }
    Moments moments = Moments.of(batches, total);
    double quantile =
        new TDistribution(null, count - 1).inverseCumulativeProbability((1 + confidence) / 2);
    double t = STOPPING_MARGIN * quantile;
    double shift = moments.skewness() * (2 * t * t + 1) / 6;
    double inward = moments.arm(t + Math.max(0, -shift), -1);
    double outward = moments.arm(t + Math.max(0, shift), 1);
    return Optional.of(new Estimate(value, inward, outward, Math.sqrt(moments.residual())));
  }

  /**
   * With each side of the ratio scaled to sum to 1, and a residual being reward minus exposure: the
   * variances of the sums of residuals and of exposures, their covariance, and the first's
   * skewness.
   */
  private record Moments(double residual, double exposure, double covariance, double skewness) {

    static Moments of(List<Totals> batches, Totals total) {
      int count = batches.size();
      double squares = 0;
      double cubes = 0;
      double exposureSquares = 0;
      double products = 0;
      for (Totals batch : batches) {
        double share = batch.exposure().over(total.exposure()).toDouble();
        double residual = batch.reward().over(total.reward()).toDouble() - share;
        double deviation = share - 1.0 / count;
        squares += residual * residual;
        cubes += residual * residual * residual;
        exposureSquares += deviation * deviation;
        products += residual * deviation;
      }
      double bessel = count / (count - 1.0);
      double skewness = squares > 1e-100 ? cubes / Math.pow(squares, 1.5) : 0;
      return new Moments(bessel * squares, bessel * exposureSquares, bessel * products, skewness);
    }

    /** The size of the root d with this sign of d^2 = t^2 Var(residuals - d exposures). */
    double arm(double t, int sign) {
      double half = sign * t * t * covariance;
      double constant = t * t * residual;
      double discriminant = half * half + (1 - t * t * exposure) * constant;
      double divisor = half + Math.sqrt(discriminant);
      if (constant == 0) {
        return 0;
      }
      return divisor > 0 ? constant / divisor : Double.POSITIVE_INFINITY;
    }
  }
}
