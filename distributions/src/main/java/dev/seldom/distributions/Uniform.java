package dev.seldom.distributions;

import java.util.random.RandomGenerator;

/** A time spread evenly over an interval. */
public final class Uniform implements Tiltable {
  private final double min;
  private final double max;

  private Uniform(double min, double max) {
    Require.range(min, max);
    this.min = min;
    this.max = max;
  }

  public static Uniform between(double min, double max) {
    return new Uniform(min, max);
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  @Override
  public double sample(RandomGenerator random) {
    return min + (max - min) * random.nextDouble();
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    double from = Math.max(age, min);
    return age >= max ? 0 : from - age + (max - from) * random.nextDouble();
  }

  @Override
  public double logDensity(double x) {
    return x < min || x > max ? Double.NEGATIVE_INFINITY : -Math.log(max - min);
  }

  @Override
  public double logSurvival(double x) {
    return x <= min ? 0 : Math.log(Math.max(max - x, 0) / (max - min));
  }

  @Override
  public double mean() {
    return (min + max) / 2;
  }

  @Override
  public double variance() {
    return (max - min) * (max - min) / 12;
  }

  @Override
  public double tiltLimit() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Tiltable tilted(double theta) {
    boolean negligible = Math.abs(Require.tilt(this, theta)) * (max - min) < 1e-17;
    return negligible ? this : new TiltedUniform(this, theta);
  }

  @Override
  public double logMgf(double theta) {
    return theta * min + TiltedUniform.logUnitMgf(theta * (max - min));
  }

  @Override
  public double meanBeyond(double y) {
    return y >= max ? y : (Math.max(y, min) + max) / 2;
  }

  @Override
  public String toString() {
    return "uniform(min " + min + ", max " + max + ")";
  }
}
