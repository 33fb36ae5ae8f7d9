package dev.seldom.internal.kernel;

import static dev.seldom.internal.kernel.Runs.assertLongRun;
import static dev.seldom.internal.kernel.Runs.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Empirical;
import dev.seldom.distributions.Lognormal;
import dev.seldom.distributions.Uniform;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventMachineTest {
  private final Model.Builder builder = Model.builder("test");
  private final Variable n = builder.variable("n", 0, 0, 5);

  @Test
  void singleServerFollowsPollaczekKhinchine() {
    Model model = Runs.tandem(1, Uniform.between(0, 1));
    assertLongRun(start(model, Question.average(model.variables().get(0))), 10_000, 0.5 + 1.0 / 3);
  }

  @Test
  void infiniteServersAreInsensitiveToTheLaw() {
    Model model = Runs.servers(1_000_000, Lognormal.withMean(1, 3));
    assertLongRun(
        start(model, Question.average(model.variables().get(0).isEqualTo(3))),
        10_000,
        4.5 * Math.exp(-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void reschedulingCopiesAtEveryEventChangesNothing(int servers) {
    Model model =
        servers == 1
            ? Runs.tandem(1, Uniform.between(0, 1))
            : Runs.servers(servers, Uniform.between(0, 1));
    Question busy =
        Question.average(Expr.apply(Operator.MIN, model.variables().get(0), Expr.of(servers)));
    Simulator simulator = Runs.KERNEL.simulator(model, busy);
    RandomStream random = RandomStream.of(2);
    Trajectory one = simulator.start(random, events -> {});
    Trajectory other = simulator.start(random, events -> {});
    Runs.assertMean(
        40,
        () -> {
          one.clearScore();
          for (int i = 0; i < 2_000; i++) {
            other.copyFrom(one);
            other.reschedule();
            other.step();
            one.copyFrom(other);
          }
          return one.reward() / one.exposure();
        },
        0.5);
  }

  @Test
  void aRedrawGivesNoSecondChanceAtAnAtom() {
    Model model = builder.clock(Clock.withLaw("tick", Empirical.of(0, 2))).build();
    Trajectory run = start(model, Question.average(n));
    Runs.assertMean(
        5_000,
        () -> {
          double before = run.time();
          run.reschedule();
          run.step();
          return run.time() - before;
        },
        1);
  }

  @Test
  void tiesFireInTheOrderOfTheClocks() {
    IntStream.range(0, 5)
        .forEach(i -> builder.clock(Clock.withLaw("c" + i, Deterministic.of(0.1))));
    Trajectory run = start(builder.build(), Question.reach(Expr.of(0)).within(0.3));
    List<Integer> order = new ArrayList<>();
    while (run.step()) {
      order.add(run.lastClock());
      run.reschedule();
    }
    assertThat(order).containsExactly(0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2, 3, 4);
    assertThat(run.time()).isEqualTo(0.3);
  }

  @Test
  void shortTimesSurviveBesideLongOnes() {
    builder.clock(Clock.withRate("fail", 1e-12).when(n.isEqualTo(0)).then(n.add(1)));
    builder.clock(
        Clock.withLaw("mend", Deterministic.of(1e-3)).when(n.isEqualTo(1)).then(n.add(-1)));
    assertLongRun(start(builder.build(), Question.average(n)), 2_000, 1e-15);
  }

  @Test
  void aClockKeepsItsTimeWhileItsConditionHolds() {
    builder.clock(Clock.withLaw("tick", Deterministic.of(1)).when(n.lessThan(3)).then(n.add(1)));
    builder.clock(
        Clock.withLaw("kept", Deterministic.of(2.5)).when(n.atLeast(1)).then(n.set(Expr.of(5))));
    builder.clock(
        Clock.withLaw("dropped", Deterministic.of(1.5))
            .when(n.isEqualTo(1))
            .then(n.set(Expr.of(0))));
    Trajectory run = start(builder.build(), Question.meanTimeTo(n.isEqualTo(5)));
    run.advance(3);
    assertThat(run.age(1)).isEqualTo(2);
    run.advance(9);
    assertThat(run.reward()).isEqualTo(3.5);
  }

  @Test
  void aLoopOfZeroTimesIsAnError() {
    builder.clock(Clock.withLaw("spin", Deterministic.of(0)).definedAt("m.yaml:7"));
    assertThatThrownBy(() -> start(builder.build(), Question.average(n)).advance(Long.MAX_VALUE))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("m.yaml:7: event 'spin' keeps firing");
  }

  @Test
  void leavingARangeNamesTheEventAndTheState() {
    builder.clock(Clock.withRate("grow", 1).then(n.add(2)));
    assertThatThrownBy(() -> start(builder.build(), Question.average(n)).advance(9))
        .hasMessageContaining(
            "event 'grow' would set 'n' to 6, above its maximum 5, in the state (n=4)");
  }

  @Test
  void badRatesAndFractionsAreErrors() {
    builder.clock(Clock.withRate("grow", Expr.of(1.5).minus(n)).then(n.add(1)));
    assertThatThrownBy(() -> start(builder.build(), Question.average(n)).advance(9))
        .hasMessageContaining("has the rate -0.5");
    builder.clock(Clock.withRate("halve", 1e9).when(n.isEqualTo(1)).then(n.set(n.times(0.5))));
    assertThatThrownBy(() -> start(builder.build(), Question.average(n)).advance(9))
        .hasMessageContaining("would set 'n' to 0.5");
  }

  @Test
  void assignmentsAreSimultaneousAndStepsAreNot() {
    Variable m = builder.variable("m", 3, 0, 9);
    Action swap = new Action.Assign(List.of(n, m), List.of(m, n));
    builder.clock(
        Clock.withRate("go", 1)
            .then(swap, new Action.While(n.greaterThan(1), Action.of(n.add(-1), m.add(4)))));
    Trajectory run = start(builder.build(), Question.average(n));
    run.step();
    assertThat(List.of(run.get(n), run.get(m))).containsExactly(1, 8);
  }
}
