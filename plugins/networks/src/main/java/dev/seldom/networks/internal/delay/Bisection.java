package dev.seldom.networks.internal.delay;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/** Searches on an interval. They suit functions that jump or overflow, and need no bracket. */
final class Bisection {
  private static final int STEPS = 40;

  private Bisection() {}

  /** The end of the stretch from 0 on which a test holds, or {@code high} if it holds there. */
  static double edge(DoublePredicate holds, double high) {
    if (!(high > 0 && Double.isFinite(high)) || holds.test(high)) {
      return high;
    }
    double accuracy = Math.scalb(high, -STEPS);
    // The solver takes two values a step, and gives the middle of its last interval.
    double middle =
        new BisectionSolver(accuracy)
            .solve(4 * STEPS, x -> x == 0 || holds.test(x) ? 1 : -1, 0, high);
    return Math.max(0, middle - accuracy);
  }

  /** Where a concave function peaks between 0 and {@code high}. */
  static double peak(DoubleUnaryOperator concave, double high) {
    return edge(x -> concave.applyAsDouble(x) > concave.applyAsDouble(x * (1 - 1e-6)), high);
  }
}
