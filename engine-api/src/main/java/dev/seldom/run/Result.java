package dev.seldom.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** The answer to one question. Immutable. The engine implements it, and may add methods. */
public interface Result {
  /** Figure: the standard error over the estimate. */
  String RELATIVE_ERROR = "relative-error";

  /** Figure: log of an observation's second moment over log of its mean; 2 is the best there is. */
  String RAT = "rat";

  /** Figure: -log10 of the estimate's variance times the seconds, pilots included. */
  String EFF = "eff";

  /** Figure: the squared sum of the observations' rewards over the sum of their squares. */
  String EFFECTIVE_SAMPLE_SIZE = "effective-sample-size";

  /** Figure: the number of replications, cycles or stretches in the estimate. */
  String OBSERVATIONS = "observations";

  /** Figure: the number of batches in the estimate. */
  String BATCHES = "batches";

  /** Figure: how many of the events went into pilots and learning. */
  String PILOT_EVENTS = "pilot-events";

  /** Figure, in a comparison: how many times longer plain simulation needs for this precision. */
  String GAIN = "gain";

  /** The title of the table whose columns are events (or states), estimate, lower and upper. */
  String CONVERGENCE = "Convergence";

  /** The question's name. */
  String question();

  /** The method that gave the answer, never {@code auto}. */
  String method();

  Status status();

  /** The estimate; NaN if the run ended before there was any. */
  double estimate();

  /** The lower limit; it may be infinite unless the result has converged. */
  double lower();

  /** The upper limit; it may be infinite unless the result has converged. */
  double upper();

  Interval interval();

  /** Whether the answer keeps its query's bound, judged by the limits; empty if there is none. */
  default Optional<Truth> verdict() {
    return Optional.empty();
  }

  /** The confidence level that was asked for. */
  double confidence();

  /** The events simulated, pilots included. */
  long events();

  /** The most states held at once, for a numeric method. */
  OptionalLong states();

  /** The wall time of the whole question. */
  double seconds();

  /** The seed that repeats this result. */
  long seed();

  List<String> warnings();

  /** In a line, what {@code auto} chose and why; empty if a method was named. */
  Optional<String> choice();

  /** The values of the study's parameters, in order. */
  Map<String, Double> parameters();

  /** Finite numbers about the run, such as {@link #RELATIVE_ERROR}, in a fixed order. */
  Map<String, Double> figures();

  /** {@link #CONVERGENCE} first, if there is any, and then what the method learned. */
  List<Table> tables();

  /**
   * The ways that carry most of the answer, the largest first: a fault tree's cut sets or, if an
   * explanation was asked for, the target's alternatives or the rare steps that lead to it.
   */
  default List<Way> ways() {
    return List.of();
  }

  /** A typical path to the target, if an explanation was asked for and the question has one. */
  default Optional<SamplePath> path() {
    return Optional.empty();
  }
}
