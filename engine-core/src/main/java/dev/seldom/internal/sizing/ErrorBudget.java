package dev.seldom.internal.sizing;

import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Spends the search's probability of error over its looks (alpha spending). A look can put its
 * point on the wrong side only by missing on one side, and those chances sum to less than the
 * whole.
 */
final class ErrorBudget {
  /**
   * A look takes this over its precision as its share of what is left. A higher confidence costs a
   * rough look next to nothing, so most is kept for the fine ones.
   */
  private static final double SHARE_BY_PRECISION = 0.004;

  private static final double GREATEST_SHARE = 0.2;

  /** A confidence nearer to 1 could not be told from it. */
  private static final double LEAST_ERROR = 1e-15;

  private double left;

  ErrorBudget(double confidence) {
    left = 1 - confidence;
  }

  /** The confidence for a look of this precision, as a short decimal. */
  double confidenceFor(double precision) {
    double oneSided = left * Math.min(GREATEST_SHARE, SHARE_BY_PRECISION / precision);
    BigDecimal error = BigDecimal.valueOf(Math.max(LEAST_ERROR, 2 * oneSided));
    return BigDecimal.ONE
        .subtract(error.round(new MathContext(2, RoundingMode.DOWN)))
        .doubleValue();
  }

  /** Only a confidence interval can miss by chance, so a solver's result is free. */
  void spend(Result look) {
    if (look.interval() == Interval.CONFIDENCE) {
      left -= (1 - look.confidence()) / 2;
    }
  }
}
