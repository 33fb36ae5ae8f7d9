package dev.seldom.internal.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns a sample into an estimate with an honest interval, and checks that it can be trusted. */
public final class Judge {
  /** Weights make batches more skewed than plain simulation does, so that more are needed. */
  private static final int WEIGHTED_SIGHTINGS = 50;

  private static final int PLAIN_SIGHTINGS = 30;

  /** An unseen path is taken to weigh this many usual ones, but at most this share of the sum. */
  private static final double UNSEEN_WEIGHT = 100;

  private static final double UNSEEN_SHARE = 0.002;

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
  private Optional<Estimate> estimate(Sample sample) {
    double unseenExposure = unseenShare(sample.exposures);
    double unseenReward = unseenShare(sample.rewards);
    return Fieller.estimate(sample.all.groups(), confidence)
        .map(estimate -> estimate.widened(unseenExposure / (1 + unseenExposure), unseenReward));
  }

  public Verdict judge(Sample sample) {
    Optional<Estimate> pooled = estimate(sample);
    double shrinkable = pooled.map(Estimate::precision).orElse(Double.POSITIVE_INFINITY);
    // Where one learning misses something, all of them may miss about as much again.
    double dissent = Diagnostics.dissent(sample);
    Optional<Estimate> estimate = pooled.map(found -> found.widened(2 * dissent, 2 * dissent));
    boolean ample = sample.sightings() >= sightingsNeeded();
    List<String> failures = new ArrayList<>();
    if (ample) {
      Diagnostics.heavyTail(sample.rewards, precision)
          .or(() -> Diagnostics.heavyTail(sample.exposures, precision))
          .ifPresent(failures::add);
      Diagnostics.drift(sample).ifPresent(failures::add);
      Diagnostics.disagreement(dissent, precision).ifPresent(failures::add);
      if (inStretches) {
        Diagnostics.shortWarmUp(sample).ifPresent(failures::add);
        Diagnostics.separateFates(sample, precision).ifPresent(failures::add);
      }
    }
    boolean precise = estimate.filter(found -> found.precision() <= precision).isPresent();
    return new Verdict(estimate, shrinkable, precise, ample, List.copyOf(failures));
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
    double share = scores.largestShare() * Math.max(1, heaviness);
    if (!plain && !inStretches) {
      // Nearly equal weights say nothing about a path that the measure all but rules out.
      share = Math.max(share, Math.min(UNSEEN_SHARE, UNSEEN_WEIGHT / (double) scores.hits()));
    }
    return unseenCount() * share;
  }
}
