package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search for the likeliest paths to a target, with all times taken as exponential. A
 * step costs the log of how much slower it is than the fastest step from the same state.
 */
final class PathSearch {
  private static final int MOST_STATES = 40_000;
  private static final long MOST_INTEGERS = 20_000_000;

  /** Every step costs a little, so that the search does not wander among the usual states. */
  private static final double LEAST_COST = 0.05;

  /** A state, with the likeliest path to it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Visit(int[] state, double cost, @Nullable Visit previous) {
    /** The visits from the start to here. */
    List<Visit> path() {
      List<Visit> path = new ArrayList<>();
      for (Visit visit = this; visit != null; visit = visit.previous) {
        path.add(visit);
      }
      Collections.reverse(path);
      return path;
    }
  }

  private final Chain chain;
  private final Work work;
  private final Set<IntBuffer> settled = new HashSet<>();
  private final PriorityQueue<Visit> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Visit::cost));
  private long integers;

  PathSearch(Task task, Kernel kernel, Work work) {
    this.work = work;
    chain = kernel.chain(exponential(task.model()), Question.reach(task.question().target()));
    queue.add(new Visit(task.model().initialState(), 0, null));
  }

  /** Whether the variables alone say what can happen and whether the target holds. */
  static boolean suits(Task task) {
    return task.model().behavior().isEmpty()
        && task.question()
            .target()
            .leaves()
            .allMatch(leaf -> leaf instanceof Variable || leaf instanceof Expr.Constant);
  }

  /** The next likeliest state of the target, if there is one within this cost and the bounds. */
  Optional<Visit> next(double mostCost) {
    while (!queue.isEmpty()
        && queue.element().cost <= mostCost
        && settled.size() < MOST_STATES
        && integers < MOST_INTEGERS) {
      Visit visit = queue.remove();
      if (settled.add(IntBuffer.wrap(visit.state))) {
        if (chain.isTarget(visit.state)) {
          return Optional.of(visit);
        }
        expand(visit);
      }
    }
    return Optional.empty();
  }

  private void expand(Visit visit) {
    int transitions = chain.expand(visit.state);
    double fastest = IntStream.range(0, transitions).mapToDouble(chain::rate).max().orElse(0);
    for (int t = 0; t < transitions; t++) {
      double cost = LEAST_COST + Math.log(fastest / chain.rate(t));
      if (!settled.contains(IntBuffer.wrap(chain.successor(t)))) {
        queue.add(new Visit(chain.successor(t).clone(), visit.cost + cost, visit));
        integers += visit.state.length + 16;
      }
    }
    work.charge((10 + visit.state.length / 16L) * transitions);
    work.count(0);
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
