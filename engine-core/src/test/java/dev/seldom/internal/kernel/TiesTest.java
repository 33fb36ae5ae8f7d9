package dev.seldom.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Empirical;
import dev.seldom.model.Behavior;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Variable;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole numbers add up exactly, so a model in whole units shows the right order of events. */
class TiesTest {
  @ParameterizedTest
  @ValueSource(strings = {"0.1", "1.2", "0.7", "3.3e-9", "0.0137", "86400.1", "1.1e13"})
  void aDepartureMakesRoomForTheArrivalAtItsMoment(String unit) {
    for (int servers : new int[] {1, 2, 3, 7, 100, 10_000}) {
      Model.Builder builder = Model.builder("D/D/c");
      Variable busy = builder.variable("busy");
      Distribution service = Deterministic.of(in(unit).applyAsDouble(servers));
      builder.clock(Clock.withLaw("leave", service).withCopies(busy).then(busy.add(-1)));
      builder.clock(tick("arrive", in(unit).applyAsDouble(1)).then(busy.add(1)));
      Trajectory run = Runs.start(builder.build(), Question.reach(busy.greaterThan(servers)));

      assertThat(run.advance(100_000)).as("events with %d servers", servers).isEqualTo(100_000);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1", "1.2", "7e-7", "0.0137", "86400.1"})
  void clocksAndABehaviorKeepTheOrderThatTheyHaveInWholeUnits(String unit) {
    assertSameOrder(mixture(in("1")), mixture(in(unit)), 100_000, false);
    assertSameOrder(mixture(in("1")), mixture(in(unit)), 10_000, true);
  }

  @Test
  void tiesOutlastManyMovesOfTheOrigin() {
    assertSameOrder(periods(in("1")), periods(in("0.1")), 7_000_000, false);
  }

  @Test
  void shortConstantsStayApartLateInALongRun() {
    Model.Builder builder = Model.builder("inspections");
    Variable open = builder.variable("open");
    Variable wrong = builder.variable("wrong");
    builder.clock(tick("slower", 1.001e-3).when(open.isEqualTo(1)).then(wrong.add(1)));
    builder.clock(tick("faster", 1e-3).when(open.isEqualTo(1)).then(open.add(-1)));
    builder.clock(tick("inspect", 1e12).then(open.add(1)));
    Trajectory run = Runs.start(builder.build(), Question.reach(wrong.atLeast(1)));

    assertThat(run.advance(10_000)).isEqualTo(10_000);
  }

  @Test
  void anEventAtTheHorizonCountsAfterManySteps() {
    Model.Builder builder = Model.builder("ticks");
    Variable ticks = builder.variable("ticks");
    builder.clock(tick("tick", 0.1).then(ticks.add(1)));
    Trajectory run = Runs.start(builder.build(), Question.reach(Expr.of(0)).within(100_000));
    run.advance(Long.MAX_VALUE);

    assertThat(run.get(ticks)).isEqualTo(1_000_000);
  }

  /** Periodic events, of which the first makes the second run at half speed every other time. */
  private record Pulses(List<Double> periods) implements Behavior<long[], Integer> {
    @Override
    public long[] newState() {
      return new long[periods.size() + 1];
    }

    @Override
    public void copy(long[] from, long[] to) {
      System.arraycopy(from, 0, to, 0, to.length);
    }

    @Override
    public void start(long[] tickets, Scheduler<Integer> scheduler) {
      IntStream.range(0, periods.size()).forEach(pulse -> handle(tickets, pulse, scheduler));
    }

    @Override
    public void handle(long[] tickets, Integer pulse, Scheduler<Integer> scheduler) {
      tickets[pulse] = scheduler.after(periods.get(pulse), pulse);
      if (pulse == 0) {
        scheduler.setSpeed(tickets[1], tickets[periods.size()]++ % 2 == 0 ? 1 : 0.5);
      }
    }
  }

  private static Model mixture(DoubleUnaryOperator unit) {
    Model.Builder builder = Model.builder("mixture");
    Variable jobs = builder.variable("jobs");
    Distribution job = Deterministic.of(unit.applyAsDouble(33));
    builder.clock(tick("seven", unit.applyAsDouble(7)));
    builder.clock(Clock.withLaw("job", job).withCopies(jobs).then(jobs.add(-1)));
    builder.clock(
        Clock.withLaw("arrive", Empirical.of(unit.applyAsDouble(1), unit.applyAsDouble(3)))
            .then(jobs.add(2)));
    builder.behavior(
        new Pulses(IntStream.of(6, 9, 1, 3, 101).mapToObj(unit::applyAsDouble).toList()));
    return builder.build();
  }

  private static Model periods(DoubleUnaryOperator unit) {
    Model.Builder builder = Model.builder("periods");
    for (int period : new int[] {3_000_001, 1, 1_048_579, 997}) {
      builder.clock(tick("every " + period, unit.applyAsDouble(period)));
    }
    return builder.build();
  }

  /** The same events must come in the same order, with time passing before the same ones. */
  private static void assertSameOrder(Model exact, Model rounded, int events, boolean copying) {
    List<Long> expected = digests(exact, events, copying);
    assertThat(digests(rounded, events, copying)).isEqualTo(expected);
  }

  /** A digest of the events so far, at every tenth of the run. */
  private static List<Long> digests(Model model, int events, boolean copying) {
    long[] digest = new long[1];
    double[] time = new double[1];
    Simulator simulator =
        Runs.KERNEL
            .simulator(model, Question.reach(Expr.of(0)))
            .withObserver(
                (event, state) -> {
                  int code = (event instanceof Clock clock ? clock.name() : event).hashCode();
                  digest[0] = 31 * digest[0] + 2L * code + (state.time() > time[0] ? 1 : 0);
                  time[0] = state.time();
                });
    List<Trajectory> runs = List.of(Runs.start(simulator), Runs.start(simulator));
    List<Long> digests = new ArrayList<>();
    for (int event = 1; event <= events; event++) {
      Trajectory run = runs.get(copying ? event % 2 : 0);
      if (copying) {
        run.copyFrom(runs.get(1 - event % 2));
      }
      run.step();
      if (event % (events / 10) == 0) {
        digests.add(digest[0]);
      }
    }
    return digests;
  }

  /** Multiples of a unit, each rounded on its own as in a model file. */
  private static DoubleUnaryOperator in(String unit) {
    return count -> new BigDecimal(unit).multiply(BigDecimal.valueOf(count)).doubleValue();
  }

  private static Clock tick(String name, double period) {
    return Clock.withLaw(name, Deterministic.of(period));
  }
}
