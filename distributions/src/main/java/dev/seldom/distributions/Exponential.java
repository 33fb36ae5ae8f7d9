package dev.seldom.distributions;

import dev.seldom.model.Phases;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** The memoryless law, with P(X &gt; x) = e^(-rate x). */
public final class Exponential implements Tiltable {
  private final double rate;

  private Exponential(double rate) {
    this.rate = Require.positive("rate", rate);
  }

  public static Exponential withRate(double rate) {
    return new Exponential(rate);
  }

  public static Exponential withMean(double mean) {
    return new Exponential(1 / Require.positive("mean", mean));
  }

  public double rate() {
    return rate;
  }

  @Override
  public double sample(RandomGenerator random) {
    return random.nextExponential() / rate;
  }

  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    return sample(random);
  }

  @Override
  public double logDensity(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : Math.log(rate) - rate * x;
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : -rate * x;
  }

  @Override
  public double mean() {
    return 1 / rate;
  }

  @Override
  public double variance() {
    return 1 / (rate * rate);
  }

  @Override
  public OptionalDouble exponentialRate() {
    return OptionalDouble.of(rate);
  }

  @Override
  public Optional<Phases> phases() {
    return Optional.of(new Phases(List.of(1.0), List.of(List.of(-rate))));
  }

  @Override
  public double tiltLimit() {
    return rate;
  }

  @Override
  public Exponential tilted(double theta) {
    return new Exponential(rate - Require.tilt(this, theta));
  }

  @Override
  public double logMgf(double theta) {
    return theta < rate ? -Math.log1p(-theta / rate) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double meanBeyond(double y) {
    return Math.max(y, 0) + mean();
  }

  @Override
  public String toString() {
    return "exponential(rate " + rate + ")";
  }
}
