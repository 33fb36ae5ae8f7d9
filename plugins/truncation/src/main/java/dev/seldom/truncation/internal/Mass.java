package dev.seldom.truncation.internal;

import java.util.Arrays;

/** A distribution over a graph's nodes, moved along its edges one step at a time. */
final class Mass {
  /** The whole mass. It is large, to leave room below for tiny probabilities. */
  static final double ONE = 0x1p400;

  /** Each lane moves part of the states into an array of its own, so two threads never meet. */
  static final int LANES = 2;

  /** The pace at which every step is a jump, as where time does not matter. */
  static final double JUMPS = 0;

  private final Graph graph;
  private final boolean guiding;
  private final double[][] arriving = new double[LANES][0];
  double[] held = new double[0];

  /** Puts all mass on its way to the start. It follows the guide's rates or else the model's. */
  Mass(Graph graph, boolean guiding) {
    this.graph = graph;
    this.guiding = guiding;
    resize(graph.size());
    arriving[0][Graph.START] = ONE;
  }

  void resize(int nodes) {
    held = Arrays.copyOf(held, nodes);
    for (int lane = 0; lane < LANES; lane++) {
      arriving[lane] = Arrays.copyOf(arriving[lane], nodes);
    }
  }

  /** Sends some states' mass on by one step of the chain uniformised at this pace. */
  void send(Ints states, int from, int to, double pace, int lane) {
    double[] into = arriving[lane];
    for (int i = from; i < to; i++) {
      int node = states.get(i);
      double total = guiding ? graph.totalGuideRate(node) : graph.totalRate(node);
      double moving = held[node] / (pace == JUMPS ? total : pace);
      for (int edge = graph.first(node), end = graph.end(node); edge < end; edge++) {
        double rate = guiding ? graph.guideRate(edge) : graph.rate(edge);
        into[graph.target(edge)] += rate > 0 ? moving * rate : 0;
      }
      if (pace != JUMPS) {
        into[node] += moving * (pace - total);
      }
    }
  }

  /** Takes what has arrived at a node. */
  double collect(int node) {
    double sum = arriving[0][node] + arriving[1][node];
    arriving[0][node] = 0;
    arriving[1][node] = 0;
    return sum < Occupancy.NEGLIGIBLE ? 0 : sum;
  }
}
