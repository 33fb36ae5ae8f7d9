package dev.seldom.truncation.internal.numeric;

import static dev.seldom.truncation.internal.Queues.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.truncation.internal.FixedBudget;
import dev.seldom.truncation.internal.Queues;
import dev.seldom.truncation.internal.problem.BestBounds;
import dev.seldom.truncation.internal.problem.ChainProblem;
import dev.seldom.truncation.internal.problem.WorkBudget;
import org.junit.jupiter.api.Test;

/**
 * In each model the answer is decided by states beyond a queue of 80, which has the probability
 * 1e-32 at first sight. A second queue has no effect, but keeps a plain search from getting there.
 */
class RecurrenceCheckTest {
  private static final double LOAD = 0.4;
  private static final int FAR = 80;
  private static final double TAIL = Math.pow(LOAD, FAR);

  private final Queues queues = new Queues();

  @Test
  void weighsASecondRegime() {
    assertHolds(queues.numeric(collapse()), shareBeforeCollapse());
  }

  @Test
  void neverMeetsThePrecisionWithoutHavingLooked() {
    Question question = collapse();
    Model model = queues.model.build();
    ChainProblem problem =
        new ChainProblem(model, question, new CompilingKernel().chain(model, question), 1e-6);

    for (long work = 100_000; work < 40_000_000; work *= 2) {
      BestBounds best = solve(problem, work);

      assertThat(best.isMet()).as("with %d: %s", work, best.answer()).isFalse();
      if (best.solution().interval() == Interval.BOUNDS) {
        assertThat(shareBeforeCollapse())
            .isBetween(best.solution().lower(), best.solution().upper());
      }
    }
  }

  @Test
  void weighsARareHaltThatLastsLong() {
    Variable halted = queues.model.variable("halted", 0, 0, 1);
    Expr running = halted.isEqualTo(0);
    Variable q = queueWhile(running, "q", LOAD, 1);
    queueWhile(running, "other", 1, 4);
    queues
        .model
        .clock(Clock.withRate("halt", 1e-9).when(running.and(q.atLeast(FAR))).then(halted.add(1)))
        .clock(Clock.withRate("resume", 1e-42).when(halted.isEqualTo(1)).then(halted.add(-1)));

    // The chain is reversible, so each halted state weighs 1e33 times its running twin.
    assertHolds(queues.numeric(Question.average(running)), 1 / (1 + 1e33 * TAIL));
  }

  @Test
  void weighsARareAndHugeCost() {
    Variable q = queues.queue("q", LOAD, 1);
    queues.queue("other", 1, 40);
    Expr cost = q.plus(q.atLeast(FAR).times(Expr.of(1e32)));

    assertHolds(queues.numeric(Question.average(cost)), LOAD / (1 - LOAD) + 1e32 * TAIL);
  }

  @Test
  void givesNoUpperLimitToAMeanTimeThatARareStepMakesInfinite() {
    Variable q = queues.queue("q", LOAD, 1);
    queues.queue("other", 1, 4);
    Variable safe = queues.model.variable("safe", 0, 0, 1);
    queues.model.clock(Clock.withRate("secure", 1e-14).when(safe.isEqualTo(0)).then(safe.add(1)));

    Result result = queues.numeric(Question.meanTimeTo(q.atLeast(3).and(safe.isEqualTo(0))));

    assertThat(result.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(result.upper()).isInfinite();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("slow to come back"));
  }

  /** Retries overload the queue from 80 to 300. */
  private Question collapse() {
    Variable q = queues.queue("q", LOAD, 1);
    queues.queue("other", 1, 4);
    queues.model.clock(
        Clock.withRate("retry", 1.5 - LOAD)
            .when(q.atLeast(FAR).and(q.lessThan(300)))
            .then(q.add(1)));
    return Question.average(q.lessThan(FAR));
  }

  /** The product form of a birth-death chain, whose weights are three geometric series. */
  private static double shareBeforeCollapse() {
    double peak = TAIL * Math.pow(1.5, 300 - FAR);
    double before = (1 - TAIL) / (1 - LOAD);
    return before / (before + (peak - TAIL) / 0.5 + peak / (1 - LOAD));
  }

  private Variable queueWhile(Expr running, String name, double arrivals, double service) {
    Variable length = queues.model.variable(name);
    queues
        .model
        .clock(Clock.withRate(name + ".up", arrivals).when(running).then(length.add(1)))
        .clock(
            Clock.withRate(name + ".down", service)
                .when(running.and(length.atLeast(1)))
                .then(length.add(-1)));
    return length;
  }

  private static BestBounds solve(ChainProblem problem, long work) {
    FixedBudget budget = new FixedBudget(work);
    BestBounds best = new BestBounds(problem, budget);
    NumericSolver.solve(problem, new WorkBudget(budget), best);
    return best;
  }
}
