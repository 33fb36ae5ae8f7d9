package dev.seldom.toolkit.internal.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's search of a {@link StateGraph} from its start. The caller takes the states in the
 * order of their cheapest paths with {@link #next}, and says with {@link #follow} which to go on
 * from.
 */
public final class BestFirstSearch {
  /** What the edges cost. */
  @FunctionalInterface
  public interface Costs {
    /** The cost of an edge out of an expanded node; not negative. */
    double of(int node, int edge);

    /** Whether an edge marks a path. Marked paths are searched apart from the others. */
    default boolean marks(int node, int edge) {
      return false;
    }
  }

  /** A cheapest path from the start to a node. */
  public static final class Route {
    private final int node;
    private final double cost;
    private final boolean marked;
    private final @Nullable Route previous;

    private Route(int node, double cost, boolean marked, @Nullable Route previous) {
      this.node = node;
      this.cost = cost;
      this.marked = marked;
      this.previous = previous;
    }

    public int node() {
      return node;
    }

    public double cost() {
      return cost;
    }

    public boolean isMarked() {
      return marked;
    }

    /** The routes to each of its nodes, from the start to this one. */
    public List<Route> steps() {
      List<Route> steps = new ArrayList<>();
      for (Route step = this; step != null; step = step.previous) {
        steps.add(step);
      }
      Collections.reverse(steps);
      return steps;
    }

    private int label() {
      return 2 * node + (marked ? 1 : 0);
    }
  }

  private final StateGraph graph;
  private final Costs costs;
  private final PriorityQueue<Route> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Route::cost));

  // By label.
  private double[] cheapest = new double[0];

  public BestFirstSearch(StateGraph graph, Costs costs) {
    this.graph = graph;
    this.costs = costs;
    offer(new Route(StateGraph.START, 0, false, null));
  }

  /** The search in which a path with the probability p costs -log p. */
  public static BestFirstSearch byProbability(StateGraph graph) {
    return new BestFirstSearch(
        graph,
        new Costs() {
          private int summed = StateGraph.HIT;
          private double total;

          @Override
          public double of(int node, int edge) {
            if (node != summed) {
              summed = node;
              total = graph.totalRate(node);
            }
            return Math.log(total) - Math.log(graph.rate(edge));
          }
        });
  }

  /** The cost of the route that {@link #next} would give; infinite if none is left. */
  public double nextCost() {
    while (!queue.isEmpty() && queue.element().cost > cheapest[queue.element().label()]) {
      queue.remove();
    }
    return queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().cost;
  }

  public boolean hasNext() {
    return nextCost() < Double.POSITIVE_INFINITY;
  }

  /** The cheapest route to a state that has not been given yet. The two ends are never given. */
  public Route next() {
    if (!hasNext()) {
      throw new NoSuchElementException("Every state has been reached");
    }
    return queue.remove();
  }

  /** Goes on from a route's state, which is expanded if it is on the frontier. */
  public void follow(Route route) {
    int node = route.node;
    if (graph.isFrontier(node)) {
      graph.expand(node);
    }
    for (int edge = graph.first(node); edge < graph.end(node); edge++) {
      if (graph.target(edge) >= StateGraph.START) {
        boolean marked = route.marked || costs.marks(node, edge);
        offer(new Route(graph.target(edge), route.cost + costs.of(node, edge), marked, route));
      }
    }
  }

  private void offer(Route route) {
    int label = route.label();
    if (label >= cheapest.length) {
      int old = cheapest.length;
      cheapest = Arrays.copyOf(cheapest, Capacity.grown(label));
      Arrays.fill(cheapest, old, cheapest.length, Double.POSITIVE_INFINITY);
    }
    if (route.cost < cheapest[label]) {
      cheapest[label] = route.cost;
      queue.add(route);
    }
  }
}
