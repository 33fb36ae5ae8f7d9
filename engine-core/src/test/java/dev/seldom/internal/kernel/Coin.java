package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import java.util.random.RandomGenerator;

/** One of two times, each as likely as the other. */
public record Coin(double low, double high) implements Distribution {
  @Override
  public double sample(RandomGenerator random) {
    return random.nextBoolean() ? low : high;
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    return Math.max(0, (age <= low ? sample(random) : high) - age);
  }

  @Override
  public boolean hasDensity() {
    return false;
  }

  @Override
  public double logDensity(double x) {
    throw new UnsupportedOperationException();
  }

  @Override
  public double logSurvival(double x) {
    return Math.log((x < low ? 0.5 : 0) + (x < high ? 0.5 : 0));
  }

  @Override
  public double mean() {
    return (low + high) / 2;
  }

  @Override
  public double variance() {
    return Math.pow((high - low) / 2, 2);
  }
}
