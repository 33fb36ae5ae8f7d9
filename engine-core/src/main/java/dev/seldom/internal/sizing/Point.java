package dev.seldom.internal.sizing;

import dev.seldom.model.InputException;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.run.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** One value of the parameter, and what the looks at it have shown. */
final class Point {
  /** No method is asked for more: an answer this near the target is taken to be a tie. */
  static final double FINEST = 1e-10;

  /** A rough run can fail a check by chance, so one that does is followed by a single finer one. */
  private static final int MOST_UNRELIABLE = 2;

  private final double value;
  private final Query.Bound target;
  private final List<Limits> seen = new ArrayList<>();
  private Optional<Result> result = Optional.empty();
  private Optional<InputException> refusal = Optional.empty();
  private Truth meets = Truth.UNDECIDED;
  private double precision = Double.POSITIVE_INFINITY;
  private int sample;
  private double firstPrecision;
  private int unreliable;
  private boolean unfinished;
  private boolean unstable;

  Point(double value, Query.Bound target) {
    this.value = value;
    this.target = target;
  }

  /**
   * Takes the result of a look, for which this precision was asked of the sample with this number.
   */
  void add(Result look, double asked, int number) {
    boolean continued = number == sample;
    sample = number;
    firstPrecision = continued ? firstPrecision : asked;
    Optional<Limits> limits = Limits.of(look, target.value());
    Truth verdict = limits.map(it -> target.given(it.lower(), it.upper())).orElse(Truth.UNDECIDED);
    unfinished = look.status() == Status.INCOMPLETE;
    precision = limits.map(Limits::precision).filter(reached -> reached < asked).orElse(asked);
    if (look.status() == Status.UNRELIABLE) {
      // What a finer look finds fault with, the rougher ones may have missed.
      unreliable++;
      seen.clear();
      meets = Truth.UNDECIDED;
    }
    boolean addsNothing = verdict == Truth.UNDECIDED && (isDecided() || isWider(look));
    if (!addsNothing) {
      result = Optional.of(look);
      meets = verdict;
      if (continued && limits.isPresent()) {
        seen.remove(seen.size() - 1);
      }
      limits.ifPresent(seen::add);
    }
  }

  /** Whether a look that was cut short got less far than the one before. */
  private boolean isWider(Result look) {
    return unfinished
        && limits().isPresent()
        && result
            .filter(old -> !(look.upper() - look.lower() < old.upper() - old.lower()))
            .isPresent();
  }

  /** Adds to its result what leaves the limits as they are. */
  void amend(UnaryOperator<Result> change) {
    result = result.map(change);
  }

  void refuse(InputException reason, boolean hasNoSteadyState) {
    refusal = Optional.of(reason);
    unstable = hasNoSteadyState;
  }

  double value() {
    return value;
  }

  /** Whether the answer meets the target. */
  Truth meets() {
    return meets;
  }

  boolean isDecided() {
    return meets != Truth.UNDECIDED;
  }

  /** The look that tells most. */
  Optional<Result> result() {
    return result;
  }

  /** The latest limits that can be trusted. */
  Optional<Limits> limits() {
    return seen.isEmpty() ? Optional.empty() : Optional.of(seen.get(seen.size() - 1));
  }

  /** The limits of all the samples that can be trusted. */
  List<Limits> allLimits() {
    return seen;
  }

  /** What the latest look reached, or else was asked for. */
  double precision() {
    return precision;
  }

  /** The number of the latest sample. */
  int sample() {
    return sample;
  }

  /** The precision for which the latest sample's method was chosen. */
  double firstPrecision() {
    return firstPrecision;
  }

  /** Whether its result is that of one sound sample, unlike a solver's, a ratio or a quantile. */
  boolean isOneSample() {
    return result
        .filter(it -> it.status() == Status.CONVERGED && it.figures().containsKey(Result.BATCHES))
        .isPresent();
  }

  Optional<InputException> refusal() {
    return refusal;
  }

  boolean isUnstable() {
    return unstable;
  }

  boolean isUnfinished() {
    return unfinished;
  }

  boolean isUnreliable() {
    return result.filter(shown -> shown.status() == Status.UNRELIABLE).isPresent();
  }

  boolean wasUnreliable() {
    return unreliable > 0;
  }

  boolean isTie() {
    return !isDecided() && limits().isPresent() && !unfinished && precision <= FINEST;
  }

  /** Whether another look could tell more. */
  boolean canBeRefined() {
    return refusal.isEmpty() && !unfinished && unreliable < MOST_UNRELIABLE && precision > FINEST;
  }
}
