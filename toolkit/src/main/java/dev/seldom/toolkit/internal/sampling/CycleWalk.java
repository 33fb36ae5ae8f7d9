package dev.seldom.toolkit.internal.sampling;

import static dev.seldom.toolkit.internal.sampling.LogWeights.logSum;

import dev.seldom.model.Question;
import dev.seldom.spi.Batch;

/** A walk by independent runs, or by regenerative cycles. */
abstract sealed class CycleWalk extends WeightedWalk permits ChainWalk, TrajectoryWalk {
  private final Question question;

  CycleWalk(Question question) {
    this.question = question;
  }

  @Override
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
}
