package dev.seldom.distributions;

import java.util.random.RandomGenerator;

/** The law with a density proportional to e^(θx) on an interval, for a θ other than 0. */
final class TiltedUniform implements Tiltable {
  /** Below this tilt over a whole interval, series avoid the closed forms' cancellation. */
  private static final double SLIGHT = 0.02;

  private final Uniform base;
  private final double theta;
  private final double logMgf;

  TiltedUniform(Uniform base, double theta) {
    this.base = base;
    this.theta = theta;
    logMgf = base.logMgf(theta);
  }

  /** log E[e^(tU)] for U uniform on (0, 1). */
  static double logUnitMgf(double t) {
    double size = Math.abs(t);
    return size == 0 ? 0 : Math.max(t, 0) + Math.log(-Math.expm1(-size) / size);
  }

  @Override
  public double sample(RandomGenerator random) {
    return sampleRemaining(0, random);
  }

  /** Inverts the law of the distance from the likelier end, a truncated exponential one. */
  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    if (age >= base.max()) {
      return 0;
    }
    double from = Math.max(age, base.min());
    double width = base.max() - from;
    double rate = Math.abs(theta);
    double distance = -Math.log1p(random.nextDouble() * Math.expm1(-rate * width)) / rate;
    return from - age + (theta < 0 ? distance : Math.max(width - distance, 0));
  }

  @Override
  public double logDensity(double x) {
    return x > base.max() ? Double.NEGATIVE_INFINITY : base.logDensity(x) + theta * x - logMgf;
  }

  @Override
  public double logSurvival(double x) {
    if (x <= base.min() || x >= base.max()) {
      return base.logSurvival(x);
    }
    return base.logSurvival(x) + theta * x + logUnitMgf(theta * (base.max() - x)) - logMgf;
  }

  @Override
  public double mean() {
    return meanBeyond(0);
  }

  @Override
  public double variance() {
    double width = base.max() - base.min();
    double t = theta * width;
    double sinh = Math.sinh(t / 2);
    double unit =
        Math.abs(t) < SLIGHT ? 1.0 / 12 - t * t / 240 : 1 / (t * t) - 1 / (4 * sinh * sinh);
    return width * width * unit;
  }

  @Override
  public double tiltLimit() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public Tiltable tilted(double further) {
    return base.tilted(theta + further);
  }

  @Override
  public double logMgf(double further) {
    return base.logMgf(theta + further) - logMgf;
  }

  @Override
  public double meanBeyond(double y) {
    if (y >= base.max()) {
      return y;
    }
    double from = Math.max(y, base.min());
    double width = base.max() - from;
    double t = theta * width;
    double unit =
        Math.abs(t) < SLIGHT ? 0.5 + t / 12 - t * t * t / 720 : -1 / Math.expm1(-t) - 1 / t;
    return from + width * unit;
  }

  @Override
  public String toString() {
    return base + " tilted by " + theta;
  }
}
