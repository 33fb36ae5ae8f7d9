package dev.seldom.truncation.internal.builder;

import dev.seldom.toolkit.internal.chain.StateGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The strongly connected components of a graph, by Tarjan's algorithm. They are numbered so that no
 * edge leads to a higher number. An end or a frontier state is a component of its own.
 */
public final class StrongComponents {
  private static final int NONE = -1;

  private final ExploredChain graph;
  private final int[] component;

  /** The nodes, in the order of their components. */
  private final int[] order;

  private int placed;
  private int count;

  public StrongComponents(ExploredChain graph) {
    this.graph = graph;
    component = new int[graph.size()];
    order = new int[graph.size()];
    Arrays.fill(component, NONE);
    for (int end = 0; end < StateGraph.START; end++) {
      order[placed++] = end;
      component[end] = count++;
    }
    search();
  }

  public int count() {
    return count;
  }

  public int of(int node) {
    return component[node];
  }

  /** The components with a path of one or more edges to another one that is marked. */
  public BitSet leadingTo(BitSet marked) {
    BitSet leading = new BitSet(count);
    for (int node : order) {
      int own = component[node];
      for (int edge = graph.first(node); edge < graph.end(node) && !leading.get(own); edge++) {
        int next = component[graph.target(edge)];
        if (next != own && (marked.get(next) || leading.get(next))) {
          leading.set(own);
        }
      }
    }
    return leading;
  }

  /** The expanded states with a path to one of these nodes or to the frontier. */
  public BitSet statesThatMayReach(BitSet nodes) {
    return statesThatReach(node -> nodes.get(node) || graph.isFrontier(node));
  }

  /** The expanded states with a path to a node of this kind. */
  public BitSet statesThatReach(IntPredicate isGoal) {
    BitSet goals = new BitSet(count);
    for (int node = 0; node < component.length; node++) {
      if (isGoal.test(node)) {
        goals.set(component[node]);
      }
    }
    goals.or(leadingTo(goals));
    BitSet states = new BitSet(component.length);
    for (int node = StateGraph.START; node < component.length; node++) {
      if (graph.isExpanded(node) && goals.get(component[node])) {
        states.set(node);
      }
    }
    return states;
  }

  /** A depth-first search with stacks of its own, as paths may be millions of states long. */
  private void search() {
    int[] low = new int[component.length];
    int[] next = new int[component.length];
    int[] path = new int[component.length];
    int[] open = new int[component.length];
    int depth = 0;
    int opened = 0;
    int entering = StateGraph.START;
    do {
      if (entering != NONE) {
        open[opened++] = entering;
        low[entering] = opened;
        next[entering] = graph.first(entering);
        path[depth++] = entering;
        entering = NONE;
      }
      int node = path[depth - 1];
      if (next[node] < graph.end(node)) {
        int to = graph.target(next[node]);
        if (component[to] == NONE && low[to] == 0) {
          entering = to;
        } else {
          low[node] = component[to] == NONE ? Math.min(low[node], low[to]) : low[node];
          next[node]++;
        }
      } else {
        depth--;
        if (open[low[node] - 1] == node) {
          for (; opened >= low[node]; opened--) {
            order[placed++] = open[opened - 1];
            component[open[opened - 1]] = count;
          }
          count++;
        }
      }
    } while (depth > 0);
  }
}
