package dev.seldom.networks.internal.delay;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Searches on an interval. They suit functions that jump or overflow, and need no bracket. */
public final class Search {
  private static final int STEPS = 40;

  private Search() {}

  /** The end of the stretch from 0 on which a test holds, or {@code high} if it holds there. */
  public static double edge(DoublePredicate holds, double high) {
    if (holds.test(high)) {
      return high;
    }
    double inside = 0;
    double outside = high;
    for (int step = 0; step < STEPS; step++) {
      double middle = (inside + outside) / 2;
      if (holds.test(middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  /** Where a concave function peaks between 0 and {@code high}. */
  public static double peak(DoubleUnaryOperator concave, double high) {
    return edge(x -> concave.applyAsDouble(x) > concave.applyAsDouble(x * (1 - 1e-6)), high);
  }
}
