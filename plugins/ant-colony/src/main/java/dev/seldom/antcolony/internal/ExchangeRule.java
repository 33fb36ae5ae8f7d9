package dev.seldom.antcolony.internal;

import dev.seldom.sim.Chain;
import dev.seldom.toolkit.internal.value.EpisodeGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The updating rule of Heegaard and Sandmann. If the opposite of an edge is faster than the edge
 * itself by Δ, and the edge has the share w of its state's pheromone, then wΔ of rate passes from
 * the opposite to the edge.
 *
 * <p>The opposite of an arrival is the departure that undoes it. A move between stations usually
 * has no way back, so its opposite is the fastest transition that takes a customer out of the
 * station just entered: one that lowers a variable which the move has raised.
 */
final class ExchangeRule {
  private static final double LEAST_SHARE_OF_RATE = 0.01;
  private static final int NONE = -1;

  private final EpisodeGraph graph;
  private final Chain here;
  private final Chain there;
  private final BitSet paired = new BitSet();

  // By edge.
  private int[] opposite = new int[0];
  private double[] excess = new double[0];
  private double[] gained = new double[0];
  private double[] lost = new double[0];

  ExchangeRule(EpisodeGraph graph, Chain chain) {
    this.graph = graph;
    here = chain;
    there = chain.fork();
  }

  /** An edge's changed rate. Several edges may draw on one opposite, which must stay possible. */
  double rate(int edge) {
    double own = graph.rate(edge);
    return edge < gained.length
        ? Math.max(own + gained[edge] - lost[edge], LEAST_SHARE_OF_RATE * own)
        : own;
  }

  /** Gives an edge out of this state a new share of the pheromone. */
  void update(int state, int edge, double share) {
    if (!paired.get(edge)) {
      pair(state, edge);
    }
    if (opposite[edge] != NONE) {
      lost[opposite[edge]] += share * excess[edge] - gained[edge];
    }
    gained[edge] = share * excess[edge];
  }

  private void pair(int state, int edge) {
    int[] from = graph.state(state).clone();
    here.expand(from);
    int[] to = here.successor(graph.transition(edge));
    int undoing = undoing(from, to);
    int head = graph.target(edge);
    boolean stored = undoing != NONE && graph.visit(head);
    int other = stored ? graph.edge(head, undoing) : NONE;
    makeRoom(Math.max(edge, other));
    opposite[edge] = other;
    excess[edge] = undoing == NONE ? 0 : Math.max(0, there.rate(undoing) - graph.rate(edge));
    paired.set(edge);
  }

  /** The opposite transition out of {@code to}, or NONE. */
  private int undoing(int[] from, int[] to) {
    int transitions = there.expand(to);
    int fastest = NONE;
    for (int t = 0; t < transitions; t++) {
      int[] next = there.successor(t);
      if (Arrays.equals(next, from)) {
        return t;
      }
      boolean lowers =
          IntStream.range(0, to.length).anyMatch(v -> to[v] > from[v] && next[v] < to[v]);
      if (lowers && (fastest == NONE || there.rate(t) > there.rate(fastest))) {
        fastest = t;
      }
    }
    return fastest;
  }

  private void makeRoom(int edge) {
    if (edge >= gained.length) {
      opposite = Arrays.copyOf(opposite, 2 * edge + 16);
      excess = Arrays.copyOf(excess, opposite.length);
      gained = Arrays.copyOf(gained, opposite.length);
      lost = Arrays.copyOf(lost, opposite.length);
    }
  }
}
