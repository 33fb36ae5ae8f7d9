package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import dev.seldom.model.Phases;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/** The law with P(X &gt; x) = exp(-(x / scale)^shape). A shape below 1 gives a heavy tail. */
public final class Weibull implements Distribution {
  private final double shape;
  private final double scale;

  private Weibull(double shape, double scale) {
    this.shape = Require.positive("shape", shape);
    this.scale = Require.positive("scale", scale);
  }

  public static Weibull withScale(double shape, double scale) {
    return new Weibull(shape, scale);
  }

  public static Weibull withMean(double shape, double mean) {
    return new Weibull(
        shape, Require.positive("mean", mean) / unitMoment(1, Require.positive("shape", shape)));
  }

  /** The law with this mean and standard deviation. */
  public static Weibull withMeanAndSd(double mean, double sd) {
    double logRatio = Math.log1p(Require.squaredVariation(mean, sd));
    // The variation falls as the shape grows; an exponential time must come out exactly.
    double low = sd == mean ? 1 : 1e-2;
    double high = sd == mean ? 1 : 1e7;
    while (high > low * (1 + 1e-14)) {
      double shape = Math.sqrt(low * high);
      if (LogGamma.value(1 + 2 / shape) - 2 * LogGamma.value(1 + 1 / shape) > logRatio) {
        low = shape;
      } else {
        high = shape;
      }
    }
    return withMean(high, mean);
  }

  private static double unitMoment(int order, double shape) {
    return Math.exp(LogGamma.value(1 + order / shape));
  }

  public double shape() {
    return shape;
  }

  public double scale() {
    return scale;
  }

  @Override
  public double sample(RandomGenerator random) {
    return scale * Math.pow(random.nextExponential(), 1 / shape);
  }

  /** The cumulative hazard grows by a unit exponential. */
  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    double spent = Math.pow(age / scale, shape);
    double more = random.nextExponential();
    return more > 1e-4 * spent
        ? Math.max(scale * Math.pow(spent + more, 1 / shape) - age, 0)
        : age * Math.expm1(Math.log1p(more / spent) / shape);
  }

  @Override
  public double logDensity(double x) {
    if (x < 0 || x == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double power = shape == 1 ? 0 : (shape - 1) * Math.log(x / scale);
    return Math.log(shape / scale) + power + logSurvival(x);
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -Math.pow(x / scale, shape);
  }

  @Override
  public double mean() {
    return scale * unitMoment(1, shape);
  }

  @Override
  public double variance() {
    return scale * scale * unitMoment(2, shape) - mean() * mean();
  }

  @Override
  public OptionalDouble exponentialRate() {
    return shape == 1 ? OptionalDouble.of(1 / scale) : OptionalDouble.empty();
  }

  @Override
  public Optional<Phases> phases() {
    return shape == 1 ? Exponential.withMean(scale).phases() : Optional.empty();
  }

  @Override
  public String toString() {
    return "weibull(shape " + shape + ", scale " + scale + ")";
  }
}
