package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.chain.StateGraph;
import java.util.stream.IntStream;

/**
 * A model's state graph with all times taken as exponential, and the target's states kept apart.
 */
final class MeanRateGraph extends StateGraph {
  private static final int MOST_EXPANDED = 40_000;
  private static final long MOST_EDGES = 1_000_000;
  private static final long MOST_BYTES = 40_000_000;

  /** Every step costs a little, so that a search does not wander among the usual states. */
  private static final double LEAST_COST = 0.05;

  private final Work work;
  private final long costOfTransition;
  private double fastest;

  MeanRateGraph(Task task, Kernel kernel, Work work) {
    super(
        task.model(),
        kernel.chain(exponential(task.model()), Question.reach(task.question().target())));
    this.work = work;
    costOfTransition = 10 + task.model().variables().size() / 16L;
  }

  /** Whether the variables alone say what can happen and whether the target holds. */
  static boolean suits(Task task) {
    return task.model().behavior().isEmpty()
        && task.question()
            .target()
            .leaves()
            .allMatch(leaf -> leaf instanceof Variable || leaf instanceof Expr.Constant);
  }

  boolean hasRoom() {
    return expandedStates() < MOST_EXPANDED && edges() < MOST_EDGES && tableBytes() < MOST_BYTES;
  }

  /** The log of how much slower an edge of the node expanded last is than its fastest step. */
  double cost(int edge) {
    return LEAST_COST + Math.log(fastest / rate(edge));
  }

  @Override
  protected void onExpand(int node, int transitions) {
    fastest = IntStream.range(0, transitions).mapToDouble(chain()::rate).max().orElse(0);
    work.charge(costOfTransition * transitions);
    work.count(0);
  }

  @Override
  protected Fate fate(int transition) {
    return Fate.OPEN;
  }

  /** A time whose mean is 0 or infinite is given the rate 1. */
  private static Model exponential(Model model) {
    Model.Builder builder = model.withoutClocks();
    for (Clock clock : model.clocks()) {
      Expr rate =
          clock
              .law()
              .map(
                  law ->
                      Expr.of(law.mean() > 0 && Double.isFinite(law.mean()) ? 1 / law.mean() : 1))
              .orElse(clock.rate());
      builder.clock(
          Clock.withRate(clock.name(), rate)
              .withCopies(clock.copies())
              .withOutcomes(clock.outcomes())
              .definedAt(clock.place()));
    }
    return builder.build();
  }
}
