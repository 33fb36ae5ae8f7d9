package dev.seldom.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Trajectory;
import org.junit.jupiter.api.Test;

class TimingTest {
  private static final int TRIALS = 10_000;
  private static final double FOUR_ERRORS = 4 * 0.5 / Math.sqrt(TRIALS);

  private final RandomStream random = RandomStream.of(1);

  @Test
  void aRedrawGivesNoSecondChanceAtATimeOfZero() {
    Coin law = new Coin(0, 1);
    Timers timers = new Timers(new Rounding());
    double zeros = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      timers.clear();
      timers.add(5, law.sample(random), law, null, 0, Timer.NO_GROUP);
      timers.redraw(5, null, random);
      zeros += timers.firstTime() == 5 ? 1 : 0;
    }

    assertThat(zeros / TRIALS).isCloseTo(0.5, within(FOUR_ERRORS));
  }

  @Test
  void aChainKeepsRealTimesForAnActionThatTestsTheTime() {
    Model.Builder model = Model.builder("deadline");
    Variable verdict = model.variable("verdict");
    Action judge = new Action.If(new Expr.Time().greaterThan(2), verdict.add(1), verdict.add(2));
    model.clock(Clock.withRate("finish", 1).when(verdict.isEqualTo(0)).then(judge));
    Trajectory run =
        new CompilingKernel()
            .simulator(model.build(), Question.reach(verdict.isEqualTo(1)))
            .start(random, events -> {});
    double late = 0;
    for (int trial = 0; trial < TRIALS; trial++, run.reset()) {
      run.advance(1);
      late += run.reward();
    }

    assertThat(late / TRIALS).isCloseTo(Math.exp(-2), within(FOUR_ERRORS));
  }
}
