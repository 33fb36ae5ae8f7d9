package dev.seldom.truncation.internal.dynamic;

import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.solver.OccupancyBounds;
import java.util.Arrays;

/**
 * A distribution over a graph's nodes, moved along its edges one step at a time. If the graph has a
 * guide, each node's mass under the guide lies right after its own, so both cost one cache miss.
 */
final class ProbabilityVector {
  /** The whole mass. It is large, to leave room below for tiny probabilities. */
  static final double ONE = 0x1p400;

  /** Each lane sends part of the states into an array of its own, so two threads never meet. */
  static final int LANES = 2;

  /** The step rate at which every step is a jump, as where time does not matter. */
  static final double JUMPS = 0;

  /** 1 if there is a guide. Without one, 0: a node's mass is its own guide. */
  private final int guided;

  private final ExploredChain graph;
  private final double[][] arriving = new double[LANES][0];
  private double[] held = new double[0];
  private double[] saved = new double[0];

  /** Puts all mass on its way to the start. */
  ProbabilityVector(ExploredChain graph) {
    this.graph = graph;
    guided = graph.isGuided() ? 1 : 0;
    makeRoom();
    arriving[0][StateGraph.START << guided] = ONE;
    arriving[0][(StateGraph.START << guided) + guided] = ONE;
  }

  /** Makes room for the nodes that the graph has gained. */
  void makeRoom() {
    if (held.length < graph.size() << guided) {
      int length = (graph.size() + graph.size() / 4 + 64) << guided;
      held = Arrays.copyOf(held, length);
      for (int lane = 0; lane < LANES; lane++) {
        arriving[lane] = Arrays.copyOf(arriving[lane], length);
      }
    }
  }

  double own(int node) {
    return held[node << guided];
  }

  double underGuide(int node) {
    return held[(node << guided) + guided];
  }

  /** Sends a state's mass on by one step of the chain uniformised at this step rate. */
  void send(int node, double stepRate, int lane) {
    double[] into = arriving[lane];
    double moving = own(node) / (stepRate == JUMPS ? graph.totalRate(node) : stepRate);
    double total = 0;
    for (int edge = graph.first(node), end = graph.end(node); edge < end; edge++) {
      total += graph.rate(edge);
      into[graph.target(edge) << guided] += moving * graph.rate(edge);
    }
    into[node << guided] += stepRate == JUMPS ? 0 : moving * (stepRate - total);
    if (guided > 0) {
      sendUnderGuide(node, stepRate, into);
    }
  }

  /** Replaces a node's mass by what has arrived there, and tells whether there is any. */
  boolean collect(int node) {
    boolean own = collectAt(node << guided);
    return (guided > 0 && collectAt(2 * node + 1)) || own;
  }

  /** Puts a share of a node's mass aside. */
  void save(int node, double share) {
    if (saved.length < held.length) {
      saved = Arrays.copyOf(saved, held.length);
    }
    for (int place = node << guided; place < (node + 1) << guided; place++) {
      saved[place] += share * held[place];
    }
  }

  /** Replaces a node's mass by all that was put aside for it. */
  void restore(int node) {
    for (int place = node << guided; place < (node + 1) << guided; place++) {
      held[place] = saved[place];
      saved[place] = 0;
    }
  }

  private void sendUnderGuide(int node, double stepRate, double[] into) {
    double total = graph.totalGuideRate(node);
    double moving =
        total + stepRate == 0 ? 0 : underGuide(node) / (stepRate == JUMPS ? total : stepRate);
    for (int edge = graph.first(node), end = graph.end(node); edge < end; edge++) {
      into[2 * graph.target(edge) + 1] += moving * graph.guideRate(edge);
    }
    into[2 * node + 1] += stepRate == JUMPS ? 0 : moving * (stepRate - total);
  }

  private boolean collectAt(int place) {
    double sum = arriving[0][place] + arriving[1][place];
    if (sum == 0 && held[place] == 0) {
      return false;
    }
    arriving[0][place] = 0;
    arriving[1][place] = 0;
    held[place] = sum < OccupancyBounds.NEGLIGIBLE ? 0 : sum;
    return sum >= OccupancyBounds.NEGLIGIBLE;
  }
}
