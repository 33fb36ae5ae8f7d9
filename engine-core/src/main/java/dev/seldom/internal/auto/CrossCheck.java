package dev.seldom.internal.auto;

import dev.seldom.internal.audit.Audit;
import dev.seldom.internal.audit.Claim;
import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Trial;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.model.Question;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Holds one sampler's estimate against the others'. A poor change of measure shows a low estimate
 * with a small variance, and nothing in its own sample need give it away. The audit settles a
 * disagreement, and the result tells of it.
 */
final class CrossCheck {
  /** In confidence intervals: further apart is a disagreement. */
  private static final double TOO_FAR = 2;

  /** With fewer sightings an interval is no evidence, though a far larger estimate is. */
  private static final int FEWEST_SIGHTINGS = 8;

  /** By Markov's inequality an unbiased sampler is this far too high once in a hundred at most. */
  private static final double FAR_LARGER = 100;

  /** A wider interval than this confirms nothing. */
  private static final double WIDEST_WITNESS = 0.5;

  private final boolean rareMeansLarge;
  private final Audit audit;
  private final List<Trial> witnesses;

  /** A check against the audit's evidence and a live view of the samplers. */
  CrossCheck(Question question, Audit audit, List<Trial> witnesses) {
    this.rareMeansLarge = question instanceof Question.MeanTimeTo;
    this.audit = audit;
    this.witnesses = witnesses;
  }

  /** Whether the evidence so far rules out this trial's estimate. */
  boolean isRuledOut(Trial trial) {
    return objection(trial).isPresent();
  }

  /** Whether a sampler that may yet give the answer has found the event clearly more often. */
  boolean isOutbid(Trial trial) {
    return dissenters(trial)
        .anyMatch(other -> findsMore(other, trial) && isTrusted(other) && !other.isOver());
  }

  /** Whether a sampler that is neither doubted nor guided by the same solver found the same. */
  boolean isConfirmed(Trial trial) {
    Estimate own = trial.estimate().orElseThrow();
    return witnesses.stream()
        .filter(other -> other != trial && other.sightings() >= FEWEST_SIGHTINGS)
        .filter(other -> isTrusted(other) && !other.sharesSolverWith(trial))
        .flatMap(other -> other.estimate().stream())
        .anyMatch(theirs -> theirs.precision() < WIDEST_WITNESS && own.distanceTo(theirs) <= 1);
  }

  /** Has the audit look into each disagreement that could make this trial's answer wrong. */
  void settle(Trial trial) {
    for (Trial other : dissenters(trial).filter(any -> any.claim().isPresent()).toList()) {
      if (trial.claim().isPresent() && !isRuledOut(trial) && counts(other, trial)) {
        audit.arbitrate(trial.claim().orElseThrow(), orRough(other.claim().orElseThrow(), other));
      }
    }
  }

  /**
   * The trial's outcome with each disagreement that counts, and unreliable unless they are settled.
   */
  Outcome outcome(Trial trial) {
    Outcome outcome =
        trial.outcome(objection(trial).map(it -> it + ", which rules this answer out."));
    for (Trial other : dissenters(trial).toList()) {
      String values = describe(other) + " and " + describe(trial) + " disagree. ";
      Optional<String> against = objection(other);
      if (against.isPresent()) {
        outcome = outcome.withWarning(values + against.get() + ", which rules out the first.");
      } else if (findsMore(other, trial) || (counts(other, trial) && other.isAmple())) {
        outcome = outcome.doubted(values + "Nothing shows which is right; compare the methods.");
      }
    }
    return outcome;
  }

  /** A low estimate from a sampler that has failed a check is only to be expected. */
  private boolean counts(Trial other, Trial trial) {
    return !isRuledOut(other) && (findsMore(other, trial) || isTrusted(other));
  }

  private boolean isTrusted(Trial trial) {
    return !trial.isDoubted() && !trial.isFailing() && !isRuledOut(trial);
  }

  private Optional<String> objection(Trial trial) {
    return trial.claim().map(claim -> orRough(claim, trial)).flatMap(audit::objection);
  }

  /** A few lucky paths give no interval, but their value can still be ruled out by a factor. */
  private static Claim orRough(Claim claim, Trial trial) {
    return trial.sightings() >= FEWEST_SIGHTINGS
        ? claim
        : new Claim(claim.value(), 0.5, 0.5, claim.kind(), claim.events());
  }

  private Stream<Trial> dissenters(Trial trial) {
    return trial.estimate().stream()
        .flatMap(own -> witnesses.stream().filter(other -> other != trial && dissents(other, own)));
  }

  private boolean dissents(Trial other, Estimate own) {
    return other
        .estimate()
        .filter(
            theirs ->
                (other.sightings() >= FEWEST_SIGHTINGS && own.distanceTo(theirs) > TOO_FAR)
                    || ratio(theirs, own) > FAR_LARGER)
        .isPresent();
  }

  private boolean findsMore(Trial other, Trial trial) {
    return ratio(other.estimate().orElseThrow(), trial.estimate().orElseThrow()) > 1;
  }

  /** How many times as often the first estimate finds the event. */
  private double ratio(Estimate theirs, Estimate own) {
    return rareMeansLarge ? theirs.ratioOf(own) : own.ratioOf(theirs);
  }

  private static String describe(Trial trial) {
    double value = trial.estimate().orElseThrow().value().toDouble();
    return String.format(Locale.ROOT, "%s (%.4g)", trial.method(), value);
  }
}
