package dev.seldom.toolkit.internal.sampling;

import static dev.seldom.toolkit.internal.sampling.LogWeights.logSum;

import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.spi.Batch;

/** Samples the weighted episodes of an {@link EpisodicTask} on one thread. */
public abstract sealed class WeightedWalk permits ChainWalk, TrajectoryWalk {
  static final double LOG_ZERO = Double.NEGATIVE_INFINITY;
  // A steered step costs about five plain events.
  private static final long STEPS_PER_BATCH = 20_000;

  private final Question question;
  long steps;

  WeightedWalk(Question question) {
    this.question = question;
  }

  /**
   * Samples one steered path as far as the target, for pilots and learning.
   *
   * @return the log of its likelihood ratio, or negative infinity if it misses the target
   */
  public abstract double attempt();

  /** How many steps it has taken in all. Every path counts as at least one. */
  public final long steps() {
    return steps;
  }

  /**
   * Makes a batch's observations of the original question. It stops after a number of steps, not of
   * paths, which by Wald's identity leaves the ratio of mean reward to mean exposure unchanged.
   */
  public final void fill(Batch batch) {
    long end = steps + STEPS_PER_BATCH;
    while (steps < end) {
      observe(batch);
    }
  }

  /** Makes one observation of the original question. */
  public final void observe(Batch batch) {
    if (question instanceof Question.LongRun) {
      SteeredCycle cycle = steeredCycle();
      batch.observeLog(cycle.logReward(), logSum(Math.log(plainCycle()), cycle.logLateExposure()));
    } else if (question instanceof Question.MeanTimeTo) {
      observeMeanTime(batch);
    } else {
      batch.observeLog(question instanceof Question.HoldsAt ? logHoldsAt() : attempt(), 0);
    }
  }

  /**
   * The mean time is E[lead-in] + P(the lead-in ends in regeneration) E[cycle] / P(a cycle hits).
   * The three paths are independent, so this is the ratio of the means of what is observed.
   */
  private void observeMeanTime(Batch batch) {
    LeadIn leadIn = leadIn();
    double logCycle = leadIn.regenerated() ? Math.log(plainCycle()) : LOG_ZERO;
    double logHit = attempt();
    batch.observeLog(logSum(logCycle, Math.log(leadIn.time()) + logHit), logHit);
  }

  /** One cycle, which is steered until the target first holds. */
  abstract SteeredCycle steeredCycle();

  /** The log weight of one path, steered until the target first holds, if it holds at the end. */
  abstract double logHoldsAt();

  /** The exposure of one unsteered cycle up to any hit; for a mean time, its length up to then. */
  abstract double plainCycle();

  /** Runs unsteered from the model's own start until it regenerates or hits the target. */
  abstract LeadIn leadIn();

  /**
   * A cycle's weighted reward, and its weighted exposure from the hit on. Unsteered cycles would
   * miss that exposure, which matters where hits are rare but last long.
   */
  record SteeredCycle(double logReward, double logLateExposure) {}

  record LeadIn(double time, boolean regenerated) {}

  static InputException standstill() {
    return new InputException(
        "the model can come to a standstill, so it does not run in cycles",
        "Ask for a probability within a time, or use the method numeric");
  }
}
