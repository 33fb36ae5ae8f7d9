package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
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
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search of a model's {@link Surrogate} for the likeliest paths to a target. A step
 * costs the log of how much slower it is than the fastest step from the same state.
 */
final class PathSearch {
  private static final int MOST_STATES = 40_000;
  private static final long MOST_INTEGERS = 20_000_000;

  /** Every step costs a little, so that the search does not wander among the usual states. */
  private static final double LEAST_COST = 0.05;

  /** A state, with the likeliest path to it. */
  static final class Visit {
    final int[] state;
    final double cost;

    /** Whether the path takes a marked step. Paths that do are searched apart from the others. */
    final boolean marked;

    private final @Nullable Visit previous;

    private Visit(int[] state, double cost, boolean marked, @Nullable Visit previous) {
      this.state = state;
      this.cost = cost;
      this.marked = marked;
      this.previous = previous;
    }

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

  private record Key(IntBuffer state, boolean marked) {}

  private final Chain chain;
  private final Work work;
  private final IntPredicate markedClocks;
  private final double markedCost;
  private final Set<Key> settled = new HashSet<>();
  private final PriorityQueue<Visit> queue =
      new PriorityQueue<>(Comparator.comparingDouble(visit -> visit.cost));
  private long integers;

  /** A search that marks the steps of some clocks, where they cost more than {@code markedCost}. */
  PathSearch(Task task, Kernel kernel, Work work, IntPredicate markedClocks, double markedCost) {
    this.work = work;
    this.markedClocks = markedClocks;
    this.markedCost = markedCost;
    chain = kernel.chain(Surrogate.of(task.model()), Question.reach(task.question().target()));
    queue.add(new Visit(task.model().initialState(), 0, false, null));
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
    while (!hasCovered(mostCost) && settled.size() < MOST_STATES && integers < MOST_INTEGERS) {
      Visit visit = queue.remove();
      if (settled.add(new Key(IntBuffer.wrap(visit.state), visit.marked))) {
        if (chain.isTarget(visit.state)) {
          return Optional.of(visit);
        }
        expand(visit);
      }
    }
    return Optional.empty();
  }

  /** Whether every path up to this cost has been followed. */
  boolean hasCovered(double cost) {
    return queue.isEmpty() || queue.element().cost > cost;
  }

  boolean holds(Expr condition, Visit visit) {
    return chain.evaluate(condition, visit.state) != 0;
  }

  private void expand(Visit visit) {
    int transitions = chain.expand(visit.state);
    double fastest = IntStream.range(0, transitions).mapToDouble(chain::rate).max().orElse(0);
    for (int t = 0; t < transitions; t++) {
      double cost = LEAST_COST + Math.log(fastest / chain.rate(t));
      boolean marked = visit.marked || (cost > markedCost && markedClocks.test(chain.clock(t)));
      if (!settled.contains(new Key(IntBuffer.wrap(chain.successor(t)), marked))) {
        queue.add(new Visit(chain.successor(t).clone(), visit.cost + cost, marked, visit));
        integers += visit.state.length + 16;
      }
    }
    work.charge((10 + visit.state.length / 16L) * transitions);
    work.count(0);
  }
}
