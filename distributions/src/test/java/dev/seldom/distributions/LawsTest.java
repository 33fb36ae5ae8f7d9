package dev.seldom.distributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.distributions.internal.DistributionsPlugin;
import dev.seldom.model.Distribution;
import dev.seldom.spi.DistributionFamily;
import dev.seldom.spi.Extension;
import dev.seldom.spi.Registry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Known values, the ends of ranges, and the keys of model files. */
class LawsTest {
  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void tailsMatchClosedFormsBeyondUnderflow() {
    assertThat(Gamma.withScale(2, 1).logSurvival(1000))
        .isCloseTo(Math.log(1001) - 1000, within(1e-10));
    double z = 50;
    double normalTail = -z * z / 2 - Math.log(z * Math.sqrt(2 * Math.PI) / (1 - 1 / (z * z)));
    assertThat(Lognormal.withMu(2, 1).logSurvival(Math.exp(101)))
        .isCloseTo(normalTail, within(1e-6));
    assertThat(Pareto.withScale(2, 3).logSurvival(3e200))
        .isCloseTo(-400 * Math.log(10), within(1e-9));
  }

  @Test
  void lawsHaveTheMeanAskedFor() {
    assertThat(
            List.of(
                Exponential.withMean(7),
                Erlang.withPhaseRate(14, 2),
                Gamma.withMean(0.3, 7),
                Weibull.withMean(0.7, 7),
                Pareto.withMean(1.2, 7),
                Lognormal.withMean(2, 7),
                Empirical.of(4, 10)))
        .allSatisfy(law -> assertThat(law.mean()).isCloseTo(7, within(1e-12)));
  }

  @Test
  void lawsHaveTheSdAskedFor() {
    for (String name : List.of("gamma", "weibull", "lognormal")) {
      for (double sd : new double[] {0.01, 2, 7, 300}) {
        Distribution law = create(name, Map.of("mean", 7.0, "sd", sd));
        assertThat(law.mean()).isCloseTo(7, within(1e-11));
        assertThat(Math.sqrt(law.variance())).isCloseTo(sd, within(1e-8 * sd));
      }
    }
    assertThat(Weibull.withMeanAndSd(2, 2).exponentialRate()).hasValue(0.5);
    assertThatThrownBy(() -> create("gamma", Map.of("shape", 2.0, "mean", 1.0, "sd", 1.0)))
        .hasMessageContaining("both 'shape' and 'sd'");
    assertThatThrownBy(() -> Triangular.of(1, 4, 3)).hasMessageContaining("'mode' is 4");
  }

  @Test
  void aNormalTimeIsHalfNormalAtZeroAndExponentialFarBelow() {
    Normal half = Normal.withMeanAndSd(0, 1);
    assertThat(half.mean()).isCloseTo(Math.sqrt(2 / Math.PI), within(1e-14));
    assertThat(half.variance()).isCloseTo(1 - 2 / Math.PI, within(1e-14));
    Normal far = Normal.withMeanAndSd(-1e16, 1e8);
    assertThat(List.of(far.mean(), far.variance(), -far.logSurvival(1), -far.logDensity(1)))
        .allSatisfy(value -> assertThat(value).isCloseTo(1, within(1e-12)));
    assertThat(DoubleStream.generate(() -> far.sample(random)).limit(10_000).sum() / 10_000)
        .isCloseTo(1, within(4.5 / 100));
  }

  @Test
  void nothingRemainsPastTheEndOfTheRange() {
    Uniform uniform = Uniform.between(1, 2);
    assertThat(
            List.of(
                uniform,
                uniform.tilted(3),
                HazardTwist.of(uniform, 0.5),
                Triangular.of(1, 2, 2),
                Deterministic.of(2),
                Empirical.of(1, 2)))
        .allSatisfy(law -> assertThat(law.sampleRemaining(2.5, random)).isZero());
  }

  @Test
  void measuredTimesRemainFromThoseNotYetPassed() {
    Empirical law = Empirical.of(1, 0.3, 5, 0.1);
    assertThat(
            DoubleStream.generate(() -> law.sampleRemaining(0.1 + 0.2, random))
                .limit(100)
                .map(x -> Math.rint(10 * x)))
        .containsOnly(0.0, 7.0, 47.0);
  }

  @Test
  void badParametersAreNamed() {
    assertThatThrownBy(() -> Exponential.withRate(Double.NaN)).hasMessageContaining("'rate'");
    assertThatThrownBy(() -> Pareto.withMean(1, 2)).hasMessageContaining("no finite mean");
    assertThatThrownBy(() -> Uniform.between(2, 2)).hasMessageContaining("deterministic");
    assertThatThrownBy(
            () -> Hyperexponential.withRates(new double[] {0.5, 0.6}, new double[] {1, 2}))
        .hasMessageContaining("sum to 1.1");
    assertThatThrownBy(() -> PhaseType.of(new double[] {1, 0}, new double[][] {{-1, 1}, {1, -1}}))
        .hasMessageContaining("never end");
    assertThatThrownBy(() -> HazardTwist.of(Deterministic.of(1), 2))
        .hasMessageContaining("no hazard");
  }

  @Test
  void familiesTakeAMeanOrASizeButNotBoth() {
    assertThat(create("weibull", Map.of("shape", 2.0, "scale", 3.0)))
        .hasToString("weibull(shape 2.0, scale 3.0)");
    assertThat(create("lognormal", Map.of("sigma", 2.0, "mean", 1.0)))
        .hasToString("lognormal(mu -2.0, sigma 2.0)");
    assertThatThrownBy(() -> create("gamma", Map.of("shape", 2.0, "scale", 3.0, "mean", 6.0)))
        .hasMessageContaining("both 'scale' and 'mean'");
    assertThatThrownBy(() -> create("erlang", Map.of("phases", 2.5, "mean", 1.0)))
        .hasMessageContaining("whole number");
  }

  private static Distribution create(String name, Map<String, Double> given) {
    Map<String, DistributionFamily> families = new HashMap<>();
    new DistributionsPlugin()
        .install(
            new Registry() {
              @Override
              public void add(Class<? extends Extension> type) {
                throw new AssertionError(type);
              }

              @Override
              public void add(Extension family) {
                families.put(family.name(), (DistributionFamily) family);
              }
            });
    return families.get(name).create(new Numbers(given));
  }

  private record Numbers(Map<String, Double> given) implements DistributionFamily.Parameters {
    @Override
    public boolean has(String key) {
      return given.containsKey(key);
    }

    @Override
    public double number(String key) {
      return given.get(key);
    }

    @Override
    public double[] numbers(String key) {
      return new double[] {number(key)};
    }

    @Override
    public double[][] matrix(String key) {
      return new double[][] {numbers(key)};
    }
  }
}
