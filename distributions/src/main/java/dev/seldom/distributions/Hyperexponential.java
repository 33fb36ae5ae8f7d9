package dev.seldom.distributions;

import dev.seldom.model.InputException;
import dev.seldom.model.Phases;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** An exponential time whose rate is drawn from a few. */
public final class Hyperexponential implements Tiltable {
  /** The branches that can occur, slowest first, so that the tail has a known leading term. */
  private final double[] probabilities;

  private final double[] rates;

  private Hyperexponential(double[] probabilities, double[] rates) {
    int[] order =
        IntStream.range(0, rates.length)
            .filter(branch -> probabilities[branch] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(branch -> rates[branch]))
            .mapToInt(Integer::intValue)
            .toArray();
    this.probabilities = Arrays.stream(order).mapToDouble(i -> probabilities[i]).toArray();
    this.rates = Arrays.stream(order).mapToDouble(i -> rates[i]).toArray();
  }

  /** The law that takes each rate with the matching probability. */
  public static Hyperexponential withRates(double[] probabilities, double[] rates) {
    if (probabilities.length != rates.length) {
      throw new InputException(
          "there are " + probabilities.length + " probabilities and " + rates.length + " rates",
          "Give one probability for each rate");
    }
    return new Hyperexponential(
        Require.probabilities("probabilities", probabilities),
        Arrays.stream(rates).map(rate -> Require.positive("rates", rate)).toArray());
  }

  @Override
  public double sample(RandomGenerator random) {
    return random.nextExponential() / drawRate(random);
  }

  private double drawRate(RandomGenerator random) {
    double pick = random.nextDouble();
    int branch = 0;
    for (int i = 0; i < rates.length - 1; i++) {
      pick -= probabilities[i];
      branch += pick >= 0 ? 1 : 0;
    }
    return rates[branch];
  }

  /**
   * Draws the branch given the age by rejection: a branch stands if it survives the hazard that it
   * has beyond the slowest one's. Where that keeps failing, the branches' weights are worked out
   * instead.
   */
  @Override
  public double sampleRemaining(double age, RandomGenerator random) {
    for (int attempt = 0; attempt < 4; attempt++) {
      double rate = drawRate(random);
      double excess = random.nextExponential() - (rate - rates[0]) * age;
      if (excess >= 0) {
        return excess / rate;
      }
    }
    double pick = random.nextDouble() * weighted(age, rate -> 1);
    int branch = 0;
    while (branch < rates.length - 1 && pick >= weight(branch, age)) {
      pick -= weight(branch++, age);
    }
    return random.nextExponential() / rates[branch];
  }

  /** The chance of taking a branch and lasting this long, over the slowest branch's survival. */
  private double weight(int branch, double age) {
    double faster = rates[branch] - rates[0];
    return faster == 0 ? probabilities[branch] : probabilities[branch] * Math.exp(-faster * age);
  }

  private double weighted(double age, DoubleUnaryOperator ofRate) {
    double sum = 0;
    for (int branch = 0; branch < rates.length; branch++) {
      sum += weight(branch, age) * ofRate.applyAsDouble(rates[branch]);
    }
    return sum;
  }

  @Override
  public double logDensity(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : Math.log(weighted(x, rate -> rate)) - rates[0] * x;
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : Math.log(weighted(x, rate -> 1)) - rates[0] * x;
  }

  @Override
  public double mean() {
    return weighted(0, rate -> 1 / rate);
  }

  @Override
  public double variance() {
    return weighted(0, rate -> 2 / (rate * rate)) - mean() * mean();
  }

  @Override
  public OptionalDouble exponentialRate() {
    return rates[0] == rates[rates.length - 1]
        ? OptionalDouble.of(rates[0])
        : OptionalDouble.empty();
  }

  @Override
  public Optional<Phases> phases() {
    double[][] generator = new double[rates.length][rates.length];
    for (int branch = 0; branch < rates.length; branch++) {
      generator[branch][branch] = -rates[branch];
    }
    return Optional.of(PhaseType.describe(probabilities, generator));
  }

  @Override
  public double tiltLimit() {
    return rates[0];
  }

  @Override
  public Hyperexponential tilted(double theta) {
    double mgf = Math.exp(logMgf(Require.tilt(this, theta)));
    double[] shares = new double[rates.length];
    Arrays.setAll(shares, i -> probabilities[i] * rates[i] / (rates[i] - theta) / mgf);
    return new Hyperexponential(shares, Arrays.stream(rates).map(rate -> rate - theta).toArray());
  }

  @Override
  public double logMgf(double theta) {
    return theta < rates[0]
        ? Math.log(weighted(0, rate -> rate / (rate - theta)))
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double meanBeyond(double y) {
    double age = Math.max(y, 0);
    return age + weighted(age, rate -> 1 / rate) / weighted(age, rate -> 1);
  }

  @Override
  public String toString() {
    return "hyperexponential(probabilities "
        + Arrays.toString(probabilities)
        + ", rates "
        + Arrays.toString(rates)
        + ")";
  }
}
