package dev.seldom.truncation.internal;

import java.util.Arrays;

/**
 * Probability moving through a chain that is generated on the fly, on the states that are
 * significant at the moment. A state's significance is its mass under the guide if there is one,
 * and otherwise the most that its mass could add to the answer.
 */
final class Flow {
  /** A state was met that is too fast for the pace, so the pass must begin again. */
  static final class Overtaken extends RuntimeException {
    final double rate;

    Overtaken(double rate) {
      super(null, null, false, false);
      this.rate = rate;
    }
  }

  /** An outlook that knows no better bound than 1. */
  static double[] blind() {
    return new double[] {1};
  }

  private static final int PARALLEL_STATES = 20_000;

  private final Terrain terrain;
  private final Graph graph;
  private final Means means;
  private final double pace;
  private final Mass mass;
  private final Mass significance;
  private Ints states = new Ints();
  private double lost;
  private double prospect;
  private long sumOfSizes;
  private int counts;
  private int peak;

  Flow(Terrain terrain, double pace, Means means) {
    this.terrain = terrain;
    this.pace = pace;
    this.means = means;
    graph = terrain.graph();
    mass = new Mass(graph, false);
    significance = graph.isGuided() ? new Mass(graph, true) : mass;
  }

  /** Takes a step, and gives the probability that reaches the target in it. */
  double step() {
    if (mass.held.length < graph.size()) {
      int capacity = Graph.grown(graph.size());
      mass.resize(capacity);
      if (significance != mass) {
        significance.resize(capacity);
      }
    }
    int lanes = states.size() < PARALLEL_STATES ? 1 : Mass.LANES;
    means.inParallel(lanes, lane -> send(lane, lanes));
    long edges = (long) states.size() * graph.edges() / Math.max(1, graph.expandedStates());
    means.spend((significance == mass ? 1 : 2) * (3 * edges + 2L * graph.size()));
    return mass.collect(Graph.HIT) / Mass.ONE;
  }

  /**
   * Takes in what the last step sent, and drops what is insignificant.
   *
   * @param keep the significance that a state needs to stay
   * @param admit the significance that a state needs to join
   * @param outlook by distance, the most that a unit of mass can still add to the answer
   */
  void truncate(double keep, double admit, double[] outlook) {
    Ints before = states;
    states = new Ints();
    prospect = 0;
    for (int node = Graph.START, nodes = graph.size(), next = 0; node < nodes; node++) {
      boolean member = next < before.size() && before.get(next) == node;
      next += member ? 1 : 0;
      double own = mass.collect(node);
      double guided = significance == mass ? own : significance.collect(node);
      if (own > 0 || guided > 0 || (member && keep == 0)) {
        double worth = own * outlook[Math.min(terrain.distance(node), outlook.length - 1)];
        double weight = significance == mass ? worth : guided * outlook[0];
        if (weight >= (member ? keep : admit) * Mass.ONE) {
          hold(node, own, guided);
          prospect += worth;
        } else {
          lost += worth;
        }
      }
    }
  }

  /**
   * Adds a share of the distribution to a sum, which has one for the model and one for the guide.
   */
  void addTo(double[][] sum, double share) {
    for (int kind = 0; kind < 2; kind++) {
      double[] held = kind == 0 ? mass.held : significance.held;
      if (sum[kind].length < held.length) {
        sum[kind] = Arrays.copyOf(sum[kind], held.length);
      }
      for (int i = 0; i < states.size(); i++) {
        sum[kind][states.get(i)] += share * held[states.get(i)];
      }
    }
  }

  /** Becomes a sum that {@link #addTo} made, less its insignificant states, and clears the sum. */
  void become(double[][] sum, double keep) {
    Ints before = states;
    states = new Ints();
    prospect = 0;
    for (int i = 0; i < before.size(); i++) {
      int node = before.get(i);
      if (sum[1][node] >= keep * Mass.ONE) {
        hold(node, sum[0][node], sum[1][node]);
        prospect += sum[0][node];
      }
      sum[0][node] = 0;
      sum[1][node] = 0;
    }
  }

  /** Counts the present states towards {@link Pass#meanStates} and {@link Pass#peakStates}. */
  void tally() {
    sumOfSizes += states.size();
    counts++;
    peak = Math.max(peak, states.size());
  }

  /** The probability of being in a state where the target holds. */
  double inTarget() {
    double sum = 0;
    for (int i = 0; i < states.size(); i++) {
      sum += terrain.isTarget(states.get(i)) ? mass.held[states.get(i)] : 0;
    }
    return sum / Mass.ONE;
  }

  /** The most that the mass still held can add to the answer. */
  double prospect() {
    return prospect / Mass.ONE;
  }

  /** The most that the mass dropped so far could have added. */
  double lost() {
    return lost / Mass.ONE;
  }

  Pass result(double threshold, double value, Range bounds, boolean complete) {
    return new Pass(threshold, value, bounds, complete, (double) sumOfSizes / counts, peak);
  }

  private void hold(int node, double own, double guided) {
    if (graph.isFrontier(node)) {
      double rate = terrain.expand(node);
      if (pace != Mass.JUMPS && rate > pace) {
        throw new Overtaken(rate);
      }
    }
    states.add(node);
    mass.held[node] = own;
    significance.held[node] = guided;
  }

  private void send(int lane, int lanes) {
    int from = (int) ((long) states.size() * lane / lanes);
    int to = (int) ((long) states.size() * (lane + 1) / lanes);
    mass.send(states, from, to, pace, lane);
    if (significance != mass) {
      significance.send(states, from, to, pace, lane);
    }
  }
}
