package dev.seldom.importancesampling.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.importancesampling.StateIndex;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * The part of a chain that has been explored, as a sparse matrix. States join it in the order of
 * their likeliest path from the start (Dijkstra), so that it is unlikely to be left.
 *
 * <p>A row is a state that has been expanded; the start is row 0. Transitions that change nothing
 * are left out.
 */
final class Region {
  /** Where a transition leads, if not to a row. */
  static final int HIT = -1;

  static final int MISSED = -2;
  static final int OUTSIDE = -3;

  private static final int MOST_STATES = 800_000;
  private static final int MOST_VALUES = 1 << 24;
  private static final int MOST_TRANSITIONS = 5_000_000;
  private static final int EFFORT_PER_TRANSITION = 6;
  private static final int VARIABLES_PER_EFFORT = 8;

  private record Lead(int state, double distance) {}

  private final Chain chain;
  private final ToDoubleFunction<int[]> worth;
  private final Work work;
  private final int[] state;
  private final StateIndex seen;
  private final PriorityQueue<Lead> frontier =
      new PriorityQueue<>(Comparator.comparingDouble(Lead::distance));

  // By index in `seen`.
  private double[] distance = new double[16];
  private int[] rowOf = new int[16];

  // By row.
  private int rows;
  private int[] stateOf = new int[16];
  private int[] first = new int[17];
  private double[] totalRate = new double[16];

  // By transition: an index in `seen`, or HIT or MISSED.
  private int[] successor = new int[16];
  private double[] rate = new double[16];
  private boolean touchesTarget;

  Region(Episodes episodes, Work work) {
    chain = episodes.chain();
    worth = episodes.hitWorth();
    this.work = work;
    state = episodes.model().initialState();
    seen = new StateIndex(state.length);
    reach(state, 0);
  }

  /** Expands states until there are this many rows, or none are left, or memory is used up. */
  void growTo(int wanted) {
    while (rows < wanted && canGrow()) {
      Lead lead = frontier.remove();
      if (rowOf[lead.state()] == OUTSIDE) {
        expand(lead);
      }
    }
  }

  boolean canGrow() {
    return !frontier.isEmpty()
        && seen.size() < Math.min(MOST_STATES, MOST_VALUES / (1 + state.length))
        && first[rows] < MOST_TRANSITIONS;
  }

  boolean touchesTarget() {
    return touchesTarget;
  }

  int rows() {
    return rows;
  }

  /** The first transition of a row. Those of the next row follow its last. */
  int first(int row) {
    return first[row];
  }

  double totalRate(int row) {
    return totalRate[row];
  }

  /** The rate of a transition, times its worth if it hits. */
  double rate(int transition) {
    return rate[transition];
  }

  /** For each transition the row that it leads to, or else HIT, MISSED or OUTSIDE. */
  int[] destinations() {
    int[] destinations = new int[first[rows]];
    Arrays.setAll(destinations, t -> successor[t] < 0 ? successor[t] : rowOf[successor[t]]);
    return destinations;
  }

  /** The states, numbered by row. */
  StateIndex states() {
    StateIndex states = new StateIndex(state.length);
    for (int row = 0; row < rows; row++) {
      states.add(seen.get(stateOf[row], state));
    }
    return states;
  }

  private void expand(Lead lead) {
    int transitions = chain.expand(seen.get(lead.state(), state));
    int end = first[rows];
    makeRoom(end + transitions);
    for (int t = 0; t < transitions; t++) {
      work.charge(EFFORT_PER_TRANSITION + state.length / VARIABLES_PER_EFFORT);
      Fate fate = chain.fate(t);
      int next = fate == Fate.HIT ? HIT : MISSED;
      if (fate == Fate.OPEN) {
        next =
            reach(
                chain.successor(t), lead.distance() + Math.log(chain.totalRate() / chain.rate(t)));
      }
      if (next != lead.state()) {
        successor[end] = next;
        rate[end++] = chain.rate(t) * (next == HIT ? worth.applyAsDouble(chain.successor(t)) : 1);
        totalRate[rows] += chain.rate(t);
        touchesTarget |= next == HIT;
      }
    }
    rowOf[lead.state()] = rows;
    stateOf[rows++] = lead.state();
    first[rows] = end;
    work.charge(state.length / VARIABLES_PER_EFFORT);
    work.count(0);
  }

  /** Notes a path to a state, whose probability is exp(-length), and gives the state's index. */
  private int reach(int[] next, double length) {
    int known = seen.size();
    int index = seen.add(next);
    if (index == distance.length) {
      distance = Arrays.copyOf(distance, 2 * index);
      rowOf = Arrays.copyOf(rowOf, 2 * index);
    }
    if (index == known) {
      rowOf[index] = OUTSIDE;
    }
    if (index == known || length < distance[index]) {
      distance[index] = length;
      frontier.add(new Lead(index, length));
    }
    return index;
  }

  private void makeRoom(int transitions) {
    if (transitions > rate.length) {
      successor = Arrays.copyOf(successor, 2 * transitions);
      rate = Arrays.copyOf(rate, 2 * transitions);
    }
    if (rows == stateOf.length) {
      stateOf = Arrays.copyOf(stateOf, 2 * rows);
      totalRate = Arrays.copyOf(totalRate, 2 * rows);
      first = Arrays.copyOf(first, 2 * rows + 1);
    }
  }
}
