package dev.seldom.antcolony.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.importancesampling.StateIndex;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * The states that ants have visited, their transitions, and the pheromone on them. The start is
 * state 0.
 *
 * <p>A state holds the probability of its best known path to the target, that of all its known
 * paths, and its <i>mystery</i>: the probability of the paths not accounted for yet, 1 at first.
 * The true chance of a hit always lies between the sum and the sum plus the mystery. With a horizon
 * T, a path that takes time t counts exp(-t/T). A hit counts by its {@link Episodes#worth}.
 */
final class Ground {
  /** Where an edge leads, if not to a state. */
  static final int HIT = -1;

  static final int MISSED = -2;

  private static final int MOST_STATES = 300_000;
  private static final int MOST_VALUES = 1 << 22;
  private static final int MOST_EDGES = 1_500_000;

  private final Chain chain;
  private final ToDoubleFunction<int[]> worth;
  private final double discount;
  private final StateIndex states;
  private final int[] vector;

  // By state. One that has only been seen from a neighbour has the first edge -1.
  private int[] firstEdge = new int[0];
  private int[] endEdge = new int[0];
  private double[] totalRate = new double[0];
  private double[] best = new double[0];
  private double[] sum = new double[0];
  private double[] mystery = new double[0];
  private int visited;

  // By edge.
  private int edges;
  private int[] head = new int[0];
  private double[] rate = new double[0];
  private double[] hitRate = new double[0];

  Ground(Episodes episodes) {
    chain = episodes.chain();
    worth = episodes.hitWorth();
    double horizon = episodes.question().horizon();
    discount = horizon > 0 ? 1 / horizon : 0;
    vector = episodes.model().initialState();
    states = new StateIndex(vector.length);
    see(vector);
  }

  /** Lists a state's edges on the first visit, in the chain's order. False if memory is used up. */
  boolean visit(int state) {
    if (isVisited(state)) {
      return true;
    }
    if (isFull()) {
      return false;
    }
    int transitions = chain.expand(vector(state));
    if (edges + transitions > head.length) {
      head = Arrays.copyOf(head, 2 * (edges + transitions));
      rate = Arrays.copyOf(rate, head.length);
      hitRate = Arrays.copyOf(hitRate, head.length);
    }
    firstEdge[state] = edges;
    for (int t = 0; t < transitions; t++) {
      Fate fate = chain.fate(t);
      head[edges] = fate == Fate.OPEN ? see(chain.successor(t)) : fate == Fate.HIT ? HIT : MISSED;
      hitRate[edges] =
          fate == Fate.HIT ? chain.rate(t) * worth.applyAsDouble(chain.successor(t)) : 0;
      rate[edges++] = chain.rate(t);
    }
    endEdge[state] = edges;
    totalRate[state] = chain.totalRate() + discount;
    visited++;
    return true;
  }

  /** Renews a visited state's pheromone from that of its successors. */
  void mark(int state) {
    double newBest = 0;
    double newSum = 0;
    double newMystery = 0;
    for (int edge = firstEdge[state]; edge < endEdge[state]; edge++) {
      newBest = Math.max(newBest, bestVia(edge));
      newSum += sumVia(edge);
      newMystery += mysteryVia(edge);
    }
    double scale = totalRate[state] > 0 ? 1 / totalRate[state] : 0;
    best[state] = newBest * scale;
    sum[state] = newSum * scale;
    mystery[state] = newMystery * scale;
  }

  /** An edge's pheromone, up to a factor that is the same for all edges of its state. */
  double bestVia(int edge) {
    return head[edge] >= 0 ? rate[edge] * best[head[edge]] : hitRate[edge];
  }

  double sumVia(int edge) {
    return head[edge] >= 0 ? rate[edge] * sum[head[edge]] : hitRate[edge];
  }

  double mysteryVia(int edge) {
    return head[edge] >= 0 ? rate[edge] * mystery[head[edge]] : 0;
  }

  /** The sum of a quantity over a state's edges. */
  double total(int state, IntToDoubleFunction byEdge) {
    double total = 0;
    for (int edge = firstEdge[state]; edge < endEdge[state]; edge++) {
      total += byEdge.applyAsDouble(edge);
    }
    return total;
  }

  boolean isVisited(int state) {
    return firstEdge[state] >= 0;
  }

  boolean isFull() {
    return states.size() > Math.min(MOST_STATES, MOST_VALUES / (1 + vector.length))
        || edges > MOST_EDGES;
  }

  /** How many states are numbered, visited or not. */
  int size() {
    return states.size();
  }

  int visited() {
    return visited;
  }

  /** A state's variables, in an array that the next call overwrites. */
  int[] vector(int state) {
    return states.get(state, vector);
  }

  int firstEdge(int state) {
    return firstEdge[state];
  }

  int endEdge(int state) {
    return endEdge[state];
  }

  int head(int edge) {
    return head[edge];
  }

  double rate(int edge) {
    return rate[edge];
  }

  /** The sum of a state's rates and the discount. */
  double totalRate(int state) {
    return totalRate[state];
  }

  double best(int state) {
    return best[state];
  }

  double sum(int state) {
    return sum[state];
  }

  double mystery(int state) {
    return mystery[state];
  }

  private int see(int[] variables) {
    int state = states.add(variables);
    if (state == firstEdge.length) {
      int length = 2 * state + 16;
      firstEdge = Arrays.copyOf(firstEdge, length);
      endEdge = Arrays.copyOf(endEdge, length);
      totalRate = Arrays.copyOf(totalRate, length);
      best = Arrays.copyOf(best, length);
      sum = Arrays.copyOf(sum, length);
      mystery = Arrays.copyOf(mystery, length);
      Arrays.fill(firstEdge, state, length, -1);
      Arrays.fill(mystery, state, length, 1);
    }
    return state;
  }
}
