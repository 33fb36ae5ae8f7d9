package dev.seldom.internal.kernel;

import static dev.seldom.internal.kernel.Runs.KERNEL;
import static dev.seldom.internal.kernel.Runs.assertLongRun;
import static dev.seldom.internal.kernel.Runs.assertReplications;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every machine gives the closed forms of the same Markovian models. */
class MachinesTest {
  private static final Model THREE = Runs.tandem(3, Exponential.withRate(2));

  enum Kind {
    FLOW,
    CHAIN,
    EVENT,
    TILTED;

    Trajectory start(Model model, Question question, Expr importance) {
      CompiledSimulator simulator =
          (CompiledSimulator) KERNEL.simulator(model, question).withImportance(importance);
      RandomStream random = RandomStream.of(1);
      Trajectory run =
          switch (this) {
            case FLOW ->
                new FlowMachine(
                    simulator, Objects.requireNonNull(simulator.flows()), random, n -> {});
            case CHAIN -> new ChainMachine(simulator, random, n -> {});
            case EVENT -> new EventMachine(simulator, random, n -> {});
            case TILTED -> new TiltedMachine(simulator, (state, tilts) -> {}, random, n -> {});
          };
      run.reset();
      return run;
    }

    Trajectory start(Model model, Question question) {
      return start(model, question, Expr.of(0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void populationHasProductForm(Kind kind) {
    assertLongRun(kind.start(THREE, Question.average(Expr.sum(THREE.variables()))), 10_000, 3);
    Model thirty = Runs.tandem(30, Exponential.withRate(3));
    assertLongRun(kind.start(thirty, Question.average(Expr.sum(thirty.variables()))), 20_000, 15);
  }

  @ParameterizedTest
  @EnumSource
  void routedArrivalsSeeTimeAverages(Kind kind) {
    Question seen = Question.average(THREE.variables().get(2).atLeast(2)).seenBy(new Signal("q2"));
    assertLongRun(kind.start(THREE, seen), 20_000, 0.25);
  }

  @ParameterizedTest
  @EnumSource
  void busyCycleIsAGamblersRuin(Kind kind) {
    Model one = Runs.tandem(1, Exponential.withRate(2));
    Variable q = one.variables().get(0);
    assertReplications(
        kind.start(one, Question.reach(q.atLeast(3)).before(q.isEqualTo(0))), 40_000, 1.0 / 7);
    assertReplications(kind.start(one, Question.meanTimeTo(q.atLeast(3))), 10_000, 1 + 3 + 7);
  }

  @ParameterizedTest
  @EnumSource
  void idleNetworkKeepsItsTime(Kind kind) {
    Model idle = Runs.tandem(1, Exponential.withRate(1000));
    assertLongRun(
        kind.start(idle, Question.average(idle.variables().get(0).atLeast(1))), 4_000, 0.001);
  }

  @ParameterizedTest
  @EnumSource
  void advanceEndsWhereTheImportanceLeavesItsBand(Kind kind) {
    Expr total = Expr.sum(THREE.variables());
    Trajectory run = kind.start(THREE, Question.average(total), total);
    run.advance(-1, 9, Long.MAX_VALUE);
    assertThat(run.importance()).isEqualTo(9);
    Trajectory copy = kind.start(THREE, Question.average(total), total);
    copy.copyFrom(run);
    copy.advance(5, 99, Long.MAX_VALUE);
    assertThat(copy.get(0) + copy.get(1) + copy.get(2)).isEqualTo(4);
    assertThat(run.get(0) + run.get(1) + run.get(2)).isEqualTo(9);
    assertThat(run.advance(10_001)).isEqualTo(10_001);
  }

  @ParameterizedTest
  @EnumSource
  void standstillEndsTheRun(Kind kind) {
    Model.Builder builder = Model.builder("drain");
    Variable q = builder.variable("q", 2, 0, Variable.UNLIMITED);
    Model drain =
        builder.clock(Clock.withRate("leave", 1).when(q.greaterThan(0)).then(q.add(-1))).build();
    Trajectory run = kind.start(drain, Question.reach(q.atLeast(3)));
    assertThat(run.advance(Long.MAX_VALUE)).isEqualTo(2);
    assertThat(run.fate()).isEqualTo(Fate.MISSED);
    assertThat(kind.start(drain, Question.reach(q.atLeast(2))).fate()).isEqualTo(Fate.HIT);
    assertThatThrownBy(() -> kind.start(drain, Question.average(q)).advance(9))
        .hasMessageContaining("standstill")
        .hasMessageContaining("(q=0)");
  }

  /** By Pollaczek and Khinchine, M/D/1 holds ρ + ρ² / (2 - 2ρ) on average. */
  @Test
  void queuesWithGeneralLawsTakeTheirOwnLoop() {
    Model queue = Runs.tandem(1, Deterministic.of(0.5));
    Trajectory run = Runs.start(queue, Question.average(queue.variables().get(0)));

    assertThat(run).isInstanceOf(QueueMachine.class);
    assertLongRun(run, 20_000, 0.75);
  }

  /** A server without a queue loses ρ / (1 + ρ) of what comes, whatever its law. */
  @Test
  void thatLoopRoutesAndLosesCustomers() {
    Model.Builder builder = Model.builder("loss");
    Variable busy = builder.variable("busy", 0, 0, 1);
    Signal lost = new Signal("lost");
    Action join = new Action.If(busy.lessThan(1), busy.add(1), lost.emit());
    builder.clock(
        Clock.withLaw("serve", Weibull.withMean(2, 2))
            .when(busy.greaterThan(0))
            .then(busy.add(-1)));
    builder.clock(
        Clock.withRate("arrive", 4)
            .withOutcomes(
                List.of(
                    new Clock.Outcome(Expr.of(0.75), Action.of()),
                    new Clock.Outcome(Expr.of(0.25), join))));
    Trajectory run = Runs.start(builder.build(), Question.rateOf(lost));

    assertThat(run).isInstanceOf(QueueMachine.class);
    assertLongRun(run, 20_000, 2 / 3.0);
  }

  @Test
  void aChainFarFromItsTargetIsNotTestedYetScoresTheSame() {
    Question tail = Question.average(Expr.sum(THREE.variables()).atLeast(9));

    assertLongRun(Runs.start(THREE, tail), 100_000, 67 / 2048.0);
  }

  @Test
  void horizonsUseRealTimes() {
    Model arrivals = Runs.servers(1000, Exponential.withRate(1));
    Variable q = arrivals.variables().get(0);
    assertReplications(
        Runs.start(arrivals, Question.reach(q.atLeast(1)).within(1)), 20_000, 1 - Math.exp(-1));
    assertReplications(
        Runs.start(arrivals, Question.holdsAt(q.isEqualTo(0), 2)),
        20_000,
        Math.exp(Math.expm1(-2)));
  }

  @Test
  void modelsBeyondOneGeneratedClassRun() {
    Model long300 = Runs.tandem(300, Deterministic.of(0.001));
    Trajectory run = Runs.start(long300, Question.reach(long300.variables().get(299).atLeast(1)));
    assertThat(run.advance(Long.MAX_VALUE)).isGreaterThanOrEqualTo(300);
    assertThat(run.lastClock()).isEqualTo(298);
  }
}
