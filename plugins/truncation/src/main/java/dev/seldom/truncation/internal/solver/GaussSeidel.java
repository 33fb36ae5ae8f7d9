package dev.seldom.truncation.internal.solver;

import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.problem.WorkBudget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bounds on the stationary distribution of an irreducible chain, by symmetric Gauss-Seidel sweeps.
 *
 * <p>The time spent in each state between two visits to a pivot is a series {@code d + Gd + GGd +
 * ...} without negative terms. If one term lies between a and b times the one before in every
 * state, so do all later ones (Collatz and Wielandt). The rest of the series thus lies between
 * {@code a/(1-a)} and {@code b/(1-b)} times that term, which also sums the slowest mode at once.
 * {@link NesterovAcceleration} brings a and b together sooner.
 */
public final class GaussSeidel {
  /** The double sweeps that make one term. */
  private static final int SWEEPS_PER_TERM = 10;

  /** The pivot moves to a state that is visited this much more often. */
  private static final double BETTER_PIVOT = 100;

  private final WorkBudget budget;
  private final int size;
  private final int[] blocks;
  private final double[] totalRate;

  /** A state's time as a sum over its predecessors' times. */
  private final SparseMatrix balance;

  /** The states that other blocks read. Copies of them follow the states in {@link #increment}. */
  private final int[] shared;

  private final double[] increment;
  private final double[] sum;
  private final OccupancyBounds bounds;
  private double[] term;
  private double[] previous;
  private int pivot;
  private NesterovAcceleration acceleration = new NesterovAcceleration();

  public GaussSeidel(SparseMatrix rates, WorkBudget budget) {
    this.budget = budget;
    size = rates.size();
    blocks = rates.blocks();
    balance = rates.transposed();
    totalRate = new double[size];
    for (int i = 0; i < size; i++) {
      totalRate[i] = rates.rowSum(i);
      for (int e = balance.start[i]; e < balance.start[i + 1]; e++) {
        balance.value[e] /= totalRate[i];
      }
    }
    shared = separateBlocks();
    increment = new double[size + shared.length];
    sum = new double[size];
    term = new double[size];
    previous = new double[size];
    bounds = new OccupancyBounds(size);
    restartAt(0);
  }

  /** The work of one {@link #advance}. */
  static long cost(SparseMatrix rates) {
    return (2 * SWEEPS_PER_TERM + 2) * rates.sweepCost();
  }

  /** Adds a term. The bounds that it gives are overwritten by the next call. */
  public OccupancyBounds advance() {
    int busiest = pivot;
    for (int i = 0; i < size; i++) {
      busiest = visits(i) > visits(busiest) ? i : busiest;
    }
    if (visits(busiest) > BETTER_PIVOT * visits(pivot)) {
      restartAt(busiest);
    }
    double[] spare = previous;
    previous = term;
    term = spare;
    sumTerm();
    Enclosure ratio = ratios(previous, term);
    bound(ratio);
    acceleration.extrapolate(ratio, sum, term, increment);
    return bounds;
  }

  /** The least and the greatest factor by which an entry changed; infinite if one appeared. */
  public static Enclosure ratios(double[] before, double[] after) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = 0;
    for (int i = 0; i < before.length; i++) {
      if (Math.max(before[i], after[i]) > 1e30 * OccupancyBounds.NEGLIGIBLE) {
        double ratio = after[i] / before[i];
        least = ratio < least ? ratio : least;
        greatest = ratio > greatest ? ratio : greatest;
      }
    }
    return new Enclosure(Math.min(least, greatest), greatest).widened(2e-15);
  }

  private double visits(int state) {
    return sum[state] * totalRate[state];
  }

  private void restartAt(int state) {
    pivot = state;
    acceleration = new NesterovAcceleration();
    Arrays.fill(increment, 0);
    increment[pivot] = OccupancyBounds.SCALE * 0x1p-60;
    sweep(true);
    sweep(false);
    System.arraycopy(increment, 0, sum, 0, size);
    increment[pivot] = 0;
    sumTerm();
  }

  private void sumTerm() {
    budget.prepay(cost(balance));
    Arrays.fill(term, 0);
    for (int i = 0; i < SWEEPS_PER_TERM; i++) {
      sweep(true);
      sweep(false);
    }
    GthElimination.addMultiple(sum, 1, term, size);
  }

  private void bound(Enclosure ratio) {
    double least = ratio.lower() < 1 ? ratio.lower() / (1 - ratio.lower()) : 0;
    double most = ratio.upper() / (1 - ratio.upper());
    for (int i = 0; i < size; i++) {
      bounds.lower[i] = sum[i] + least * term[i];
      bounds.upper[i] =
          ratio.upper() < 1
              ? sum[i] + most * term[i] + OccupancyBounds.NEGLIGIBLE
              : Double.POSITIVE_INFINITY;
    }
  }

  private void sweep(boolean forward) {
    for (int copy = 0; copy < shared.length; copy++) {
      increment[size + copy] = increment[shared[copy]];
    }
    budget.inParallel(blocks.length - 1, block -> sweep(blocks[block], blocks[block + 1], forward));
  }

  private void sweep(int from, int to, boolean forward) {
    if (forward) {
      for (int i = from; i < to; i++) {
        update(i);
      }
    } else {
      for (int i = to - 1; i >= from; i--) {
        update(i);
        term[i] += increment[i];
      }
    }
  }

  private void update(int state) {
    if (state != pivot) {
      double time = balance.rowTimes(state, increment);
      increment[state] = time < OccupancyBounds.NEGLIGIBLE ? 0 : time;
    }
  }

  /** Points each block to copies of the other blocks' states, so that they can be swept at once. */
  private int[] separateBlocks() {
    IntStream.Builder originals = IntStream.builder();
    int next = size;
    int[] copy = new int[size];
    for (int block = 0; block < blocks.length - 1; block++) {
      for (int e = balance.start[blocks[block]]; e < balance.start[blocks[block + 1]]; e++) {
        int source = balance.column[e];
        if (source < blocks[block] || source >= blocks[block + 1]) {
          if (copy[source] == 0) {
            copy[source] = next++;
            originals.add(source);
          }
          balance.column[e] = copy[source];
        }
      }
    }
    return originals.build().toArray();
  }
}
