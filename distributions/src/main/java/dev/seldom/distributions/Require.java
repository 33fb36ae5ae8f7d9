package dev.seldom.distributions;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.Arrays;

/** Checks of a law's parameters. */
final class Require {
  private static final double ROUNDING = 1e-9;

  private Require() {}

  static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException("'" + name + "' is " + Expr.of(value), "Give a number above 0");
    }
    return value;
  }

  static double notNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InputException("'" + name + "' is " + Expr.of(value), "Give a number of 0 or more");
    }
    return value;
  }

  static void range(double min, double max) {
    if (notNegative("min", min) >= positive("max", max)) {
      throw new InputException(
          "'min' is " + Expr.of(min) + " and 'max' is " + Expr.of(max),
          "Put 'min' below 'max', or use a deterministic time");
    }
  }

  /** The squared coefficient of variation, within the range where a shape can be fitted to it. */
  static double squaredVariation(double mean, double sd) {
    double variation = positive("sd", sd) / positive("mean", mean);
    if (variation < 1e-6 || variation > 1e12) {
      throw new InputException(
          "'mean' is " + Expr.of(mean) + " and 'sd' is " + Expr.of(sd),
          "Keep 'sd' between 1e-6 and 1e12 times the mean, or use a deterministic time");
    }
    return variation * variation;
  }

  /** The probabilities, rid of the rounding in their sum. */
  static double[] probabilities(String name, double[] values) {
    double sum = Arrays.stream(values).map(value -> notNegative(name, value)).sum();
    if (Math.abs(sum - 1) > ROUNDING) {
      throw new InputException(
          "the numbers in '" + name + "' sum to " + Expr.of(sum), "Make them sum to 1");
    }
    return Arrays.stream(values).map(value -> value / sum).toArray();
  }

  static double tilt(Tiltable law, double theta) {
    if (!(theta < law.tiltLimit() && Double.isFinite(theta))) {
      throw noSuchTilt(law, theta);
    }
    return theta;
  }

  static InputException noSuchTilt(Tiltable law, double theta) {
    return new InputException(
        law + " cannot be tilted by " + Expr.of(theta),
        "Give a finite tilt below " + Expr.of(law.tiltLimit()));
  }
}
