package dev.seldom.truncation.internal.builder;

import dev.seldom.toolkit.internal.chain.Capacity;
import dev.seldom.toolkit.internal.chain.StateGraph;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Grows a graph where the most probability leaves the states that were solved. It passes that mass
 * on along the jump probabilities, heaviest first, so it can run far ahead of the last solution.
 */
public final class FrontierExplorer {
  /** States within this factor of the heaviest are taken in one wave. */
  private static final double WAVE = 8;

  private final ExploredChain graph;
  private final BitSet done = new BitSet();
  private double[] mass;

  public FrontierExplorer(ExploredChain graph) {
    this.graph = graph;
    mass = new double[graph.size()];
    done.set(0, StateGraph.START);
  }

  /** Declares that a state's mass is accounted for. */
  public void markSolved(int node) {
    done.set(node);
  }

  /** The nodes whose mass is accounted for. */
  public BitSet solved() {
    return (BitSet) done.clone();
  }

  /** Records mass that flows into a state, on any scale that all calls share. */
  public void addInflow(int node, double amount) {
    mass[node] += amount;
  }

  /** Expands states until there are this many, or no frontier is left. */
  public void growTo(int states) {
    makeRoom();
    IntList waiting = new IntList();
    for (int node = done.nextClearBit(0); node < graph.size(); node = done.nextClearBit(node + 1)) {
      waiting.add(node);
    }
    while (graph.expandedStates() < states && waiting.size() > 0) {
      waiting = wave(waiting, states);
    }
  }

  /** Takes the heavy states and those that they make heavy. Gives the states left waiting. */
  private IntList wave(IntList waiting, int states) {
    double heaviest = 0;
    for (int i = 0; i < waiting.size(); i++) {
      heaviest = Math.max(heaviest, mass[waiting.get(i)]);
    }
    double threshold = Math.min(heaviest, Double.MAX_VALUE) / WAVE;
    IntList left = new IntList();
    for (int i = 0; i < waiting.size() && graph.expandedStates() < states; i++) {
      int node = waiting.get(i);
      if (mass[node] < threshold) {
        left.add(node);
      } else {
        int known = graph.size();
        passOn(node);
        for (int found = known; found < graph.size(); found++) {
          waiting.add(found);
        }
      }
    }
    return left;
  }

  private void makeRoom() {
    if (graph.size() > mass.length) {
      mass = Arrays.copyOf(mass, Capacity.grown(graph.size()));
    }
  }

  private void passOn(int node) {
    if (graph.isFrontier(node)) {
      graph.expand(node);
    }
    makeRoom();
    markSolved(node);
    double total = graph.totalRate(node);
    for (int edge = graph.first(node); edge < graph.end(node); edge++) {
      mass[graph.target(edge)] += mass[node] * (graph.rate(edge) / total);
    }
  }
}
