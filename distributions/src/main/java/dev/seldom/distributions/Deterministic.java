package dev.seldom.distributions;

import dev.seldom.model.Distribution;
import java.util.random.RandomGenerator;

/** A time that is always the same. */
public final class Deterministic implements Distribution {
  private final double value;

  private Deterministic(double value) {
    this.value = Require.notNegative("value", value);
  }

  public static Deterministic of(double value) {
    return new Deterministic(value);
  }

  @Override
  public double sample(RandomGenerator random) {
    return value;
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    return Math.max(value - age, 0);
  }

  @Override
  public boolean hasDensity() {
    return false;
  }

  @Override
  public double logDensity(double x) {
    throw new UnsupportedOperationException(this + " has no density");
  }

  @Override
  public double logSurvival(double x) {
    return x < value ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double mean() {
    return value;
  }

  @Override
  public double variance() {
    return 0;
  }

  @Override
  public String toString() {
    return "deterministic(value " + value + ")";
  }
}
