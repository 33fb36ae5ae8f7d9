package dev.seldom.distributions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.model.Distribution;
import dev.seldom.model.InputException;
import dev.seldom.model.Phases;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every law, tilted or not, must do. Each method is checked against the others. */
class DistributionContractTest {
  private static final int DRAWS = 4000;

  /** The Kolmogorov distance that a right sampler exceeds about once in a million times. */
  private static final double TOO_FAR = 2.7 / Math.sqrt(DRAWS);

  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(14);

  static Stream<Distribution> families() {
    return Stream.of(
        Exponential.withRate(3),
        Erlang.withMean(3, 2),
        Erlang.withMean(40, 0.1),
        Gamma.withScale(0.4, 2),
        Gamma.withMean(2.5, 1),
        Hyperexponential.withRates(new double[] {0.89, 0, 0.11}, new double[] {9, 1e-3, 0.5}),
        PhaseType.of(
            new double[] {0.7, 0.3, 0}, new double[][] {{-3, 2, 0.5}, {1, -4, 3}, {0, 0.5, -2}}),
        Uniform.between(0.5, 2),
        Weibull.withMean(2, 1),
        Weibull.withScale(0.5, 3),
        Lognormal.withMean(0.5, 0.2),
        Normal.withMeanAndSd(5, 1),
        Normal.withMeanAndSd(0.5, 2),
        Normal.withMeanAndSd(-60, 2),
        Triangular.of(1, 2, 5),
        Triangular.of(0, 0, 2),
        Triangular.of(1, 3, 3),
        Pareto.withMean(4.5, 2),
        Deterministic.of(1.5),
        Empirical.of(3, 0.5, 1, 1, 7));
  }

  static Stream<Tiltable> tiltables() {
    return families().filter(Tiltable.class::isInstance).map(Tiltable.class::cast);
  }

  static Stream<Distribution> laws() {
    Stream<Distribution> tilted = tiltables().flatMap(law -> tilts(law).mapToObj(law::tilted));
    Stream<Distribution> twisted =
        families()
            .filter(Distribution::hasDensity)
            .flatMap(law -> Stream.of(HazardTwist.of(law, 0.6), HazardTwist.of(law, 2)));
    return Stream.of(families(), tilted, twisted).flatMap(Function.identity());
  }

  static Stream<Distribution> continuous() {
    return laws().filter(Distribution::hasDensity);
  }

  static Stream<Distribution> phased() {
    return laws().filter(law -> law.phases().isPresent());
  }

  private static DoubleStream tilts(Tiltable law) {
    return DoubleStream.of(-1.5 / law.mean(), Math.min(0.6 * law.tiltLimit(), 4 / law.mean()));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void drawsFollowTheSurvivalFunction(Distribution law) {
    RandomGenerator random = random();
    assertFollows(law, -1, () -> law.sample(random));
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void remaindersFollowTheTailHoweverFarOut(Distribution law) {
    RandomGenerator random = random();
    for (double hazard : new double[] {0.2, 2.5, isBounded(law) ? 10 : 900}) {
      double age = timeAtHazard(law, hazard);
      assertFollows(law, age, () -> age + law.sampleRemaining(age, random));
    }
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void densityIntegratesToSurvival(Distribution law) {
    for (double hazard : new double[] {0.3, 3, isBounded(law) ? 8 : 900}) {
      double from = timeAtHazard(law, hazard);
      double to = timeAtHazard(law, hazard + 0.5);
      // In pieces, since one rule is not exact across a corner such as a triangle's mode.
      double step = (to - from) / 32;
      double mass = 0;
      for (int i = 0; i < 32; i++) {
        mass +=
            integrate(
                x -> Math.exp(law.logDensity(x) + hazard), from + i * step, from + (i + 1) * step);
      }
      assertThat(mass).isCloseTo(-Math.expm1(-0.5), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void momentsAreThoseOfTheDensity(Distribution law) {
    double mean = expect(law, 0, x -> x);
    assertThat(law.mean()).isCloseTo(mean, withinPercentage(1e-2));
    assertThat(law.variance())
        .isCloseTo(expect(law, 0, x -> (x - mean) * (x - mean)), withinPercentage(0.1));
  }

  @ParameterizedTest
  @MethodSource("phased")
  void phasesGiveTheSameLaw(Distribution law) {
    Phases phases = law.phases().orElseThrow();
    PhaseType same =
        PhaseType.of(
            unbox(phases.initial()),
            phases.generator().stream().map(row -> unbox(row)).toArray(double[][]::new));
    for (double hazard : new double[] {0.1, 5, 2000}) {
      double x = timeAtHazard(law, hazard);
      assertThat(same.logSurvival(x)).isCloseTo(-hazard, within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("tiltables")
  void tiltsMultiplyTheDensityByAnExponential(Tiltable law) {
    for (double theta : tilts(law).toArray()) {
      Tiltable tilted = law.tilted(theta);
      for (double hazard : new double[] {0.1, 2, 9}) {
        double x = timeAtHazard(law, hazard);
        assertThat(tilted.logDensity(x))
            .isCloseTo(law.logDensity(x) + theta * x - law.logMgf(theta), within(1e-9));
        double tail = Math.exp(tilted.logSurvival(x));
        if (tail > 1e-6) {
          assertThat(tilted.meanBeyond(x))
              .isCloseTo(expect(tilted, x, y -> y) / tail, withinPercentage(1e-2));
        }
      }
      assertThat(tilted.tilted(-theta).mean()).isCloseTo(law.mean(), withinPercentage(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("phased")
  void tiltsEndAtTheLimit(Tiltable law) {
    assertThat(law.logMgf(0.999 * law.tiltLimit())).isFinite();
    assertThat(law.logMgf(1.001 * law.tiltLimit())).isInfinite();
    assertThatThrownBy(() -> law.tilted(1.001 * law.tiltLimit()))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @MethodSource("continuous")
  void twistsRaiseSurvivalToAPower(Distribution law) {
    assertThat(HazardTwist.of(law, 0.3).logSurvival(timeAtHazard(law, 5)))
        .isCloseTo(-1.5, within(1e-9));
  }

  private static void assertFollows(Distribution law, double age, DoubleSupplier draw) {
    double[] sorted = DoubleStream.generate(draw).limit(DRAWS).sorted().toArray();
    assertThat(sorted[0]).isGreaterThanOrEqualTo(Math.max(0, age));
    for (int i = 99; i < DRAWS; i += 100) {
      double x = sorted[i];
      double beyond = (double) Arrays.stream(sorted).filter(y -> y > x).count() / DRAWS;
      assertThat(beyond)
          .as("beyond %s given %s", x, age)
          .isCloseTo(Math.exp(law.logSurvival(x) - law.logSurvival(age)), within(TOO_FAR));
    }
  }

  /** E[g(X); X > from], over pieces whose cumulative hazards grow geometrically. */
  private static double expect(Distribution law, double from, DoubleUnaryOperator g) {
    double spent = -law.logSurvival(from);
    double sum = 0;
    double left = timeAtHazard(law, spent + 1e-8);
    for (double more = 1e-8; more < 100; more *= 1.5) {
      double right = timeAtHazard(law, spent + 1.5 * more);
      sum += integrate(x -> g.applyAsDouble(x) * Math.exp(law.logDensity(x)), left, right);
      left = right;
    }
    return sum;
  }

  private static double integrate(DoubleUnaryOperator f, double from, double to) {
    double half = (to - from) / 2;
    return half * GAUSS.integrate(u -> f.applyAsDouble(from + half * (1 + u)));
  }

  /** The last time whose cumulative hazard is short of this, by bisection of its bits. */
  private static double timeAtHazard(Distribution law, double hazard) {
    double ceiling = 1;
    while (-law.logSurvival(ceiling) < hazard) {
      ceiling *= 2;
    }
    long low = 0;
    long high = Double.doubleToLongBits(ceiling);
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      if (-law.logSurvival(Double.longBitsToDouble(middle)) < hazard) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Double.longBitsToDouble(low);
  }

  private static boolean isBounded(Distribution law) {
    return law.logSurvival(1e3) == Double.NEGATIVE_INFINITY;
  }

  private static double[] unbox(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static RandomGenerator random() {
    return new SplittableRandom(7);
  }
}
