package dev.seldom.internal.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Lognormal;
import dev.seldom.distributions.Pareto;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each way of reaching a target, on a model with a closed form. */
class WindowSamplerTest {
  private static final Settings WINDOWS =
      Settings.defaults().withMethod("weight-windows").withSeed(3).withPrecision(0.2);

  private final Model.Builder model = Model.builder("model");

  @Test
  void countsPartsWithGeneralLawsAndNoTags() {
    List<Variable> parts = IntStream.range(0, 5).mapToObj(i -> part("p" + i, 2000, 2)).toList();

    double down = 2.0 / 2002;
    double exact = 5 * Math.pow(down, 4) * (1 - down) + Math.pow(down, 5);
    assertAnswers(Question.average(Expr.sum(parts).atLeast(4)), exact);
  }

  /** Half of the answer comes from the order in which the far rarer part fails first. */
  @Test
  void takesBothOrdersOfACutWhosePartsAreUnlike() {
    Expr both = part("common", 100, 1).and(part("rare", 1e9, 1));

    assertAnswers(Question.average(both), 1 / 101.0 / 1e9);
  }

  @Test
  void addsUpAlternativesThatComeAboutDifferently() {
    Expr either = queue("queue", Expr.of(0.5)).atLeast(30).or(part("feed", 1e9, 1));

    assertAnswers(Question.average(either), 0x1p-30 + 1e-9);
  }

  /** The lives must end within the last 1e-4 of the time. */
  @Test
  void findsTheMomentAtWhichAStateMustHold() {
    List<Variable> parts = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      Variable down = model.variable("p" + i, 0, 0, 1);
      model.clock(Clock.withRate("fail" + i, 1e-3).when(down.isEqualTo(0)).then(down.add(1)));
      model.clock(Clock.withLaw("fix" + i, Deterministic.of(0.1)).when(down).then(down.add(-1)));
      parts.add(down);
    }

    assertAnswers(Question.holdsAt(Expr.sum(parts).atLeast(3), 1000), Math.pow(0.1 / 1000.1, 3));
  }

  /** The number is Poisson, and the reward stays 0 for a long way. */
  @Test
  void averagesWhatIsLeftOverBeyondALimit() {
    Variable busy = model.variable("busy", 0, 0, Variable.UNLIMITED);
    model.clock(Clock.withRate("in", 10).then(busy.add(1)));
    model.clock(Clock.withRate("out", busy).then(busy.add(-1)));

    double exact = 0;
    double chance = Math.exp(-10);
    for (int count = 1; count < 80; count++) {
      chance *= 10.0 / count;
      exact += Math.max(0, count - 38) * chance;
    }
    assertAnswers(Question.average(busy.minus(Expr.apply(Operator.MIN, busy, Expr.of(38)))), exact);
  }

  @Test
  void scoresTheRateOfASignalThatOnlyAFullQueueEmits() {
    Variable length = model.variable("length", 0, 0, 25);
    Signal lost = new Signal("lost");
    model.clock(
        Clock.withRate("in", 0.5)
            .then(new Action.If(length.lessThan(25), length.add(1), lost.emit())));
    model.clock(Clock.withRate("out", 1).when(length.atLeast(1)).then(length.add(-1)));

    assertAnswers(Question.rateOf(lost), 0.5 * 0x1p-26 / (1 - 0x1p-26));
  }

  /** With unlimited servers the number present is Poisson, whatever the law. */
  @Test
  void scoresARareAverageWithoutRegeneration() {
    Variable busy = model.variable("busy");
    model.clock(Clock.withRate("in", 8).then(busy.add(1)));
    model.clock(
        Clock.withLaw("out", Lognormal.withMean(0.5, 1)).withCopies(busy).then(busy.add(-1)));

    double exact = 0;
    double chance = Math.exp(-8);
    for (int n = 1; n < 80; n++) {
      chance *= 8.0 / n;
      exact += Math.max(0, n - 25) * chance;
    }
    assertAnswers(Question.average(Expr.apply(Operator.MAX, busy.plus(-25), Expr.of(0))), exact);
  }

  /** Half of the answer has a customer whose stay is overdue, in bins that pilots hardly see. */
  @Test
  void keepsSplittingARunWithAnOverdueTime() {
    Variable busy = model.variable("busy");
    model.clock(Clock.withRate("in", 4).then(busy.add(1)));
    model.clock(Clock.withLaw("out", Pareto.withMean(2.2, 1)).withCopies(busy).then(busy.add(-1)));
    double exact = 0;
    double chance = Math.exp(-4);
    for (int n = 1; n < 60; n++) {
      chance *= 4.0 / n;
      exact += n >= 22 ? chance : 0;
    }

    assertAnswers(Question.average(busy.atLeast(22)), exact);
  }

  @Test
  void findsTheVariableBehindAFlag() {
    Variable length = queue("queue", Expr.of(0.5));
    Variable alarm = model.variable("alarm", 0, 0, 1);
    model.clock(
        Clock.withLaw("trip", Deterministic.of(0)).when(length.atLeast(25)).then(alarm.add(1)));

    assertAnswers(Question.reach(alarm.isEqualTo(1)).before(length.isEqualTo(0)), 1 / (0x1p25 - 1));
  }

  /** A burst is far rarer than the target, but the queue then stays above it for long. */
  @Test
  void followsARareStepThatOvershootsTheTarget() {
    Variable length = queue("queue", Expr.of(0.5));
    model.clock(Clock.withRate("burst", 1e-12).then(length.add(2000)));

    assertAnswers(Question.average(length.atLeast(30)), 0x1p-30 + 1e-12 * 1971 / 0.5);
  }

  /** Hits come at the rate of busy cycles times the chance for one, less those that repeat. */
  @Test
  void answersAHorizonOfFarMoreEventsThanItSimulates() {
    Question soon = Question.reach(queue("queue", Expr.of(0.5)).atLeast(50)).within(1e9);

    assertThat(assertAnswers(soon, 1e9 * 0.25 * 0x1p-50).events()).isLessThan(100_000_000);
  }

  @Test
  void keepsSuchAProbabilityBelowOneWhereHitsAreLikely() {
    Question soon = Question.reach(queue("queue", Expr.of(0.5)).atLeast(28)).within(0x1p30);

    assertAnswers(soon, 1 - Math.exp(-1));
  }

  @Test
  void takesAMeanTimeAsOneOverTheRateOfHits() {
    assertAnswers(Question.meanTimeTo(queue("queue", Expr.of(0.5)).atLeast(30)), 4 * 0x1p30 - 64);
  }

  /** A birth-death chain whose start is in the lesser of two regimes. */
  @Test
  void weighsTwoRegimesByTheRatesBetweenThem() {
    Variable length = model.variable("length", 0, 0, 60);
    model.clock(
        Clock.withRate("in", length.atLeast(20).times(1.6).plus(0.4))
            .when(length.lessThan(60))
            .then(length.add(1)));
    model.clock(Clock.withRate("out", 1).when(length.atLeast(1)).then(length.add(-1)));

    double calm = (1 - Math.pow(0.4, 20)) / 0.6;
    double congested = Math.pow(0.4, 20) * (0x1p41 - 1);
    assertAnswers(Question.average(length.lessThan(20)), calm / (calm + congested));
  }

  /** The queue is at once in the steady state of each phase, which outlasts any run. */
  @Test
  void takesAPhaseThatOutlastsItsRetrialsForARegime() {
    Variable rush = model.variable("rush", 0, 0, 1);
    model.clock(Clock.withRate("on", 1e-12).when(rush.isEqualTo(0)).then(rush.add(1)));
    model.clock(Clock.withRate("off", 1e-8).when(rush).then(rush.add(-1)));
    Variable length = queue("queue", rush.times(0.3).plus(0.2));

    assertAnswers(Question.average(length.atLeast(12)), Math.pow(0.2, 12) + 1e-4 * 0x1p-12);
  }

  @Test
  void doubtsAMeanTimeThroughStagesThatOutlastItsRetrials() {
    Variable worn = model.variable("worn", 0, 0, 2);
    model.clock(Clock.withRate("wear", 1e-9).when(worn.lessThan(2)).then(worn.add(1)));
    queue("queue", Expr.of(0.5));

    Result result =
        Seldom.create()
            .answer(
                model.build(),
                Question.meanTimeTo(worn.isEqualTo(2)),
                WINDOWS.withMaxTime(Duration.ofSeconds(4)));

    assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
  }

  @Test
  void givesTheSameDigitsOnAnyNumberOfThreads() {
    Expr either = queue("queue", Expr.of(0.5)).atLeast(20).or(part("feed", 1e6, 1));
    Seldom seldom = Seldom.create();

    Result alone = seldom.answer(model.build(), Question.average(either), WINDOWS.withThreads(1));
    Result together =
        seldom.answer(model.build(), Question.average(either), WINDOWS.withThreads(3));

    assertThat(together.estimate()).isEqualTo(alone.estimate());
    assertThat(together.events()).isEqualTo(alone.events());
  }

  /** Two half-widths are about four standard errors. */
  private Result assertAnswers(Question question, double exact) {
    Result result = Seldom.create().answer(model.build(), question, WINDOWS);

    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.estimate()).isCloseTo(exact, within(result.upper() - result.lower()));
    return result;
  }

  private Variable queue(String name, Expr load) {
    Variable length = model.variable(name);
    model.clock(Clock.withRate(name + " in", load).then(length.add(1)));
    model.clock(Clock.withRate(name + " out", 1).when(length.atLeast(1)).then(length.add(-1)));
    return length;
  }

  /** It is down for the share repair / (life + repair) of the time. */
  private Variable part(String name, double life, double repair) {
    Variable down = model.variable(name, 0, 0, 1);
    model.clock(
        Clock.withLaw(name + " fails", Weibull.withMean(1.5, life))
            .when(down.isEqualTo(0))
            .then(down.add(1)));
    model.clock(
        Clock.withLaw(name + " is mended", Lognormal.withMean(0.5, repair))
            .when(down)
            .then(down.add(-1)));
    return down;
  }
}
