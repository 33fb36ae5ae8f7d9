package dev.seldom.distributions;

import java.util.random.RandomGenerator;

/** Draws from the gamma law with scale 1, whole or beyond a point, in bounded mean time. */
final class StandardGamma {
  private StandardGamma() {}

  /** The method of Marsaglia and Tsang. */
  static double sample(double shape, RandomGenerator random) {
    if (shape < 1) {
      return sample(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = random.nextGaussian();
      double root = 1 + c * z;
      if (root > 0) {
        double v = root * root * root;
        double u = random.nextDouble();
        if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < z * z / 2 + d * (1 - v + Math.log(v))) {
          return d * v;
        }
      }
    }
  }

  /** X - x given X &gt; x. */
  static double excess(double shape, double x, RandomGenerator random) {
    if (x > 0 && shape < 1) {
      return x < 1 ? excessNearPole(shape, x, random) : excessOfFallingTail(shape, x, random);
    }
    if (x > shape - 1 && x > 0) {
      return excessPastMode(shape, x, random);
    }
    while (true) {
      double whole = sample(shape, random);
      if (whole >= x) {
        return whole - x;
      }
    }
  }

  /** Rejection from the best exponential envelope (Dagpunar), which touches at one point. */
  private static double excessPastMode(double shape, double x, RandomGenerator random) {
    double touch = (x + shape + Math.hypot(x - shape, 2 * Math.sqrt(x))) / 2;
    double rate = 1 - (shape - 1) / touch;
    while (true) {
      double excess = random.nextExponential() / rate;
      double gap = (x - touch + excess) / touch;
      if (random.nextExponential() >= (shape - 1) * (gap - Math.log1p(gap))) {
        return excess;
      }
    }
  }

  private static double excessOfFallingTail(double shape, double x, RandomGenerator random) {
    while (true) {
      double excess = random.nextExponential();
      if (random.nextExponential() >= (1 - shape) * Math.log1p(excess / x)) {
        return excess;
      }
    }
  }

  /** Rejection from y^(shape - 1) up to 1 and e^(-y) beyond. */
  private static double excessNearPole(double shape, double x, RandomGenerator random) {
    double span = -Math.expm1(shape * Math.log(x));
    double nearShare = span / (span + shape / Math.E);
    while (true) {
      boolean near = random.nextDouble() < nearShare;
      double y =
          near
              ? Math.exp(Math.log1p(-span * random.nextDouble()) / shape)
              : 1 + random.nextExponential();
      if (random.nextExponential() >= (near ? y : (1 - shape) * Math.log(y))) {
        return Math.max(y - x, 0);
      }
    }
  }
}
