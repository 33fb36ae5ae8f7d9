package dev.seldom.internal.stats;

import java.io.Serializable;

/** The observations of one batch. */
public final class BatchTally implements Serializable {
  /** Enough that the largest of a whole sample are among them, given dozens of batches. */
  private static final int KEPT = 16;

  final Scores rewards = new Scores(KEPT);
  final Scores exposures = new Scores(KEPT);
  private long observations;

  /** The totals after 1, 2, 4, ... observations, of which only the last three are kept. */
  private final Totals[] marks = {Totals.NONE, Totals.NONE, Totals.NONE};

  public void observe(double reward, double exposure) {
    rewards.add(reward);
    exposures.add(exposure);
    count();
  }

  public void observeLog(double logReward, double logExposure) {
    rewards.addLog(logReward);
    exposures.addLog(logExposure);
    count();
  }

  long observations() {
    return observations;
  }

  Totals totals() {
    return new Totals(rewards.sum(), exposures.sum());
  }

  /** The totals of the first quarter or so of the observations; of two or three, the first. */
  Totals early() {
    return marks[observations < 4 ? 1 : 0];
  }

  private void count() {
    if (Long.bitCount(++observations) == 1) {
      marks[0] = marks[1];
      marks[1] = marks[2];
      marks[2] = totals();
    }
  }
}
