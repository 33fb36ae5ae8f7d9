package dev.seldom.truncation.internal.numeric;

import static dev.seldom.truncation.internal.Queues.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.truncation.internal.FixedBudget;
import dev.seldom.truncation.internal.Queues;
import dev.seldom.truncation.internal.problem.BestBounds;
import dev.seldom.truncation.internal.problem.ChainProblem;
import dev.seldom.truncation.internal.problem.WorkBudget;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericTest {
  private final Queues queues = new Queues();

  @Test
  void boundsAnOverflowOnAnUnboundedChain() {
    Result result = Queues.example("tandem2-second-queue", Map.of(), Queues.by("numeric"));

    assertHolds(result, 9.2033772e-31);
    assertThat(result.interval()).isEqualTo(Interval.BOUNDS);
    assertThat(result.states().orElseThrow()).isGreaterThan(100);
  }

  @Test
  void staysAccurateNear1eMinus300() {
    Variable q = queues.queue("q", 1, 10);

    Result result = queues.numeric(Question.reach(q.atLeast(299)).before(q.isEqualTo(0)));

    assertHolds(result, 9e-299);
  }

  @Test
  void saysSoBelow1eMinus300() {
    Variable q = queues.queue("q", 1, 10);

    for (Question question :
        List.of(
            Question.reach(q.atLeast(2000)).before(q.isEqualTo(0)),
            Question.reach(q.atLeast(400)).within(10),
            Question.average(q.atLeast(400)))) {
      Result result = queues.numeric(question);

      assertThat(result.upper()).isEqualTo(1e-300);
      assertThat(result.estimate()).isPositive();
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("below 1e-300"));
    }
  }

  @Test
  void provesAnUnreachableTargetZero() {
    Variable q = queues.queue("q", 1, 2, 5);
    Expr beyond = q.atLeast(6);

    for (Question question :
        List.of(
            Question.reach(beyond),
            Question.reach(q.atLeast(1)).within(0),
            Question.holdsAt(beyond, 3),
            Question.average(beyond))) {
      Result result = queues.numeric(question);

      assertHolds(result, 0);
      assertThat(result.upper()).isZero();
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("exactly 0"));
    }
  }

  @Test
  void seesATargetThatHoldsAtTheStart() {
    Expr empty = queues.queue("q", 1, 2, 1).isEqualTo(0);

    assertThat(queues.numeric(Question.reach(empty).within(0)).lower()).isEqualTo(1);
    assertThat(queues.numeric(Question.meanTimeTo(empty)).upper()).isZero();
    assertHolds(queues.numeric(Question.holdsAt(empty, 1)), (2 + Math.exp(-3)) / 3);
  }

  @Test
  void joinsAStopAndAHorizon() {
    Variable q = queues.queue("q", 1, 3);

    Result result = queues.numeric(Question.reach(q.atLeast(2)).before(q.isEqualTo(0)).within(2));

    // A quarter of the cycles succeed, after stays with rates 1 and 4.
    assertHolds(result, (1 - (4 * Math.exp(-2) - Math.exp(-8)) / 3) / 4);
  }

  @Test
  void findsAHugeMeanTime() {
    Variable q = queues.queue("q", 1, 10);
    Question question = Question.meanTimeTo(q.atLeast(30));

    assertHolds(queues.numeric(question), 1e31 / 81);

    // A second queue changes nothing, but leaves the chain without an end.
    queues.queue("other", 1, 100);
    assertHolds(queues.numeric(question), 1e31 / 81);
  }

  @Test
  void saysThatAMeanTimeIsInfinite() {
    Variable q = queues.queue("q", 1, 2, 5);

    Result result = queues.numeric(Question.meanTimeTo(q.atLeast(6)));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.lower()).isInfinite();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("infinite"));
  }

  @Test
  void estimatesTheSteadyStateOfAnUnboundedChain() {
    Variable a = queues.queue("a", 0.9, 1);
    Variable b = queues.queue("b", 1, 4);

    Result tail = queues.numeric(Question.average(b.atLeast(20)));

    assertHolds(tail, Math.pow(0.25, 20));
    assertThat(tail.interval()).isEqualTo(Interval.APPROXIMATE);
    assertHolds(queues.numeric(Question.average(b.minus(a))), 1.0 / 3 - 9);
  }

  @Test
  void solvesAChainThatAllButNeverReturnsToItsStart() {
    Variable q = queues.queue("q", 10, 1, 2000);

    assertHolds(queues.numeric(Question.average(q.isEqualTo(1990))), 0.9e-10);
  }

  @Test
  void weighsTheClassesOfAReducibleChain() {
    Variable mode = queues.model.variable("mode", 0, 0, 2);
    Variable q = queues.model.variable("q");
    Expr undecided = mode.isEqualTo(0);
    queues
        .model
        .clock(Clock.withRate("light", 3e-12).when(undecided).then(mode.add(1)))
        .clock(Clock.withRate("heavy", 1e-12).when(undecided).then(mode.add(2)))
        .clock(Clock.withRate("up", mode.plus(1)).then(q.add(1)))
        .clock(Clock.withRate("down", 4).when(q.atLeast(1)).then(q.add(-1)));

    Result result = queues.numeric(Question.average(q));

    assertHolds(result, 0.75 * 1 + 0.25 * 3);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("2 closed classes"));
  }

  @Test
  void findsAModeThatIsRarelyEnteredAndRarelyLeft() {
    queues.queue("a", 1, 2);
    queues.queue("b", 1, 3);
    Variable mode = queues.queue("mode", 1e-15, 3e-15, 1);

    assertHolds(queues.numeric(Question.average(mode.isEqualTo(0))), 0.75);
  }

  @Test
  void saysThatAModelDriftsOff() {
    Variable q = queues.queue("q", 2, 1);

    Result result = queues.numeric(Question.average(q.atMost(3)));

    assertThat(result.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("drift off"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e2, 1e9, 1e21})
  void takesStiffRatesOverLongHorizons(double time) {
    queues.queue("a", 5e2, 1e3, 5);
    Variable down = queues.queue("down", 1e-9, 1e3, 2);

    Result result = queues.numeric(Question.reach(down.atLeast(2)).within(time));

    // Two failures must overlap, which first becomes possible after a mean repair.
    assertHolds(result, -Math.expm1(-1e-21 * (time - 1e-3)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e15})
  void cutsALongHorizonShortOnALargerChain(double time) {
    queues.queue("a", 1, 2, 14);
    queues.queue("b", 1, 2, 14);
    queues.queue("c", 1, 2, 14);
    Variable down = queues.queue("down", 1e-15, 0, 1);

    Result result = queues.numeric(Question.reach(down.atLeast(1)).within(time));

    assertHolds(result, -Math.expm1(-1e-15 * time));
  }

  @Test
  void boundsAShortHorizonOnFewOfManyStates() {
    Settings settings = Queues.by("numeric").withPrecision(1e-3);

    Result result = Queues.example("tandem8-horizon", Map.of("T", "50"), settings);

    assertHolds(result, 7.1174391e-24);
    assertThat(result.states().orElseThrow()).isLessThan(500_000);
    assertSameDigits(
        result, Queues.example("tandem8-horizon", Map.of("T", "50"), settings.withThreads(2)));
  }

  @Test
  void sweepsToTheSameDigitsOnAnyNumberOfThreads() {
    Map<String, String> equalLoads = Map.of("L", "20", "mu3", "50");

    Result result = Queues.example("jackson5", equalLoads, Queues.by("numeric"));

    assertHolds(result, 7.7915285e-16);
    assertSameDigits(
        result, Queues.example("jackson5", equalLoads, Queues.by("numeric").withThreads(2)));
  }

  @Test
  void expandsPhases() {
    Settings settings = Queues.by("numeric").withPrecision(1e-2);

    assertHolds(Queues.example("feedback2-hyp-erl", Map.of("L", "4"), settings), 3.1333352e-03);
  }

  @Test
  void declinesOtherLawsByTheirClock() {
    assertThatThrownBy(() -> Queues.example("m-d-1", Map.of(), Queues.by("numeric")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(".service");
  }

  @Test
  void returnsItsBoundsWhenTheBudgetRunsOut() {
    Variable a = queues.queue("a", 1, 2);
    queues.queue("b", 1, 2);
    queues.queue("c", 1, 2);
    Model model = queues.model.build();
    Question question = Question.reach(a.atLeast(60)).before(a.isEqualTo(0));
    ChainProblem problem =
        new ChainProblem(model, question, new CompilingKernel().chain(model, question), 1e-6);
    FixedBudget budget = new FixedBudget(5_000_000);
    BestBounds best = new BestBounds(problem, budget);

    NumericSolver.solve(problem, new WorkBudget(budget), best);

    assertThat(best.isMet()).isFalse();
    assertThat(best.solution().upper()).isLessThan(1e-3);
    assertThat(best.solution().warnings()).anyMatch(warning -> warning.contains("work allowed"));
    assertThat(budget.spent()).isLessThan(6_000_000);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, Double.POSITIVE_INFINITY})
  void boundsHoldWithinAnySmallBudget(double horizon) {
    Variable a = queues.queue("a", 1, 2);
    queues.queue("b", 1, 2);
    queues.queue("c", 1, 2);
    Model model = queues.model.build();
    Question question = Question.reach(a.atLeast(4)).before(a.isEqualTo(0)).within(horizon);
    ChainProblem problem =
        new ChainProblem(model, question, new CompilingKernel().chain(model, question), 1e-12);
    double exact = queues.numeric(question).estimate();

    for (long work = 200_000; work < 20_000_000; work *= 3) {
      FixedBudget budget = new FixedBudget(work);
      BestBounds best = new BestBounds(problem, budget);
      NumericSolver.solve(problem, new WorkBudget(budget), best);

      assertThat(budget.spent()).isLessThan(work + 50_000);
      assertThat(best.solution().interval()).isEqualTo(Interval.BOUNDS);
      double least = work > 5_000_000 ? exact / 2 : 0;
      assertThat(best.solution().lower()).isBetween(least, exact * (1 + 1e-6));
      assertThat(best.solution().upper()).isGreaterThan(exact * (1 - 1e-6));
    }
  }

  @Test
  void keepsToItsBudgetWithinOneStateOfALargeModel() {
    Variable first = queues.queue("q0", 1, 2);
    for (int i = 1; i < 1000; i++) {
      queues.queue("q" + i, 1, 2);
    }
    Model model = queues.model.build();
    Question question = Question.reach(first.atLeast(5)).within(1);
    ChainProblem problem =
        new ChainProblem(model, question, new CompilingKernel().chain(model, question), 1e-6);
    FixedBudget budget = new FixedBudget(300_000);

    NumericSolver.solve(problem, new WorkBudget(budget), new BestBounds(problem, budget));

    assertThat(budget.spent()).isBetween(300_000L, 330_000L);
  }

  private static void assertSameDigits(Result one, Result other) {
    assertThat(List.of(other.lower(), other.upper())).isEqualTo(List.of(one.lower(), one.upper()));
  }
}
