package dev.seldom.internal.auto;

import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Trial;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.model.Question;
import java.util.List;
import java.util.Optional;

/**
 * Holds one sampler's estimate against what the other methods found. A poor change of measure shows
 * a low estimate with a small variance, and nothing in its own sample need give it away.
 */
final class CrossCheck {
  /** In confidence intervals: further apart is a contradiction. */
  private static final double TOO_FAR = 2;

  /** With fewer sightings an interval is no evidence, though a far larger estimate is. */
  private static final int FEWEST_SIGHTINGS = 8;

  private static final double FAR_LARGER = 100;

  /** A wider interval than this confirms nothing. */
  private static final double WIDEST_WITNESS = 0.5;

  private final boolean rareMeansLarge;
  private final Solvers solvers;
  private final List<Trial> witnesses;

  /** A check against the solvers and a live view of the samplers. */
  CrossCheck(Question question, Solvers solvers, List<Trial> witnesses) {
    this.rareMeansLarge = question instanceof Question.MeanTimeTo;
    this.solvers = solvers;
    this.witnesses = witnesses;
  }

  /** The name of a method whose findings rule out this trial's. */
  Optional<String> objector(Trial trial) {
    return trial.estimate().flatMap(own -> solvers.objection(own).or(() -> outbidder(own)));
  }

  /** Whether another sampler found about the same. */
  boolean isConfirmed(Trial trial) {
    Estimate own = trial.estimate().orElseThrow();
    return witnesses.stream()
        .filter(other -> other != trial && other.sightings() >= FEWEST_SIGHTINGS)
        .flatMap(other -> other.estimate().stream())
        .anyMatch(theirs -> theirs.precision() < WIDEST_WITNESS && own.distanceTo(theirs) <= 1);
  }

  /** The trial's outcome, unreliable if it is contradicted. */
  Outcome outcome(Trial trial) {
    String doubt =
        " found an answer that contradicts this one. Compare the methods with more time.";
    Outcome outcome = trial.outcome();
    return objector(trial).map(other -> outcome.doubted(other + doubt)).orElse(outcome);
  }

  /**
   * A sampler that found the event clearly more often. By Markov's inequality an unbiased sampler
   * is seldom far too high, though it is easily far too low, so the higher one is believed.
   */
  private Optional<String> outbidder(Estimate own) {
    return witnesses.stream()
        .filter(other -> !other.isDoubted())
        .filter(
            other ->
                other
                    .estimate()
                    .filter(theirs -> outbids(theirs, other.sightings(), own))
                    .isPresent())
        .map(Trial::method)
        .findFirst();
  }

  private boolean outbids(Estimate theirs, long sightings, Estimate own) {
    double ratio = rareMeansLarge ? theirs.ratioOf(own) : own.ratioOf(theirs);
    boolean evident = sightings >= FEWEST_SIGHTINGS && own.distanceTo(theirs) > TOO_FAR;
    return ratio > (evident ? 1 : FAR_LARGER);
  }
}
