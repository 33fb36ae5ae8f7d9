package dev.seldom.internal.engine;

import static dev.seldom.internal.engine.Fixtures.SEEDED;
import static dev.seldom.internal.engine.Fixtures.drawing;
import static dev.seldom.internal.engine.Fixtures.engineWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Hyperexponential;
import dev.seldom.distributions.Weibull;
import dev.seldom.internal.engine.Fixtures.Narrowing;
import dev.seldom.model.Action;
import dev.seldom.model.Behavior;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An outsider's sampler claims a value without any variance, for models with closed forms. */
class AuditTest {
  private static final Settings CLAIMING =
      SEEDED.withMethod("claim").withPrecision(0.1).withMaxTime(Duration.ofHours(1));

  private final Model.Builder model = Model.builder("audited");

  /** The shaft's mean life is only twice the others', yet it alone is most of the answer. */
  @Test
  void judgesAWearOutLawByItsHazardAndNotItsMean() {
    Variable failed = model.variable("failed", 0, 0, 4);
    Variable broken = model.variable("broken", 0, 0, 1);
    model.clock(Clock.withRate("fail", Expr.of(4).minus(failed).times(0.01)).then(failed.add(1)));
    model.clock(
        Clock.withLaw("shaft", Weibull.withScale(3, 200))
            .when(broken.isEqualTo(0))
            .then(broken.add(1)));
    double units = Math.pow(-Math.expm1(-0.01), 4);
    double shaft = -Math.expm1(-Math.pow(1.0 / 200, 3));

    Question asSum = Question.reach(failed.plus(broken.times(4)).atLeast(4)).within(1);

    assertAudited(asSum, units + shaft, units, "'shaft'");
  }

  @Test
  void findsTheAlternativeThatASampleLeftOut() {
    Variable first = queue("first", 0.25);
    Variable second = queue("second", 0.5);
    double both = Math.pow(0.25, 10) + Math.pow(0.5, 20);

    assertAudited(Question.average(first.atLeast(10).or(second.atLeast(20))), both, both / 2, "");
  }

  /** An outage needs a fault first, and each is down for its rate over its repair's. */
  @Test
  void forcesARareStepThatFollowsAnother() {
    Variable length = queue("queue", 0.5);
    Variable stage = model.variable("stage", 0, 0, 2);
    model.clock(Clock.withRate("fault", 1e-5).when(stage.isEqualTo(0)).then(stage.add(1)));
    model.clock(Clock.withRate("outage", 1e-4).when(stage.isEqualTo(1)).then(stage.add(1)));
    model.clock(Clock.withRate("mend", 0.5).when(stage.atLeast(1)).then(stage.add(-1)));
    double usual = Math.pow(0.5, 28);

    Question full = Question.average(length.plus(stage.isEqualTo(2).times(26)).atLeast(28));

    assertAudited(full, usual + 2e-5 * 2e-4 * 0.25, usual, "event '");
  }

  /** The rarer failure is a billion times less likely, and lasts a billion times as long. */
  @Test
  void weighsARareStepByHowLongTheModelThenWaits() {
    Variable mode = model.variable("mode", 0, 0, 3);
    double[][] failAndMend = {{1, 1}, {1e-6, 1}, {1e-15, 1e-9}};
    for (int m = 1; m <= 3; m++) {
      double[] rates = failAndMend[m - 1];
      model.clock(Clock.withRate("to" + m, rates[0]).when(mode.isEqualTo(0)).then(mode.add(m)));
      model.clock(Clock.withRate("from" + m, rates[1]).when(mode.isEqualTo(m)).then(mode.add(-m)));
    }

    assertAudited(Question.average(mode.atLeast(2)), 1e-6, 5e-7, "event 'to");
  }

  /** Failures are half of all events, yet hardly any comes during a repair. */
  @Test
  void checksAStiffModelWhoseStepsAreAllFrequent() {
    Variable down = model.variable("down", 0, 0, 3);
    model.clock(Clock.withRate("fail", Expr.of(3).minus(down).times(1e-3)).then(down.add(1)));
    model.clock(Clock.withRate("mend", down).then(down.add(-1)));
    double exact = Math.pow(1e-3 / 1.001, 3);

    assertAudited(Question.average(down.isEqualTo(3)), exact, 0.7 * exact, "");
  }

  /** By Pollaczek and Khinchine the mean number waiting is λ² E[S²] / (2 - 2ρ). */
  @Test
  void forcesARareSlowPhaseAndSoBindsPlainSimulationToo() {
    Variable length = model.variable("length");
    model.clock(Clock.withRate("arrive", 0.2).then(length.add(1)));
    model.clock(
        Clock.withLaw(
                "serve",
                Hyperexponential.withRates(new double[] {1 - 1e-7, 1e-7}, new double[] {1, 6e-4}))
            .when(length.atLeast(1))
            .then(length.add(-1)));
    Question waiting = Question.average(length.minus(length.atLeast(1)));

    Result plain =
        Seldom.create().answer(model.build(), waiting, CLAIMING.withMethod("monte-carlo"));

    double exact = 0.04 * (2 + 2e-7 / (6e-4 * 6e-4)) / (2 - 0.4 * (1 + 1e-7 / 6e-4));
    assertThat(plain.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(plain.warnings()).anyMatch(line -> line.contains("a time over"));
    assertThat(claim(waiting, exact).status()).isEqualTo(Status.CONVERGED);
  }

  /** The mode is too slow for side runs, but a long plain sample has seen it change often. */
  @Test
  void aPlainSampleCoversTheStepsThatItTookOften() {
    Variable busy = model.variable("busy", 0, 0, 1);
    queue("queue", 0.5);
    model.clock(Clock.withRate("rush", 2e-5).when(busy.isEqualTo(0)).then(busy.add(1)));
    model.clock(Clock.withRate("calm", 2e-5).when(busy.isEqualTo(1)).then(busy.add(-1)));

    Result result =
        Seldom.create()
            .answer(model.build(), Question.average(busy), CLAIMING.withMethod("monte-carlo"));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.upper() - result.lower()).isGreaterThan(Math.abs(result.estimate() - 0.5));
  }

  @Test
  void forcesARareOutcomeOfAConstantClockAndScoresItsSignal() {
    Signal alarm = new Signal("alarm");
    model.clock(
        Clock.withLaw("tick", Deterministic.of(2))
            .withOutcomes(
                List.of(
                    new Clock.Outcome(Expr.of(1 - 1e-9), Action.of()),
                    new Clock.Outcome(Expr.of(1e-9), alarm.emit()))));

    assertAudited(Question.rateOf(alarm), 5e-10, 2e-10, "outcome 2 of event 'tick'");
  }

  @Test
  void forcesABehaviorsRareChoiceForAMeanTime() {
    Variable struck = model.variable("struck", 0, 0, 1);
    model.behavior(new Lottery(struck));

    assertAudited(Question.meanTimeTo(struck.isEqualTo(1)), 5e7, 2e8, "a choice");
  }

  @Test
  void aNegligibleRareStepLeavesTheIntervalAsItIs() {
    Variable length = queue("queue", 0.5);
    model.clock(Clock.withRate("burst", 1e-16).then(length.add(15)));

    Result result = claim(Question.average(length.atLeast(20)), Math.pow(0.5, 20));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.upper() / result.estimate()).isLessThan(1.01);
  }

  /** The sample claims 0.7%, but nothing outside it is that precise. */
  @Test
  void aWayThatMattersWidensTheIntervalToWhatSideRunsConfirm() {
    Variable length = queue("queue", 0.5);
    Variable down = model.variable("down", 0, 0, 1);
    model.clock(Clock.withRate("fail", 5e-8).when(down.isEqualTo(0)).then(down.add(1)));
    model.clock(Clock.withRate("mend", 1).when(down.isEqualTo(1)).then(down.add(-1)));
    double queue = Math.pow(0.5, 20);

    Result result = claim(Question.average(length.atLeast(20).or(down)), queue);

    assertThat(result.status() == Status.UNRELIABLE || result.upper() > queue + 5e-8).isTrue();
  }

  @Test
  void doubtsALongRunThatNeverLeavesTheRegimeThatItStartsIn() {
    Variable length = model.variable("length", 0, 0, 120);
    model.clock(
        Clock.withRate("arrive", length.atLeast(25).times(1.1).plus(0.4))
            .when(length.lessThan(120))
            .then(length.add(1)));
    model.clock(Clock.withRate("serve", 1).when(length.atLeast(1)).then(length.add(-1)));

    Result result =
        Seldom.create()
            .answer(model.build(), Question.average(length), CLAIMING.withMethod("monte-carlo"));

    assertThat(result.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).anyMatch(line -> line.contains("once 'length' is 120"));
  }

  @Test
  void holdsAnyWeightedSampleAgainstASolversBounds() {
    Question tail = Question.average(queue("queue", 0.5).atLeast(20));
    Narrowing solver = new Narrowing("exact", 0x1p-20, Interval.BOUNDS, 1);

    Result result =
        engineWith(drawing("claim", batch -> 0.9 * 0x1p-20), solver)
            .answer(model.build(), tail, CLAIMING);

    assertThat(result.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).singleElement().asString().contains("proves", "8.583e-07");
  }

  @Test
  void theFindingDoesNotDependOnTheThreads() {
    Question either = Question.average(queue("a", 0.25).atLeast(6).or(queue("b", 0.5).atLeast(12)));
    Seldom seldom = engineWith(drawing("claim", batch -> 0x1p-11));

    Result alone = seldom.answer(model.build(), either, CLAIMING);
    Result together = seldom.answer(model.build(), either, CLAIMING.withThreads(3));

    assertThat(alone.upper()).isGreaterThan(1.01 * alone.estimate());
    assertThat(together.upper()).isEqualTo(alone.upper());
    assertThat(together.events()).isEqualTo(alone.events());
  }

  private void assertAudited(Question question, double exact, double partial, String way) {
    Result whole = claim(question, exact);
    Result missing = claim(question, partial);

    assertThat(whole.status()).as("%s", whole).isEqualTo(Status.CONVERGED);
    assertThat(missing.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(missing.warnings()).singleElement().asString().contains("Side runs", way);
  }

  private Result claim(Question question, double value) {
    return engineWith(drawing("claim", batch -> value)).answer(model.build(), question, CLAIMING);
  }

  private Variable queue(String name, double load) {
    Variable length = model.variable(name);
    model.clock(Clock.withRate(name + " in", load).then(length.add(1)));
    model.clock(Clock.withRate(name + " out", 1).when(length.atLeast(1)).then(length.add(-1)));
    return length;
  }

  /** Draws twice in a unit of time, and wins once in a hundred million. */
  private record Lottery(Variable struck) implements Behavior<int[], String> {
    private static final Exponential GAP = Exponential.withRate(2);

    @Override
    public int[] newState() {
      return new int[0];
    }

    @Override
    public void copy(int[] from, int[] to) {}

    @Override
    public void start(int[] state, Scheduler<String> scheduler) {
      scheduler.after(GAP, "draw");
    }

    @Override
    public void handle(int[] state, String event, Scheduler<String> scheduler) {
      scheduler.set(struck, scheduler.choose(new double[] {0.5, 1e-8, 0.5 - 1e-8}) == 1 ? 1 : 0);
      scheduler.after(GAP, "draw");
    }
  }
}
