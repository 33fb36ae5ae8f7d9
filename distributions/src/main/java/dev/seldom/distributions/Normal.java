package dev.seldom.distributions;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.random.RandomGenerator;

/** A normal time, drawn again while it is below 0. Its moments are those of what is kept. */
public final class Normal implements Tiltable {
  private final double mu;
  private final double sigma;

  /** Time 0, in standard deviations above mu. */
  private final double cut;

  private final double logKept;
  private final double logMillsAtCut;

  private Normal(double mu, double sigma) {
    this.mu = mu;
    this.sigma = Require.positive("sd", sigma);
    cut = standardise(0);
    if (!Double.isFinite(cut)) {
      throw new InputException(
          "'mean' is " + Expr.of(mu) + " and 'sd' is " + Expr.of(sigma),
          "Give numbers whose ratio is finite");
    }
    logKept = StandardNormal.logSurvival(cut);
    logMillsAtCut = StandardNormal.logMillsRatio(cut);
  }

  /** The law that has this mean and standard deviation before it is truncated at 0. */
  public static Normal withMeanAndSd(double mean, double sd) {
    return new Normal(mean, sd);
  }

  /** The mean before truncation. */
  public double mu() {
    return mu;
  }

  /** The standard deviation before truncation. */
  public double sigma() {
    return sigma;
  }

  @Override
  public double sample(RandomGenerator random) {
    return sampleRemaining(0, random);
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    if (age > mu) {
      return sigma * StandardNormal.excess(standardise(age), random);
    }
    while (true) {
      double whole = mu + sigma * random.nextGaussian();
      if (whole >= age) {
        return whole - age;
      }
    }
  }

  private double standardise(double x) {
    return (x - mu) / sigma;
  }

  /** log f(0) - log f(x), without the two large squares that would cancel. */
  private double fall(double x) {
    return x / sigma * (cut + x / sigma / 2);
  }

  @Override
  public double logDensity(double x) {
    if (x < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double z = standardise(x);
    return (cut > 0
            ? -fall(x) - logMillsAtCut
            : -z * z / 2 - StandardNormal.LOG_SQRT_TWO_PI - logKept)
        - Math.log(sigma);
  }

  @Override
  public double logSurvival(double x) {
    if (x <= 0) {
      return 0;
    }
    double z = standardise(x);
    return Math.min(
        0,
        cut > 0
            ? StandardNormal.logMillsRatio(z) - logMillsAtCut - fall(x)
            : StandardNormal.logSurvival(z) - logKept);
  }

  @Override
  public double mean() {
    return meanBeyond(0);
  }

  @Override
  public double variance() {
    return sigma * sigma * StandardNormal.varianceBeyond(cut);
  }

  @Override
  public double tiltLimit() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Normal tilted(double theta) {
    return new Normal(mu + Require.tilt(this, theta) * sigma * sigma, sigma);
  }

  @Override
  public double logMgf(double theta) {
    double shift = theta * sigma;
    return cut > 0 || cut > shift
        ? StandardNormal.logMillsRatio(cut - shift) - logMillsAtCut
        : shift * (shift / 2 - cut) + StandardNormal.logSurvival(cut - shift) - logKept;
  }

  @Override
  public double meanBeyond(double y) {
    double from = Math.max(y, 0);
    return from + sigma * StandardNormal.meanExcess(standardise(from));
  }

  @Override
  public String toString() {
    return "normal(mean " + mu + ", sd " + sigma + ")";
  }
}
