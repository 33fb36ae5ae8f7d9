package dev.seldom.crossentropy.internal;

import dev.seldom.importancesampling.StateIndex;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.Arrays;

/**
 * The part of a chain seen so far, with each state's value g: its chance of reaching the target
 * without leaving that part. A state is first only known, as a successor, and later perhaps opened.
 *
 * <p>Under a horizon, a hit at time t counts for e^(-κt). Weights then grow as e^(κt), so they are
 * bounded up to the horizon.
 */
final class ValueGraph {
  /** The node for all target states, and that of the start. */
  static final int TARGET = 0;

  static final int START = 1;

  /** The value of the target. It is large so that chances below 1e-308 keep their digits. */
  static final double CERTAIN = 1e200;

  /**
   * A chance of leaving the open states that is this small beside that of a hit does not matter.
   */
  private static final double NEGLIGIBLE = 1e-4;

  private static final int MOST_EDGES = 3_000_000;
  private static final int MOST_INTEGERS = 8_000_000;
  private static final int EFFORT_PER_EDGE = 8;

  private final Chain chain;
  private final Work work;
  private final StateIndex states;
  private final int[] scratch;

  private int[] opened = new int[1024];
  private int openCount;
  // By node, which is a state's index plus 1. A node that is not open has an exit rate of NaN.
  private int[] firstEdge = {};
  private int[] endEdge = {};
  private double[] exitRates = {};
  private double[] values = {};
  private double[] leaks = {};
  // By edge. Loops and transitions that end the run in failure need none.
  private int[] heads = new int[1024];
  private double[] rates = new double[1024];
  private int edges;
  private double discount;

  ValueGraph(Chain chain, int[] start, Work work) {
    this.chain = chain;
    this.work = work;
    states = new StateIndex(start.length);
    scratch = start.clone();
    node(start);
    values[TARGET] = CERTAIN;
    leaks[TARGET] = 0;
  }

  private int node(int[] state) {
    int node = states.add(state) + 1;
    int capacity = values.length;
    if (node >= capacity) {
      int larger = Math.max(2 * capacity, 1024);
      firstEdge = Arrays.copyOf(firstEdge, larger);
      endEdge = Arrays.copyOf(endEdge, larger);
      values = Arrays.copyOf(values, larger);
      exitRates = Arrays.copyOf(exitRates, larger);
      leaks = Arrays.copyOf(leaks, larger);
      Arrays.fill(exitRates, capacity, larger, Double.NaN);
      Arrays.fill(leaks, capacity, larger, CERTAIN);
    }
    return node;
  }

  boolean isOpen(int node) {
    return !Double.isNaN(exitRates[node]);
  }

  boolean isFull() {
    return edges > MOST_EDGES || (long) states.size() * scratch.length > MOST_INTEGERS;
  }

  /** Lists the transitions out of a known state. */
  void open(int node) {
    int transitions = chain.expand(states.get(node - 1, scratch));
    double exitRate = 0;
    firstEdge[node] = edges;
    for (int t = 0; t < transitions; t++) {
      Fate fate = chain.fate(t);
      int head = fate == Fate.OPEN ? node(chain.successor(t)) : TARGET;
      if (head != node) {
        exitRate += chain.rate(t);
        if (fate != Fate.MISSED) {
          addEdge(head, chain.rate(t));
        }
      }
    }
    endEdge[node] = edges;
    exitRates[node] = exitRate;
    leaks[node] = 0;
    opened = openCount < opened.length ? opened : Arrays.copyOf(opened, 2 * openCount);
    opened[openCount++] = node;
    work.charge((EFFORT_PER_EDGE + scratch.length / 16L) * transitions);
    work.count(0);
  }

  private void addEdge(int head, double rate) {
    if (edges == heads.length) {
      heads = Arrays.copyOf(heads, 2 * edges);
      rates = Arrays.copyOf(rates, 2 * edges);
    }
    heads[edges] = head;
    rates[edges++] = rate;
  }

  /** Sets g(x) to the sum of p(x, y) g(y), and likewise the leak. Gives g's relative change. */
  double backUp(int node) {
    double value = 0;
    double leak = 0;
    for (int edge = firstEdge[node]; edge < endEdge[node]; edge++) {
      value += rates[edge] * values[heads[edge]];
      leak += rates[edge] * leaks[heads[edge]];
    }
    double stay = value > 0 || leak > 0 ? meanStay(node) : 0;
    double before = values[node];
    values[node] = value * stay;
    leaks[node] = leak * stay;
    return values[node] >= Double.MIN_NORMAL ? Math.abs(1 - before / values[node]) : 0;
  }

  /** Backs up every open state, inwards and then outwards. Gives the largest relative change. */
  double sweep() {
    double change = 0;
    for (int step = 0; step < 2 * openCount; step++) {
      double moved = backUp(opened[step < openCount ? openCount - 1 - step : step - openCount]);
      change = moved > change ? moved : change;
    }
    work.charge(edges / 4);
    work.count(0);
    return change;
  }

  /** Forgets the leaks, which opening more states has made too large. */
  void clearLeaks() {
    for (int position = 0; position < openCount; position++) {
      leaks[opened[position]] = 0;
    }
  }

  /** The chance of coming to a state that is not open, in the unit of the values. */
  double leak(int node) {
    return leaks[node];
  }

  /** Whether states that are not open may add much to a node's value. */
  boolean leaks(int node) {
    return leaks[node] > NEGLIGIBLE * values[node];
  }

  double value(int node) {
    return values[node];
  }

  /** The value of a state, or NaN if it is not open. */
  double value(int[] state) {
    int node = states.indexOf(state) + 1;
    return node > 0 && isOpen(node) ? values[node] : Double.NaN;
  }

  double meanStay(int node) {
    return 1 / (exitRates[node] + discount);
  }

  /** The rate κ. */
  double discount() {
    return discount;
  }

  void setDiscount(double rate) {
    discount = rate;
  }

  int openCount() {
    return openCount;
  }

  /** Copies the state that was opened in this place into an array, and gives that array. */
  int[] openState(int position, int[] into) {
    return states.get(opened[position] - 1, into);
  }

  int edges() {
    return edges;
  }

  int firstEdge(int node) {
    return firstEdge[node];
  }

  int endEdge(int node) {
    return endEdge[node];
  }

  int head(int edge) {
    return heads[edge];
  }

  double rate(int edge) {
    return rates[edge];
  }
}
