package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.random.RandomGenerator;

/** The law with P(X &gt; x) = (scale / x)^shape from x = scale on. */
public final class Pareto implements Distribution {
  private final double shape;
  private final double scale;

  private Pareto(double shape, double scale) {
    this.shape = Require.positive("shape", shape);
    this.scale = Require.positive("scale", scale);
  }

  /** The law whose shortest time is {@code scale}. */
  public static Pareto withScale(double shape, double scale) {
    return new Pareto(shape, scale);
  }

  /** The law with this mean, which needs a shape above 1. */
  public static Pareto withMean(double shape, double mean) {
    if (!(shape > 1)) {
      throw new InputException(
          "a Pareto law with shape " + Expr.of(shape) + " has no finite mean",
          "Give a shape above 1, or 'scale' instead of 'mean'");
    }
    return new Pareto(shape, Require.positive("mean", mean) * (shape - 1) / shape);
  }

  public double shape() {
    return shape;
  }

  public double scale() {
    return scale;
  }

  @Override
  public double sample(RandomGenerator random) {
    return sampleRemaining(0, random);
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    double whole = Math.max(age, scale) * Math.exp(random.nextExponential() / shape);
    return Math.min(whole, Double.MAX_VALUE) - age;
  }

  @Override
  public double logDensity(double x) {
    return x < scale ? Double.NEGATIVE_INFINITY : Math.log(shape / x) + logSurvival(x);
  }

  @Override
  public double logSurvival(double x) {
    return x <= scale ? 0 : shape * Math.log(scale / x);
  }

  @Override
  public double mean() {
    return shape > 1 ? shape * scale / (shape - 1) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double variance() {
    return shape > 2 ? mean() * mean() / (shape * (shape - 2)) : Double.POSITIVE_INFINITY;
  }

  @Override
  public String toString() {
    return "pareto(shape " + shape + ", scale " + scale + ")";
  }
}
