package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * A law with its hazard rate multiplied by a factor c, so that its survival is S(x)^c (Juneja and
 * Shahabuddin). Unlike an exponential tilt, it exists for heavy tails.
 */
public final class HazardTwist implements Distribution {
  private static final int MOST_ITERATIONS = 200;

  private final Distribution base;
  private final double factor;
  private final double typical;

  private HazardTwist(Distribution base, double factor) {
    this.base = base;
    this.factor = factor;
    double mean = base.mean();
    typical = Double.isFinite(mean) ? mean : 1;
  }

  /**
   * The twisted law, in the same family where there is one.
   *
   * @param law any law with a density
   * @param factor below 1 for longer times, above 1 for shorter ones
   */
  public static Distribution of(Distribution law, double factor) {
    Require.positive("the factor on the hazard rate", factor);
    if (!law.hasDensity()) {
      throw new InputException(
          law + " has no hazard rate to twist", "Change the measure of other clocks instead");
    }
    if (factor == 1) {
      return law;
    }
    OptionalDouble rate = law.exponentialRate();
    if (rate.isPresent()) {
      return Exponential.withRate(rate.getAsDouble() * factor);
    }
    if (law instanceof Weibull weibull) {
      double stretch = Math.pow(factor, -1 / weibull.shape());
      return Weibull.withScale(weibull.shape(), weibull.scale() * stretch);
    }
    if (law instanceof Pareto pareto) {
      return Pareto.withScale(pareto.shape() * factor, pareto.scale());
    }
    return law instanceof HazardTwist twist
        ? of(twist.base, twist.factor * factor)
        : new HazardTwist(law, factor);
  }

  @Override
  public double sample(RandomGenerator random) {
    return sampleRemaining(0, random);
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    double spent = -base.logSurvival(age);
    return spent == Double.POSITIVE_INFINITY
        ? 0
        : timeAtHazard(spent + random.nextExponential() / factor, age) - age;
  }

  /**
   * When the base law's cumulative hazard H reaches a level, known to be after {@code earliest}.
   * Newton's method on log H against log x, which is nearly straight, kept within a bracket. The
   * solvers of Commons Math have either the bracket or the derivative, and none takes an infinite
   * H.
   */
  private double timeAtHazard(double level, double earliest) {
    double low = earliest;
    double high = Double.MAX_VALUE;
    double x = Math.max(earliest, typical);
    for (int i = 0; i < MOST_ITERATIONS && high - low > 4e-16 * high; i++) {
      double hazard = -base.logSurvival(x);
      if (Math.abs(hazard - level) <= 1e-12 * level) {
        return x;
      }
      if (hazard < level) {
        low = x;
      } else {
        high = x;
      }
      double slope = x * Math.exp(base.logDensity(x) + hazard) / hazard;
      x *= Math.pow(level / hazard, 1 / slope);
      if (!(x > low && x < high) || i > MOST_ITERATIONS / 4) {
        x = low == 0 ? high / 16 : Math.min(Math.sqrt(low) * Math.sqrt(high), 16 * low);
      }
    }
    return low;
  }

  @Override
  public double logDensity(double x) {
    double logSurvival = base.logSurvival(x);
    return logSurvival == Double.NEGATIVE_INFINITY
        ? logSurvival
        : Math.log(factor) + base.logDensity(x) + (factor - 1) * logSurvival;
  }

  @Override
  public double logSurvival(double x) {
    return factor * base.logSurvival(x);
  }

  /** Found by quadrature, so it is far slower than the other methods. */
  @Override
  public double mean() {
    return moment(1);
  }

  @Override
  public double variance() {
    double mean = mean();
    return moment(2) - mean * mean;
  }

  /** The integral of x(h)^order e^-h over the twisted hazard h, by trapezia in log h. */
  private double moment(int order) {
    double sum = 0;
    for (int node = -250; node <= 72; node++) {
      double hazard = Math.exp(node / 12.0);
      sum += Math.pow(timeAtHazard(hazard / factor, 0), order) * hazard * Math.exp(-hazard) / 12;
    }
    return sum;
  }

  @Override
  public String toString() {
    return base + " with its hazard rate times " + factor;
  }
}
