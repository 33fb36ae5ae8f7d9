package dev.seldom.toolkit.internal.chain;

import dev.seldom.model.Model;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import java.util.Arrays;

/**
 * The part of a chain that has been explored, which its user grows in any order. Nodes {@link #HIT}
 * and {@link #MISS} stand for the ends of a run, and the others for states. A state is expanded
 * once its edges are known; the rest form the frontier. Transitions that lead back to their state
 * are left out.
 *
 * <p>A subclass keeps more for each node or edge, and pays for the work, in the protected methods.
 */
public class StateGraph {
  public static final int HIT = 0;
  public static final int MISS = 1;
  public static final int START = 2;

  private static final int UNEXPANDED = -1;

  private final Chain chain;
  private final StateTable table;
  private final int[] state;

  // By node.
  private int[] first = {0, 0, UNEXPANDED};
  private int[] end = first.clone();
  private int expanded;

  // By edge.
  private int[] target = new int[0];
  private double[] rate = new double[0];
  private int edges;

  /** A graph of the model's initial state alone. It moves this view of the chain as it grows. */
  public StateGraph(Model model, Chain chain) {
    this.chain = chain;
    table = new StateTable(model.variables());
    state = model.initialState();
    table.add(state);
  }

  /** The number of nodes, the two ends included. */
  public final int size() {
    return START + table.size();
  }

  public final int expandedStates() {
    return expanded;
  }

  public final int edges() {
    return edges;
  }

  /** Whether there is no frontier. */
  public final boolean isClosed() {
    return expanded == table.size();
  }

  public final boolean isFrontier(int node) {
    return first[node] == UNEXPANDED;
  }

  public final boolean isExpanded(int node) {
    return node >= START && !isFrontier(node);
  }

  /** The first edge of a node. One that is not expanded has none before its {@link #end}. */
  public final int first(int node) {
    return first[node];
  }

  public final int end(int node) {
    return end[node];
  }

  public final int target(int edge) {
    return target[edge];
  }

  public final double rate(int edge) {
    return rate[edge];
  }

  /** The rate at which a state is left. */
  public final double totalRate(int node) {
    double total = 0;
    for (int edge = first[node]; edge < end[node]; edge++) {
      total += rate[edge];
    }
    return total;
  }

  /** The variables of a state, in an array that the next call overwrites. */
  public final int[] state(int node) {
    return table.get(node - START, state);
  }

  /** The node of a state; negative if no edge has led to it yet. */
  public final int nodeOf(int[] variables) {
    int index = table.indexOf(variables);
    return index < 0 ? index : START + index;
  }

  public final boolean isTarget(int node) {
    return chain.isTarget(state(node));
  }

  /** Finds the edges of a frontier state, in the order of the chain's transitions. */
  public final void expand(int node) {
    int transitions = chain.expand(state(node));
    reserve(transitions);
    onExpand(node, transitions);
    table.prefetch(chain::successor, transitions);
    int from = edges;
    for (int t = 0; t < transitions; t++) {
      int to = destination(t);
      if (to != node) {
        target[edges] = to;
        rate[edges] = chain.rate(t);
        onEdge(edges++, t);
      } else {
        onLoop(node, t);
      }
    }
    first[node] = from;
    end[node] = edges;
    expanded++;
  }

  /** The length for an array by node. It changes just before {@link #onExpand} only. */
  public final int nodeCapacity() {
    return first.length;
  }

  /** The length for an array by edge. It changes just before {@link #onExpand} only. */
  public final int edgeCapacity() {
    return target.length;
  }

  /** The memory that the states take. */
  public final long tableBytes() {
    return table.bytes();
  }

  /** The chain, which is expanded at the node in hand during the calls below. */
  protected final Chain chain() {
    return chain;
  }

  /** A node is about to get its edges. Throwing leaves it on the frontier. */
  protected void onExpand(int node, int transitions) {}

  /** An edge has been added for this transition of the chain. */
  protected void onEdge(int edge, int transition) {}

  /** This transition of the chain leads back to its state, and so has no edge. */
  protected void onLoop(int node, int transition) {}

  /** Whether a transition ends the run. An open one leads to the node of its successor. */
  protected Fate fate(int transition) {
    return chain.fate(transition);
  }

  private int destination(int transition) {
    Fate fate = fate(transition);
    if (fate == Fate.OPEN) {
      return START + table.add(chain.successor(transition));
    }
    return fate == Fate.HIT ? HIT : MISS;
  }

  private void reserve(int transitions) {
    if (edges + transitions > target.length) {
      int capacity = Capacity.grown((long) edges + transitions);
      rate = Arrays.copyOf(rate, capacity);
      target = Arrays.copyOf(target, capacity);
    }
    if (size() + transitions > first.length) {
      int old = first.length;
      int capacity = Capacity.grown((long) size() + transitions);
      end = Arrays.copyOf(end, capacity);
      first = Arrays.copyOf(first, capacity);
      Arrays.fill(first, old, capacity, UNEXPANDED);
      Arrays.fill(end, old, capacity, UNEXPANDED);
    }
  }
}
