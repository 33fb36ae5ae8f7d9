package dev.seldom.truncation.internal;

import dev.seldom.model.Question;
import dev.seldom.sim.Chain;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Fate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The part of a chain that has been explored. Nodes {@link #HIT} and {@link #MISS} stand for the
 * ends of a run, and the others for states. A state is expanded once its edges are known; the rest
 * form the frontier. Transitions that lead back to their state are left out.
 */
final class Graph {
  static final int HIT = 0;
  static final int MISS = 1;
  static final int START = 2;

  /** The work of generating a transition and finding its successor, beside a sweep's 1. */
  static final int EDGE_COST = 60;

  private static final int UNEXPANDED = -1;
  private static final int LONGEST_ARRAY = 1 << 30;

  private final Chain chain;
  private final Means means;
  private final @Nullable ChangeOfMeasure guide;
  private final StateTable table;
  private final int[] state;
  private final boolean longRun;

  /** The work of copying and packing one state, and that of finding all its clocks' rates. */
  private final long costOfState;

  private final long costOfClocks;
  private int[] first = {0, 0, UNEXPANDED};
  private int[] end = first.clone();
  private double[] reward = new double[0];
  private double[] exposure = new double[0];
  private int[] target = new int[0];
  private double[] rate = new double[0];
  private double[] guideRate = new double[0];
  private int edges;
  private int expanded;
  private long unpaid;

  Graph(Problem problem, Means means, @Nullable ChangeOfMeasure guide) {
    this.chain = problem.chain();
    this.means = means;
    this.guide = guide;
    longRun = problem.question() instanceof Question.LongRun;
    table = new StateTable(problem.model().variables());
    state = problem.model().initialState();
    table.intern(state);
    costOfState = 3L * state.length;
    costOfClocks = 5L * problem.model().clocks().size();
  }

  /** The number of nodes, the two ends included. */
  int size() {
    return START + table.size();
  }

  int expandedStates() {
    return expanded;
  }

  int edges() {
    return edges;
  }

  boolean isGuided() {
    return guide != null;
  }

  /** Whether there is no frontier. */
  boolean isClosed() {
    return expanded == table.size();
  }

  boolean isFrontier(int node) {
    return first[node] == UNEXPANDED;
  }

  boolean isExpanded(int node) {
    return node >= START && !isFrontier(node);
  }

  /** The first edge of a node. One that is not expanded has none before its {@link #end}. */
  int first(int node) {
    return first[node];
  }

  int end(int node) {
    return end[node];
  }

  int target(int edge) {
    return target[edge];
  }

  double rate(int edge) {
    return rate[edge];
  }

  double guideRate(int edge) {
    return guideRate[edge];
  }

  double totalRate(int node) {
    return sum(rate, node);
  }

  double totalGuideRate(int node) {
    return sum(guideRate, node);
  }

  double reward(int node) {
    return reward[node];
  }

  double exposure(int node) {
    return exposure[node];
  }

  /** The variables of a state, in an array that the next call overwrites. */
  int[] state(int node) {
    table.read(node - START, state);
    return state;
  }

  boolean isTarget(int node) {
    return chain.isTarget(state(node));
  }

  /** Finds the edges of a frontier state. */
  void expand(int node) {
    owe(EDGE_COST + costOfState);
    int transitions = chain.expand(state(node));
    reserve(transitions);
    if (guide != null) {
      chain.steer(guide, 0);
    }
    int from = edges;
    for (int t = 0; t < transitions; t++) {
      owe(EDGE_COST + costOfState);
      int to = destination(t);
      if (to != node) {
        target[edges] = to;
        rate[edges] = chain.rate(t);
        if (guide != null) {
          guideRate[edges] = chain.steeredRate(t);
        }
        edges++;
      }
    }
    if (longRun) {
      reward[node] = chain.rewardRate();
      exposure[node] = chain.exposureRate();
    }
    first[node] = from;
    end[node] = edges;
    expanded++;
    unpaid += costOfClocks;
  }

  /** The memory that it takes, with what solvers keep for each node and edge. */
  double bytes() {
    return (double) table.bytes() + 104.0 * first.length + 36.0 * target.length;
  }

  /** The next capacity of an array that must hold this much. */
  static int grown(long needed) {
    if (needed > LONGEST_ARRAY) {
      throw new Means.Exhausted(Means.NO_MEMORY);
    }
    return (int) (needed + needed / 2 + 64);
  }

  private int destination(int transition) {
    Fate fate = chain.fate(transition);
    if (fate == Fate.OPEN) {
      return START + table.intern(chain.successor(transition));
    }
    return fate == Fate.HIT ? HIT : MISS;
  }

  private double sum(double[] rates, int node) {
    double total = 0;
    for (int edge = first[node]; edge < end[node]; edge++) {
      total += rates[edge];
    }
    return total;
  }

  /** Records work, and pays in lumps. One state of a large model can run up many of them. */
  void owe(long work) {
    unpaid += work;
    if (unpaid > 100_000) {
      long due = unpaid;
      unpaid = 0;
      means.spend(due);
      if (!Means.fits(bytes())) {
        throw new Means.Exhausted(Means.NO_MEMORY);
      }
    }
  }

  private void reserve(int transitions) {
    if (edges + transitions > target.length) {
      int capacity = grown((long) edges + transitions);
      rate = Arrays.copyOf(rate, capacity);
      guideRate = Arrays.copyOf(guideRate, guide == null ? 0 : capacity);
      target = Arrays.copyOf(target, capacity);
    }
    if (expanded == 0 || size() + transitions > first.length) {
      int old = first.length;
      int capacity = grown((long) size() + transitions);
      reward = Arrays.copyOf(reward, longRun ? capacity : 0);
      exposure = Arrays.copyOf(exposure, longRun ? capacity : 0);
      end = Arrays.copyOf(end, capacity);
      first = Arrays.copyOf(first, capacity);
      Arrays.fill(first, old, capacity, UNEXPANDED);
      Arrays.fill(end, old, capacity, UNEXPANDED);
    }
  }
}
