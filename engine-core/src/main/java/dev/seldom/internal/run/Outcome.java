package dev.seldom.internal.run;

import dev.seldom.internal.stats.Range;
import dev.seldom.model.Question;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.run.Table;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * What one method found.
 *
 * @param sampledEvents the events that went into the estimate itself
 */
public record Outcome(
    String method,
    Status status,
    Limits limits,
    OptionalLong states,
    long sampledEvents,
    List<String> warnings,
    Map<String, Double> figures,
    List<Table> tables) {

  /** Numbers below this are not reported as they are, since a double loses digits there. */
  static final double SMALLEST = 1e-300;

  /** An estimate between its limits. */
  public record Limits(double estimate, double lower, double upper, Interval interval) {

    /** The half-width over the estimate; infinite if there is no estimate other than 0. */
    public double precision() {
      double share = (upper - lower) / 2 / Math.abs(estimate);
      return Double.isNaN(share) ? Double.POSITIVE_INFINITY : share;
    }
  }

  /** An outcome that says no more than the question does. */
  public static Outcome unknown(String method, Question question) {
    Range range = Range.of(question);
    return bare(
        method,
        Status.INCOMPLETE,
        new Limits(Double.NaN, range.lower(), range.upper(), Interval.CONFIDENCE));
  }

  public static Outcome exact(String method, double value) {
    return bare(method, Status.CONVERGED, new Limits(value, value, value, Interval.BOUNDS));
  }

  private static Outcome bare(String method, Status status, Limits limits) {
    return new Outcome(
        method, status, limits, OptionalLong.empty(), 0, List.of(), Map.of(), List.of());
  }

  public boolean isConverged() {
    return status == Status.CONVERGED;
  }

  public Outcome withWarning(String warning) {
    List<String> more = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Outcome(method, status, limits, states, sampledEvents, more, figures, tables);
  }

  /** This outcome, no longer to be trusted. */
  public Outcome doubted(String reason) {
    return new Outcome(
            method, Status.UNRELIABLE, limits, states, sampledEvents, warnings, figures, tables)
        .withWarning(reason);
  }

  /**
   * Proven bounds hold however wide they are, but other limits only once they have been checked.
   */
  public static boolean hasTrustedLimits(Result result) {
    return result.status() == Status.CONVERGED
        || (result.status() == Status.INCOMPLETE && result.interval() == Interval.BOUNDS);
  }
}
