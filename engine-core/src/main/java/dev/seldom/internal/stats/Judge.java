package dev.seldom.internal.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns a sample into an estimate with an honest interval, and checks that it can be trusted. */
public final class Judge {
  /** Weights make batches more skewed than plain simulation does, so that more are needed. */
  private static final int WEIGHTED_SIGHTINGS = 50;

  private static final int PLAIN_SIGHTINGS = 30;

  private final double precision;
  private final double confidence;
  private final boolean plain;
  private final boolean inStretches;

  /**
   * A judge for one sampler's plan.
   *
   * @param plain whether the observations carry no weights
   * @param inStretches whether a batch's observations are consecutive stretches of one run
   */
  public Judge(double precision, double confidence, boolean plain, boolean inStretches) {
    this.precision = precision;
    this.confidence = confidence;
    this.plain = plain;
    this.inStretches = inStretches;
  }

  /** How many batches must see the event. */
  public int sightingsNeeded() {
    return plain ? PLAIN_SIGHTINGS : WEIGHTED_SIGHTINGS;
  }

  /** The estimate, with an interval that allows for what the sample has not shown yet. */
  public Optional<Estimate> estimate(Sample sample) {
    double dissent = 2 * Diagnostics.dissent(sample);
    double unseenExposure = unseenShare(sample.exposures);
    double unseenReward = unseenShare(sample.rewards);
    return Fieller.estimate(sample.all.groups(), confidence)
        .map(estimate -> estimate.widened(unseenExposure / (1 + unseenExposure), unseenReward))
        .map(estimate -> estimate.widened(dissent, dissent));
  }

  public Verdict judge(Sample sample) {
    Optional<Estimate> estimate = estimate(sample);
    boolean ample = sample.sightings() >= sightingsNeeded();
    List<String> failures = new ArrayList<>();
    if (ample) {
      Diagnostics.heavyTail(sample.rewards, precision)
          .or(() -> Diagnostics.heavyTail(sample.exposures, precision))
          .ifPresent(failures::add);
      Diagnostics.drift(sample).ifPresent(failures::add);
      Diagnostics.disagreement(sample, precision).ifPresent(failures::add);
      if (inStretches) {
        Diagnostics.shortWarmUp(sample).ifPresent(failures::add);
      }
    }
    boolean precise = estimate.filter(found -> found.precision() <= precision).isPresent();
    return new Verdict(estimate, precise, ample, List.copyOf(failures));
  }

  /**
   * An upper limit for a probability whose event was never seen. Only plain, independent trials
   * give one: replications, or whole batches where their observations depend on each other.
   */
  public double limitOfUnseen(Sample sample) {
    long trials = inStretches ? sample.batches() : sample.observations();
    return plain && trials > 0 ? -Math.expm1(-unseenCount() / trials) : 1;
  }

  /** The largest Poisson mean that a count of 0 leaves open: 3.7 at 95%. */
  private double unseenCount() {
    return -Math.log((1 - confidence) / 2);
  }

  /**
   * What paths too rare to be in the sample may add to a sum, as a share of it. They are taken to
   * score as much as the largest that was seen, or more where the tail is heavy: beyond its largest
   * value x, a Pareto tail of index k holds about x / (1 - k).
   */
  private double unseenShare(Scores scores) {
    double heaviness = 0.5 / (1 - Math.min(scores.tailIndex(), 0.9));
    return unseenCount() * scores.largestShare() * Math.max(1, heaviness);
  }
}
