package dev.seldom.importancesampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Empirical;
import dev.seldom.distributions.Erlang;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Gamma;
import dev.seldom.distributions.HazardTwist;
import dev.seldom.distributions.Hyperexponential;
import dev.seldom.distributions.Lognormal;
import dev.seldom.distributions.Pareto;
import dev.seldom.distributions.PhaseType;
import dev.seldom.distributions.Tiltable;
import dev.seldom.distributions.Uniform;
import dev.seldom.distributions.Weibull;
import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Two copies of a clock run up to a horizon. Another clock keeps switching their tilt between
 * longer and shorter times, so that they are rescheduled at every age.
 */
class LikelihoodRatioTest {
  private static final int PATHS = 4_000;
  private static final double HORIZON = 2.5;

  /** Changes the measure of clock 0 in one direction or the other. */
  private interface Kind {
    ChangeOfMeasure towards(Distribution law, int sign);
  }

  static Stream<Arguments> lawsAndTilts() {
    Map<String, Kind> kinds = new LinkedHashMap<>();
    kinds.put("exponential", (law, sign) -> replacing(law, ((Tiltable) law).tilted(0.15 * sign)));
    kinds.put("hazard", (law, sign) -> replacing(law, HazardTwist.of(law, Math.pow(0.8, sign))));
    kinds.put("outcome", (law, sign) -> (state, tilts) -> tilts.favour(0, 0, Math.pow(1.5, sign)));
    return Stream.of(
            Exponential.withRate(1),
            Erlang.withMean(3, 1),
            Hyperexponential.withRates(new double[] {0.3, 0.7}, new double[] {0.5, 2}),
            PhaseType.of(new double[] {0.6, 0.4}, new double[][] {{-2, 1}, {0.5, -1.5}}),
            Uniform.between(0.2, 1.8),
            Gamma.withMean(0.7, 1),
            Weibull.withMean(0.7, 1),
            Weibull.withMean(2, 1),
            Pareto.withMean(2.5, 1),
            Lognormal.withMean(1, 1),
            Deterministic.of(0.7),
            Empirical.of(0.3, 0.9, 1.6))
        .flatMap(
            law ->
                kinds.entrySet().stream()
                    .filter(kind -> law instanceof Tiltable || !kind.getKey().equals("exponential"))
                    .filter(kind -> law.hasDensity() || kind.getKey().equals("outcome"))
                    .map(kind -> Arguments.of(law, kind.getKey(), kind.getValue())));
  }

  @ParameterizedTest(name = "{1} tilt of {0}")
  @MethodSource("lawsAndTilts")
  void hasMeanOneAndUndoesTheTilt(Distribution law, String name, Kind kind) {
    Model.Builder builder = Model.builder(name);
    Variable count = builder.variable("count");
    Variable side = builder.variable("side", 0, 0, 1);
    List<Clock.Outcome> outcomes =
        List.of(
            new Clock.Outcome(Expr.of(0.6), count.add(1)),
            new Clock.Outcome(Expr.of(0.4), Action.of()));
    builder.clock(Clock.withLaw("x", law).withCopies(Expr.of(2)).withOutcomes(outcomes));
    builder.clock(Clock.withRate("switch", 1.5).then(side.set(Expr.of(1).minus(side))));
    Simulator plain =
        new CompilingKernel()
            .simulator(builder.build(), Question.holdsAt(count.atLeast(3), HORIZON));
    ChangeOfMeasure longer = kind.towards(law, 1);
    ChangeOfMeasure shorter = kind.towards(law, -1);
    Simulator tilted =
        plain.withMeasure(
            (state, tilts) -> (state.get(side) == 0 ? longer : shorter).steer(state, tilts));

    Mean weight = mean(tilted, run -> Math.exp(run.logWeight()));
    assertThat(weight.error()).isBetween(1e-4, 0.03);
    assertThat(weight.value()).isCloseTo(1, within(4 * weight.error()));
    Mean weighted = mean(tilted, run -> run.get(count) * Math.exp(run.logWeight()));
    Mean direct = mean(plain, run -> run.get(count));
    assertThat(weighted.value())
        .isCloseTo(direct.value(), within(4 * Math.hypot(weighted.error(), direct.error())));
  }

  private static ChangeOfMeasure replacing(Distribution own, Distribution law) {
    return own.exponentialRate().isPresent()
        ? (state, tilts) -> tilts.setRate(0, tilts.running(0) / law.mean())
        : (state, tilts) -> tilts.setLaw(0, law);
  }

  private record Mean(double value, double error) {}

  private static Mean mean(Simulator simulator, ToDoubleFunction<Trajectory> score) {
    Trajectory run = simulator.start(RandomStream.of(7), events -> {});
    double sum = 0;
    double squares = 0;
    for (int path = 0; path < PATHS; path++) {
      run.reset();
      run.advance(Long.MAX_VALUE);
      double value = score.applyAsDouble(run);
      sum += value;
      squares += value * value;
    }
    double mean = sum / PATHS;
    return new Mean(mean, Math.sqrt((squares / PATHS - mean * mean) / PATHS));
  }
}
