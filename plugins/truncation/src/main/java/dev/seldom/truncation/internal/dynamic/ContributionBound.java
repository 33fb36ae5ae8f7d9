package dev.seldom.truncation.internal.dynamic;

import dev.seldom.toolkit.internal.target.EventDistance;
import dev.seldom.truncation.internal.problem.ChainProblem;
import dev.seldom.truncation.internal.solver.PoissonWeights;

/**
 * Bounds on what a unit of mass can still add to the answer, by its {@link EventDistance} and the
 * steps of the uniformised chain gone by. At best each step comes one nearer with probability a,
 * the greatest approaching rate over the step rate, and none leads away:
 *
 * <pre>U(k, d) = a U(k+1, d-1) + (1-a) U(k+1, d), with U(k, 0) = P(k steps or more by the horizon)
 * </pre>
 */
public final class ContributionBound {
  /** The most steps in one pass. */
  static final int MOST_STEPS = 100_000;

  private static final int LARGEST_TABLE = 4_000_000;

  private final double[][] table;

  /** Tabulates distances up to that of the start. Further states get the same bound. */
  ContributionBound(PoissonWeights steps, double approach, int farthest) {
    boolean useful = approach < 1 && (farthest + 1L) * steps.most() <= LARGEST_TABLE;
    table = new double[steps.most() + 1][useful ? farthest + 1 : 1];
    for (int k = steps.most() - 1; k >= 0; k--) {
      table[k][0] = steps.atLeast(k);
      for (int d = 1; d < table[k].length; d++) {
        table[k][d] = approach * table[k + 1][d - 1] + (1 - approach) * table[k + 1][d];
      }
    }
  }

  /** A bound on the answer itself: the chance of enough approaching events by the horizon. */
  public static double atStart(ChainProblem problem, EventDistance distance) {
    double mean = distance.rate() * problem.question().horizon();
    int needed = distance.from(problem.model().initialState());
    return mean < Math.min(needed, MOST_STEPS) ? new PoissonWeights(mean).atLeast(needed) : 1;
  }

  long size() {
    return (long) table.length * table[0].length;
  }

  /** The bounds after this many steps, by distance. */
  double[] after(int steps) {
    return table[Math.min(steps, table.length - 1)];
  }
}
