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
  }

  /** A cheapest path from the start to a node. */
  public record Prefix(int node, double cost, @Nullable Prefix previous) {
    /** The paths to each of its nodes, from the start to this one. */
    public List<Prefix> steps() {
      List<Prefix> steps = new ArrayList<>();
      for (Prefix step = this; step != null; step = step.previous) {
        steps.add(step);
      }
      Collections.reverse(steps);
      return steps;
    }
  }

  private final StateGraph graph;
  private final Costs costs;
  private final PriorityQueue<Prefix> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Prefix::cost));

  // By node.
  private double[] cheapest = new double[0];

  public BestFirstSearch(StateGraph graph, Costs costs) {
    this.graph = graph;
    this.costs = costs;
    offer(new Prefix(StateGraph.START, 0, null));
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

  /** The cost of the path that {@link #next} would give; infinite if none is left. */
  public double nextCost() {
    while (!queue.isEmpty() && queue.element().cost > cheapest[queue.element().node]) {
      queue.remove();
    }
    return queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().cost;
  }

  public boolean hasNext() {
    return nextCost() < Double.POSITIVE_INFINITY;
  }

  /** The cheapest path to a state that has not been given yet. The two ends are never given. */
  public Prefix next() {
    if (!hasNext()) {
      throw new NoSuchElementException("Every state has been reached");
    }
    return queue.remove();
  }

  /** Goes on from a path's state, which is expanded if it is on the frontier. */
  public void follow(Prefix path) {
    int node = path.node;
    if (graph.isFrontier(node)) {
      graph.expand(node);
    }
    for (int edge = graph.first(node); edge < graph.end(node); edge++) {
      if (graph.target(edge) >= StateGraph.START) {
        offer(new Prefix(graph.target(edge), path.cost + costs.of(node, edge), path));
      }
    }
  }

  private void offer(Prefix path) {
    int node = path.node;
    if (node >= cheapest.length) {
      int old = cheapest.length;
      cheapest = Arrays.copyOf(cheapest, Capacity.grown(node));
      Arrays.fill(cheapest, old, cheapest.length, Double.POSITIVE_INFINITY);
    }
    if (path.cost < cheapest[node]) {
      cheapest[node] = path.cost;
      queue.add(path);
    }
  }
}
