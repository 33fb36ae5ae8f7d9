package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.random.RandomGenerator;

/** The law of e^Y for a normal Y with mean mu and standard deviation sigma. */
public final class Lognormal implements Distribution {
  private final double mu;
  private final double sigma;
  private final double median;

  private Lognormal(double mu, double sigma) {
    this.sigma = Require.positive("sigma", sigma);
    this.mu = mu;
    median = Math.exp(mu);
    if (!(median > 0 && Double.isFinite(median))) {
      throw new InputException("'mu' is " + Expr.of(mu), "Give the logarithm of the median time");
    }
  }

  /** The law whose logarithm has mean {@code mu}. */
  public static Lognormal withMu(double sigma, double mu) {
    return new Lognormal(mu, sigma);
  }

  /** The law whose own mean is {@code mean}. */
  public static Lognormal withMean(double sigma, double mean) {
    return new Lognormal(Math.log(Require.positive("mean", mean)) - sigma * sigma / 2, sigma);
  }

  /** The law with this mean and standard deviation of its own, not of its logarithm. */
  public static Lognormal withMeanAndSd(double mean, double sd) {
    return withMean(Math.sqrt(Math.log1p(Require.squaredVariation(mean, sd))), mean);
  }

  public double mu() {
    return mu;
  }

  public double sigma() {
    return sigma;
  }

  @Override
  public double sample(RandomGenerator random) {
    return Math.exp(mu + sigma * random.nextGaussian());
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    if (age <= median) {
      while (true) {
        double whole = sample(random);
        if (whole >= age) {
          return whole - age;
        }
      }
    }
    return age * (Math.exp(sigma * StandardNormal.excess(standardise(age), random)) - 1);
  }

  private double standardise(double x) {
    return (Math.log(x) - mu) / sigma;
  }

  @Override
  public double logDensity(double x) {
    if (x <= 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double z = standardise(x);
    return -z * z / 2 - Math.log(x * sigma) - StandardNormal.LOG_SQRT_TWO_PI;
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : StandardNormal.logSurvival(standardise(x));
  }

  @Override
  public double mean() {
    return Math.exp(mu + sigma * sigma / 2);
  }

  @Override
  public double variance() {
    return mean() * mean() * Math.expm1(sigma * sigma);
  }

  @Override
  public String toString() {
    return "lognormal(mu " + mu + ", sigma " + sigma + ")";
  }
}
