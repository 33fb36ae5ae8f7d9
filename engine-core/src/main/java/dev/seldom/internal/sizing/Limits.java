package dev.seldom.internal.sizing;

import dev.seldom.internal.run.Outcome;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import java.util.Optional;

/** Limits of an answer that can be relied on. */
record Limits(double lower, double estimate, double upper) {
  /** Bounds hold only up to rounding, which must not decide a tie with the target. */
  private static final double ROUNDING = 1e-12;

  /** An error that a solver has only estimated may be this many times larger. */
  private static final double APPROXIMATION = 3;

  /** Those of a converged result, or proven bounds; no others can be trusted. */
  static Optional<Limits> of(Result result, double target) {
    double lower = result.lower();
    double upper = result.upper();
    if (!Outcome.hasTrustedLimits(result) || !(lower <= upper)) {
      return Optional.empty();
    }
    if (lower == target && upper == target) {
      return Optional.of(new Limits(target, target, target));
    }
    double doubt =
        result.interval() == Interval.APPROXIMATE ? (APPROXIMATION - 1) * (upper - lower) / 2 : 0;
    return Optional.of(
        new Limits(
            lower * (1 - Math.copySign(ROUNDING, lower)) - doubt,
            result.estimate(),
            upper * (1 + Math.copySign(ROUNDING, upper)) + doubt));
  }

  /** The half-width over the estimate. */
  double precision() {
    return upper == lower ? 0 : (upper - lower) / 2 / Math.abs(estimate);
  }

  /** These limits, half as far again apart. */
  Limits widened() {
    double margin = Double.isFinite(upper - lower) ? (upper - lower) / 4 : 0;
    return new Limits(lower - margin, estimate, upper + margin);
  }

  /** 1 if these lie wholly above the others, -1 if wholly below, or else 0. */
  int compareWith(Limits other) {
    return lower > other.upper ? 1 : upper < other.lower ? -1 : 0;
  }
}
