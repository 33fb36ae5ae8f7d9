package dev.seldom.splitting.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.sim.Simulator;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import dev.seldom.splitting.internal.SeededPilot;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two independent queues, in which a customer costs the log of one over the load. */
class LikeliestPathsTest {
  /** With the 0.05 that every step costs. */
  private static final double COST_A = Math.log(4) + 0.05;

  private static final double COST_B = Math.log(8) + 0.05;

  private final Model.Builder builder = Model.builder("two queues");
  private final Variable a = queue("a", 0.25);
  private final Variable b = queue("b", 0.125);

  /** The server also runs when idle, so that the fastest step has the rate 1 in every state. */
  private Variable queue(String name, double load) {
    Variable length = builder.variable(name, 0, 0, Variable.UNLIMITED);
    builder.clock(Clock.withRate(name + " arrival", load).then(length.add(1)));
    builder.clock(
        Clock.withRate(name + " service", 1)
            .then(length.set(Expr.apply(Operator.MAX, length.plus(-1), Expr.of(0)))));
    return length;
  }

  private Expr offer(Expr target) {
    Task task = new PlainTask(builder.build(), Query.of("rare", Question.reach(target)));
    return new LikeliestPaths(SeededPilot.KERNEL).offer(task, new SeededPilot()).get(0);
  }

  private static void assertValue(Expr function, int a, int b, double expected) {
    assertThat(Expressions.value(function, new int[] {a, b})).isCloseTo(expected, within(1e-9));
  }

  @Test
  void takesTheGreatestCostPaidAmongAlternatives() {
    Expr function = offer(a.atLeast(10).or(b.atLeast(6)));

    assertValue(function, 7, 2, 7 * COST_A);
    assertValue(function, 2, 5, 5 * COST_B);
  }

  /**
   * The first failure is the fastest step, and each later one is 100 times slower than a repair.
   */
  @Test
  void creditsEqualPartsEqually() {
    Model.Builder parts = Model.builder("three out of four");
    List<Expr> down = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Variable part = parts.variable("part" + i, 0, 0, 1);
      parts.clock(Clock.withRate("fail" + i, 0.01).when(part.isEqualTo(0)).then(part.add(1)));
      parts.clock(Clock.withRate("mend" + i, 1).when(part.isEqualTo(1)).then(part.add(-1)));
      down.add(part);
    }
    Query query = Query.of("lost", Question.reach(Expr.sum(down).atLeast(3)));
    Expr function =
        new LikeliestPaths(SeededPilot.KERNEL)
            .offer(new PlainTask(parts.build(), query), new SeededPilot())
            .get(0);

    for (int set = 0; set < 15; set++) {
      int[] state = {set & 1, set >> 1 & 1, set >> 2 & 1, set >> 3};
      int count = Integer.bitCount(set);
      assertThat(Expressions.value(function, state))
          .isCloseTo(0.05 * count + Math.max(0, count - 1) * Math.log(100), within(1e-9));
    }
  }

  @Test
  void addsTheCostsOfAConjunction() {
    assertValue(offer(a.atLeast(5).and(b.atLeast(4))), 3, 9, 3 * COST_A + 4 * COST_B);
  }

  @Test
  void ratesEveryMixThatMeetsATotalAlike() {
    Expr function = offer(a.plus(b).atLeast(10));

    for (int inB = 0; inB <= 10; inB++) {
      assertValue(function, 10 - inB, inB, 10 * COST_A);
    }
  }

  /** Term b alone would cost more than twice as much as a, so its own path is never found. */
  @Test
  void creditsATermThatNoPathMoves() {
    assertValue(offer(a.times(2).plus(b).atLeast(12)), 1, 4, 3 * COST_A);
  }

  private record PlainTask(Model model, Query query) implements Task {
    @Override
    public double precision() {
      return 0.1;
    }

    @Override
    public <T> T option(Option<T> option) {
      throw new IllegalArgumentException("A source has no options");
    }

    @Override
    public Simulator simulator() {
      return SeededPilot.KERNEL.simulator(model, question());
    }
  }
}
