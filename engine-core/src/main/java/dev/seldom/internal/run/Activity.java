package dev.seldom.internal.run;

import dev.seldom.internal.stats.Estimate;
import dev.seldom.internal.stats.Sample;

/**
 * What a run is doing, and how far it has come. Unknown numbers are NaN.
 *
 * @param stage planning, sampling or solving
 * @param phase the same in the method's own words
 * @param precision the interval's half-width over the estimate
 * @param error the standard error over the estimate
 */
public record Activity(
    String method,
    String stage,
    String phase,
    double estimate,
    double precision,
    double error,
    double effectiveSize,
    long states) {

  static Activity of(String method, String stage) {
    return starting(method, stage, stage);
  }

  static Activity planning(String method, String phase) {
    return starting(method, "planning", phase);
  }

  private static Activity starting(String method, String stage, String phase) {
    return new Activity(method, stage, phase, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);
  }

  static Activity sampling(String method, Estimate soFar, Sample sample) {
    double value = soFar.value().toDouble();
    return new Activity(
        method,
        "sampling",
        "sampling",
        value,
        soFar.precision(),
        soFar.error(),
        sample.effectiveSize(),
        0);
  }

  static Activity solving(String method, Outcome.Limits soFar, long states) {
    double precision = soFar.precision();
    return new Activity(
        method, "solving", "solving", soFar.estimate(), precision, precision, Double.NaN, states);
  }
}
