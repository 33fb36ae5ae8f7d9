package dev.seldom.internal.run;

import dev.seldom.internal.stats.Estimate;

/**
 * What a run is doing, and how far it has come. Unknown numbers are NaN.
 *
 * @param stage planning, sampling or solving
 * @param phase the same in the method's own words
 * @param precision the interval's half-width over the estimate
 * @param error the standard error over the estimate
 * @param eventsNeeded how many more a sample is likely to need
 */
public record Activity(
    String method,
    String stage,
    String phase,
    double estimate,
    double lower,
    double upper,
    double precision,
    double targetPrecision,
    double error,
    double effectiveSize,
    double eventsNeeded,
    long states) {

  public boolean isSampling() {
    return stage.equals("sampling");
  }

  static Activity of(String method, String stage) {
    return starting(method, stage, stage);
  }

  static Activity planning(String method, String phase) {
    return starting(method, "planning", phase);
  }

  private static Activity starting(String method, String stage, String phase) {
    double none = Double.NaN;
    return new Activity(method, stage, phase, none, none, none, none, none, none, none, none, 0);
  }

  static Activity sampling(String method, Estimate soFar, Ledger ledger, double targetPrecision) {
    return new Activity(
        method,
        "sampling",
        "sampling",
        soFar.value().toDouble(),
        soFar.lower(),
        soFar.upper(),
        soFar.precision(),
        targetPrecision,
        soFar.error(),
        ledger.sample().effectiveSize(),
        (double) ledger.events() * Math.max(0, ledger.growthAhead() - 1),
        0);
  }

  static Activity solving(
      String method, Outcome.Limits soFar, long states, double targetPrecision) {
    return new Activity(
        method,
        "solving",
        "solving",
        soFar.estimate(),
        soFar.lower(),
        soFar.upper(),
        soFar.precision(),
        targetPrecision,
        soFar.precision(),
        Double.NaN,
        Double.NaN,
        states);
  }
}
