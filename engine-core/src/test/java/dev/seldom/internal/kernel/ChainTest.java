package dev.seldom.internal.kernel;

import static dev.seldom.internal.kernel.Runs.KERNEL;
import static dev.seldom.internal.kernel.Runs.assertLongRun;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.distributions.Erlang;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Hyperexponential;
import dev.seldom.distributions.PhaseType;
import dev.seldom.distributions.Uniform;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Chains, and the expansion of phase-type clocks into them. */
class ChainTest {
  static Stream<Distribution> lawsWithMeanOneHalf() {
    return Stream.of(
        Erlang.withMean(3, 0.5),
        Hyperexponential.withRates(new double[] {0.5, 0.5}, new double[] {4, 4.0 / 3}),
        PhaseType.of(new double[] {0.3, 0.7}, new double[][] {{-5, 3}, {1, -3}}));
  }

  @ParameterizedTest
  @MethodSource("lawsWithMeanOneHalf")
  void expandedSingleServerFollowsPollaczekKhinchine(Distribution law) {
    Model model = KERNEL.expandPhases(Runs.tandem(1, law));
    assertThat(model.isMarkovian()).isTrue();
    assertLongRun(
        Runs.start(model, Question.average(model.variables().get(0))),
        10_000,
        0.5 + law.variance() + 0.25);
  }

  @ParameterizedTest
  @MethodSource("lawsWithMeanOneHalf")
  void expandedCopiesArePoisson(Distribution law) {
    Model model = KERNEL.expandPhases(Runs.servers(1000, law));
    assertLongRun(
        Runs.start(model, Question.average(model.variables().get(0).isEqualTo(2))),
        10_000,
        Math.exp(-0.5) / 8);
  }

  @Test
  void aDiscardedClockStartsAgainInItsFirstPhaseAndHiddenStepsEndNoCycle() {
    Model.Builder builder = Model.builder("race");
    Variable off = builder.variable("off", 0, 0, 1);
    Variable done = builder.variable("done");
    builder.clock(
        Clock.withLaw("work", Erlang.withPhaseRate(2, 1)).when(off.not()).then(done.add(1)));
    builder.clock(Clock.withRate("switch", 1).then(off.set(off.not())));
    Model model = KERNEL.expandPhases(builder.build());
    // A try wins with chance 1/4 and lasts 3/4 on average; each lost one is followed by a pause.
    Runs.assertReplications(
        Runs.start(model, Question.meanTimeTo(done.atLeast(1))), 20_000, 4 * 0.75 + 3);
    Runs.assertReplications(
        Runs.start(model, Question.reach(done.atLeast(1)).before(done.isEqualTo(0))), 20_000, 0.25);
  }

  @Test
  void transitionsCarryRatesFatesAndRewards() {
    Model model = Runs.tandem(2, Exponential.withRate(3));
    Expr total = Expr.sum(model.variables());
    Chain reach = KERNEL.chain(model, Question.reach(total.atLeast(2)).before(total.isEqualTo(0)));
    assertThat(reach.expand(new int[] {0, 1})).isEqualTo(2);
    assertThat(List.of(reach.fate(0), reach.fate(1))).containsExactly(Fate.MISSED, Fate.HIT);
    assertThat(reach.successor(1)).containsExactly(1, 1);
    reach.steer((state, tilts) -> tilts.setRate(1, 7 * state.get(1)), 0);
    assertThat(List.of(reach.steeredRate(0), reach.steeredRate(1), reach.totalRate()))
        .containsExactly(7.0, 1.0, 4.0);

    Chain seen = KERNEL.chain(model, Question.average(total).seenBy(new Signal("q1"))).fork();
    seen.expand(new int[] {2, 4});
    assertThat(List.of(seen.rewardRate(), seen.exposureRate())).containsExactly(3 * 5.0, 3.0);
  }

  @Test
  void otherLawsAreNamed() {
    assertThat(KERNEL.whyNoChain(Runs.tandem(1, Uniform.between(0, 1))))
        .get()
        .asString()
        .contains("'serve0'");
    assertThat(KERNEL.whyNoChain(Runs.tandem(1, Erlang.withMean(2, 1)))).isEmpty();
  }
}
