package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.random.RandomGenerator;

/** A time whose density rises in a straight line from min to the mode, and falls in one to max. */
public final class Triangular implements Distribution {
  private final double min;
  private final double mode;
  private final double max;

  private Triangular(double min, double mode, double max) {
    Require.range(min, max);
    if (!(min <= mode && mode <= max)) {
      throw new InputException(
          "'mode' is " + Expr.of(mode),
          "Give the likeliest time, from " + Expr.of(min) + " to " + Expr.of(max));
    }
    this.min = min;
    this.mode = mode;
    this.max = max;
  }

  /** The mode may equal either end. */
  public static Triangular of(double min, double mode, double max) {
    return new Triangular(min, mode, max);
  }

  public double min() {
    return min;
  }

  public double mode() {
    return mode;
  }

  public double max() {
    return max;
  }

  @Override
  public double sample(RandomGenerator random) {
    return sampleRemaining(0, random);
  }

  /** By inversion of the survival function. */
  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    if (age >= max) {
      return 0;
    }
    double survival = survival(age) * (1 - random.nextDouble());
    double width = max - min;
    double remaining =
        survival * width <= max - mode
            ? max - age - Math.sqrt(survival * width * (max - mode))
            : min - age + Math.sqrt((1 - survival) * width * (mode - min));
    return Math.max(remaining, 0);
  }

  /** Sums of areas, since 1 - F would cancel where the mode is near max. */
  private double survival(double x) {
    if (x <= min) {
      return 1;
    } else if (x >= max) {
      return 0;
    }
    return x < mode
        ? Math.min(1, ((mode - x) * (1 + height(x)) + (max - mode)) / (max - min))
        : (max - x) * height(x) / (max - min);
  }

  /** The density over that at the mode. */
  private double height(double x) {
    if (x == mode) {
      return 1;
    }
    return x < mode ? (x - min) / (mode - min) : (max - x) / (max - mode);
  }

  @Override
  public double logDensity(double x) {
    return x < min || x > max ? Double.NEGATIVE_INFINITY : Math.log(2 * height(x) / (max - min));
  }

  @Override
  public double logSurvival(double x) {
    return Math.log(survival(x));
  }

  @Override
  public double mean() {
    return (min + mode + max) / 3;
  }

  @Override
  public double variance() {
    double rise = mode - min;
    double fall = max - mode;
    return (rise * rise + rise * fall + fall * fall) / 18;
  }

  @Override
  public String toString() {
    return "triangular(min " + min + ", mode " + mode + ", max " + max + ")";
  }
}
