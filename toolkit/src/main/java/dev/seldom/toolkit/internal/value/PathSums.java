package dev.seldom.toolkit.internal.value;

import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.chain.StateGraph;
import java.util.stream.IntStream;

/**
 * For each state of a graph, the summed probability of the paths that hit the target or reach the
 * frontier. That is an upper bound h on the chance of a hit, and it equals its own mean after one
 * step. Steering by it therefore gives no path a weight above h(start).
 *
 * <p>With a horizon T, a path that takes time t counts exp(-θt). No weight then exceeds h(start)
 * exp(θT), and a larger θ forces paths to hurry.
 */
final class PathSums {
  private static final double TOLERANCE = 1e-5;
  private static final long MOST_VISITS = 400_000_000;
  private static final int MOST_SWEEPS = 20_000;
  private static final int SWEEPS_PER_LOOK = 4;
  private static final int VISITS_PER_EFFORT = 5;

  // Each node has four sums side by side, over paths that end in these ways. Ending paths at the
  // start, and adding up the returns in closed form, saves a sweep for every return.
  private static final int HITS = 0;
  private static final int LEAVES = 1;
  private static final int FAILS = 2;
  private static final int RETURNS = 3;

  private final EpisodeGraph graph;

  /** Where the start's sums lie. Its own node stands for a return to it. */
  private final int start;

  private final double discount;
  private final double[] sums;
  private final boolean settled;
  private long visits;

  /**
   * Sums by Gauss-Seidel sweeps in alternating directions, with the discount rate θ. It gives up
   * once the paths that leave plainly outweigh those that hit by more than is tolerated.
   */
  PathSums(EpisodeGraph graph, double discount, double tolerated, Work work) {
    this.graph = graph;
    this.discount = discount;
    start = 4 * graph.size();
    sums = new double[start + 4];
    sums[4 * StateGraph.HIT + HITS] = 1;
    sums[4 * StateGraph.MISS + FAILS] = 1;
    sums[4 * StateGraph.START + RETURNS] = 1;
    for (int node = StateGraph.START; node < graph.size(); node++) {
      sums[4 * node + LEAVES] = graph.isFrontier(node) ? 1 : 0;
    }
    long sweeps = Math.min(MOST_SWEEPS, MOST_VISITS / (1 + graph.edges()));
    boolean changing = true;
    boolean hopeless = false;
    double earlierHits = 0;
    for (int sweep = 0; sweep < sweeps && changing && !hopeless; sweep++) {
      changing = sweep(sweep % 2 == 0);
      if (sweep % SWEEPS_PER_LOOK == 0) {
        hopeless =
            sums[start + HITS] < 1.1 * earlierHits
                && sums[start + LEAVES] > tolerated * sums[start + HITS];
        earlierHits = sums[start + HITS];
      }
      work.charge(graph.edges() / VISITS_PER_EFFORT);
      work.count(0);
      visits += graph.edges();
    }
    settled = !changing;
  }

  /** Whether the sums have stopped changing, so that the bound on the weights holds. */
  boolean isSettled() {
    return settled;
  }

  /** How many transitions its sweeps visited. */
  long visits() {
    return visits;
  }

  double discount() {
    return discount;
  }

  /** The discounted chance of a hit by a path that stays among the expanded states. */
  double lower() {
    return sums[start + HITS] == 0 ? 0 : sums[start + HITS] / noReturn();
  }

  /** h(start). */
  double upper() {
    double open = sums[start + HITS] + sums[start + LEAVES];
    return open == 0 ? 0 : open / noReturn();
  }

  /** log h of the expanded states, in the order of their expansion. */
  double[] logValues(boolean countingLeaves) {
    double atStart = countingLeaves ? upper() : lower();
    return IntStream.range(0, graph.expandedStates())
        .map(position -> placeOf(graph.expanded(position)))
        .mapToDouble(place -> Math.log(value(place, countingLeaves, atStart)))
        .toArray();
  }

  /** One minus the returns, without losing a tiny value to rounding. Some paths may never end. */
  private double noReturn() {
    double ended = sums[start + HITS] + sums[start + LEAVES] + sums[start + FAILS];
    double endless = 1 - sums[start + RETURNS] - ended;
    return sums[start + RETURNS] == 0 || endless > 1e-9 ? 1 - sums[start + RETURNS] : ended;
  }

  private int placeOf(int node) {
    return node == StateGraph.START ? start : 4 * node;
  }

  private double value(int place, boolean countingLeaves, double atStart) {
    double leaves = countingLeaves ? sums[place + LEAVES] : 0;
    return sums[place + HITS] + leaves + sums[place + RETURNS] * atStart;
  }

  private boolean sweep(boolean backwards) {
    double atStart = upper();
    double hits = sums[start + HITS];
    int states = graph.expandedStates();
    boolean changing = false;
    for (int i = 0; i < states; i++) {
      int node = graph.expanded(backwards ? states - 1 - i : i);
      int place = placeOf(node);
      double before = value(place, true, atStart);
      update(node, place);
      changing |= value(place, true, atStart) > before * (1 + TOLERANCE);
    }
    return changing
        || Math.abs(upper() - atStart) > TOLERANCE * atStart
        || (hits == 0 && sums[start + HITS] > 0);
  }

  private void update(int node, int place) {
    double total = graph.exitRate(node) + discount;
    if (total == 0) {
      sums[place + FAILS] = 1;
      return;
    }
    double hits = 0;
    double leaves = 0;
    double fails = discount;
    double returns = 0;
    for (int edge = graph.first(node); edge < graph.end(node); edge++) {
      int next = 4 * graph.target(edge);
      double rate = graph.weightedRate(edge);
      hits += rate * sums[next + HITS];
      leaves += rate * sums[next + LEAVES];
      fails += rate * sums[next + FAILS];
      returns += rate * sums[next + RETURNS];
    }
    sums[place + HITS] = hits / total;
    sums[place + LEAVES] = leaves / total;
    sums[place + FAILS] = fails / total;
    sums[place + RETURNS] = returns / total;
  }
}
