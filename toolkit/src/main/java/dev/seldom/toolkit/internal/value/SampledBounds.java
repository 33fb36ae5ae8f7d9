package dev.seldom.toolkit.internal.value;

import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.chain.StateGraph;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Bounds on h that sampled paths tighten, as in bounded real-time dynamic programming. A path
 * expands the states that it meets, and each takes new bounds from its successors.
 *
 * <p>A state holds the probability of all its known paths to the target, that of the best of them,
 * and a gap: the probability of the paths not accounted for yet, 1 at first. So h lies between the
 * first and the first plus the gap. With a horizon T, a path that takes time t counts exp(-t/T).
 */
public final class SampledBounds {
  private static final int EFFORT_PER_STEP = 5;

  private final EpisodeGraph graph;
  private final double discount;
  private final int[] path;
  private int length;

  // By node; they begin with the hit, the miss and the start.
  private double[] lower = {1, 0, 0};
  private double[] best = {1, 0, 0};
  private double[] gap = {0, 0, 1};

  public SampledBounds(EpisodeGraph graph, double horizon, int longestPath) {
    this.graph = graph;
    discount = horizon > 0 ? 1 / horizon : 0;
    path = new int[longestPath];
  }

  public EpisodeGraph graph() {
    return graph;
  }

  /**
   * Samples a path from the start, and backs up its states from its end. Backing them up on the way
   * out as well keeps it from going in circles.
   *
   * @param preference an edge is taken in proportion to this
   * @param onReturn told each node of the path, from the last, once it has its new bounds
   * @return the steps taken; at least 1
   */
  public int walk(IntToDoubleFunction preference, IntConsumer onReturn, Work work) {
    length = 0;
    for (int node = StateGraph.START; length < path.length && graph.visit(node); ) {
      backUp(node);
      path[length++] = node;
      node = draw(node, preference, work.random());
    }
    for (int step = length - 1; step >= 0; step--) {
      backUp(path[step]);
      onReturn.accept(path[step]);
    }
    makeRoom();
    work.charge((long) EFFORT_PER_STEP * length);
    work.count(length);
    return Math.max(1, length);
  }

  /** The node that the path in hand is about to leave. */
  public int current() {
    return path[length - 1];
  }

  /** The node before that; a miss at the start. */
  public int previous() {
    return length > 1 ? path[length - 2] : StateGraph.MISS;
  }

  public double lower(int node) {
    return lower[node];
  }

  public double best(int node) {
    return best[node];
  }

  public double gap(int node) {
    return gap[node];
  }

  /** An edge's part of its state's lower bound, times the state's {@link #discountedRate}. */
  public double lowerVia(int edge) {
    return graph.weightedRate(edge) * lower[graph.target(edge)];
  }

  public double bestVia(int edge) {
    return graph.weightedRate(edge) * best[graph.target(edge)];
  }

  public double gapVia(int edge) {
    return graph.rate(edge) * gap[graph.target(edge)];
  }

  /** The rate at which an expanded state is left, plus the discount. */
  public double discountedRate(int node) {
    return graph.exitRate(node) + discount;
  }

  /** The sum of a quantity over a state's edges. */
  public double total(int node, IntToDoubleFunction byEdge) {
    double total = 0;
    for (int edge = graph.first(node); edge < graph.end(node); edge++) {
      total += byEdge.applyAsDouble(edge);
    }
    return total;
  }

  private void backUp(int node) {
    makeRoom();
    double newLower = 0;
    double newBest = 0;
    double newGap = 0;
    for (int edge = graph.first(node); edge < graph.end(node); edge++) {
      newLower += lowerVia(edge);
      newBest = Math.max(newBest, bestVia(edge));
      newGap += gapVia(edge);
    }
    double scale = discountedRate(node) > 0 ? 1 / discountedRate(node) : 0;
    lower[node] = newLower * scale;
    best[node] = newBest * scale;
    gap[node] = newGap * scale;
  }

  /** The node that a drawn edge leads to; a miss if no edge has a weight. */
  private int draw(int node, IntToDoubleFunction preference, RandomGenerator random) {
    double rest = random.nextDouble() * total(node, preference);
    int next = StateGraph.MISS;
    for (int edge = graph.first(node); edge < graph.end(node) && rest >= 0; edge++) {
      double weight = preference.applyAsDouble(edge);
      next = weight > 0 ? graph.target(edge) : next;
      rest -= weight;
    }
    return next;
  }

  /** Makes room for all the graph's nodes, also those that its user has expanded. */
  private void makeRoom() {
    int old = gap.length;
    if (old < graph.nodeCapacity()) {
      lower = Arrays.copyOf(lower, graph.nodeCapacity());
      best = Arrays.copyOf(best, lower.length);
      gap = Arrays.copyOf(gap, lower.length);
      Arrays.fill(gap, old, gap.length, 1);
    }
  }
}
