package dev.seldom.crossentropy.internal;

import dev.seldom.spi.Work;
import java.util.random.RandomGenerator;

/** Samples paths through a graph by its values, and learns from them. */
final class ValueWalk {
  private static final int LONGEST_PATH = 100_000;
  private static final int PROBES = 100;

  /** The chance of a uniform move at each step while learning. */
  private static final double EXPLORATION = 0.1;

  private final ValueGraph graph;
  private final Work work;
  private final RandomGenerator random;
  private final int[] path = new int[LONGEST_PATH];

  /** The means over some paths under the learned measure. */
  record Probe(double steps, double time) {}

  ValueWalk(ValueGraph graph, Work work) {
    this.graph = graph;
    this.work = work;
    random = work.random();
  }

  /**
   * Samples a path, opening the states that it meets, and backs up their values from its end.
   *
   * @param scouting whether it first heads for the likeliest states that are not open. Paths that
   *     only follow the values stay near the first way to the target that was found, however poor
   * @return its number of steps
   */
  int learn(boolean scouting) {
    int length = walk(EXPLORATION, scouting);
    for (int step = length - 1; step >= 0; step--) {
      graph.backUp(path[step]);
    }
    return length;
  }

  Probe probe() {
    double steps = 0;
    double time = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      int length = walk(0, false);
      steps += length;
      for (int step = 0; step < length; step++) {
        time += graph.meanStay(path[step]);
      }
    }
    return new Probe(steps / PROBES, time / PROBES);
  }

  private int walk(double exploration, boolean scoutFirst) {
    boolean scouting = scoutFirst;
    int length = 0;
    int node = ValueGraph.START;
    while (node != ValueGraph.TARGET
        && length < LONGEST_PATH
        && (graph.isOpen(node) || !graph.isFull())) {
      if (!graph.isOpen(node)) {
        graph.open(node);
        scouting = false;
      } else if (scouting) {
        graph.backUp(node);
        scouting = graph.leaks(node);
      }
      path[length++] = node;
      if (graph.firstEdge(node) == graph.endEdge(node)) {
        break;
      }
      node = graph.head(draw(node, scouting ? 0 : exploration, scouting));
    }
    work.count(length);
    return length;
  }

  /** An edge with probability p(x, y) g(y) / g(x); uniformly where no successor has a value yet. */
  private int draw(int node, double exploration, boolean scouting) {
    int first = graph.firstEdge(node);
    int end = graph.endEdge(node);
    double total = 0;
    for (int edge = first; edge < end; edge++) {
      total += pull(edge, scouting);
    }
    if (total == 0 || random.nextDouble() < exploration) {
      return first + random.nextInt(end - first);
    }
    double left = random.nextDouble() * total;
    int edge = first;
    while (edge < end - 1 && left >= pull(edge, scouting)) {
      left -= pull(edge++, scouting);
    }
    return edge;
  }

  private double pull(int edge, boolean scouting) {
    int head = graph.head(edge);
    return graph.rate(edge) * (scouting ? graph.leak(head) : graph.value(head));
  }
}
