package dev.seldom.toolkit.internal.value;

import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.chain.StateTable;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The explored states of episodes on a chain, in which a hit counts by its worth. */
public final class EpisodeGraph extends StateGraph {
  private static final int VALUES_PER_STATE = 20;
  private static final int EDGES_PER_STATE = 6;

  private final ToDoubleFunction<int[]> worth;
  private final int width;
  private final long mostStates;
  private final long mostEdges;

  // The expanded nodes, in order.
  private int[] order = new int[0];

  // By node.
  private double[] exitRates = new double[0];

  // By edge.
  private double[] weightedRates = new double[0];
  private int[] transitions = new int[0];

  private int expanding;
  private boolean touchesTarget;

  /** A graph that is full at this many states, or at fewer that are long or have many edges. */
  public EpisodeGraph(EpisodicTask episodes, int mostStates) {
    super(episodes.model(), episodes.chain());
    worth = episodes.hitWorth();
    width = episodes.model().variables().size();
    this.mostStates = Math.min(mostStates, (long) VALUES_PER_STATE * mostStates / (1 + width));
    mostEdges = (long) EDGES_PER_STATE * mostStates;
  }

  public boolean isFull() {
    return size() - START >= mostStates || edges() >= mostEdges;
  }

  /** Expands a state if it needs it and there is room. Tells whether the node has its edges. */
  public boolean visit(int node) {
    if (isFrontier(node) && !isFull()) {
      expand(node);
    }
    return isExpanded(node);
  }

  /** The node that was expanded in this place, from 0. */
  public int expanded(int position) {
    return order[position];
  }

  /** A table of the expanded states, numbered in the order of their expansion. */
  public StateTable expandedTable() {
    StateTable table = new StateTable(width);
    for (int position = 0; position < expandedStates(); position++) {
      table.add(state(order[position]));
    }
    return table;
  }

  /** The number of an edge's transition, among those of its state. */
  public int transition(int edge) {
    return transitions[edge];
  }

  /** The edge for a transition that leaves an expanded state. */
  public int edge(int node, int transition) {
    return Arrays.binarySearch(transitions, first(node), end(node), transition);
  }

  /** The {@link #totalRate} of an expanded state, without adding it up. */
  double exitRate(int node) {
    return exitRates[node];
  }

  /** The rate of an edge, times its worth if it hits. */
  double weightedRate(int edge) {
    return weightedRates[edge];
  }

  boolean touchesTarget() {
    return touchesTarget;
  }

  @Override
  protected void onExpand(int node, int count) {
    if (order.length < nodeCapacity()) {
      order = Arrays.copyOf(order, nodeCapacity());
      exitRates = Arrays.copyOf(exitRates, nodeCapacity());
    }
    if (transitions.length < edgeCapacity()) {
      transitions = Arrays.copyOf(transitions, edgeCapacity());
      weightedRates = Arrays.copyOf(weightedRates, edgeCapacity());
    }
    order[expandedStates()] = node;
    expanding = node;
  }

  @Override
  protected void onEdge(int edge, int transition) {
    boolean hits = target(edge) == HIT;
    touchesTarget |= hits;
    transitions[edge] = transition;
    weightedRates[edge] =
        rate(edge) * (hits ? worth.applyAsDouble(chain().successor(transition)) : 1);
    exitRates[expanding] += rate(edge);
  }
}
