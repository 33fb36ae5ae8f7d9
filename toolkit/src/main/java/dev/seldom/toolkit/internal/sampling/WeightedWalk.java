package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.InputException;
import dev.seldom.spi.Batch;

/** Samples the weighted episodes of an {@link EpisodicTask} on one thread. */
public abstract sealed class WeightedWalk permits CycleWalk, ExcursionWalk {
  static final double LOG_ZERO = Double.NEGATIVE_INFINITY;
  // A steered step costs about five plain events.
  static final long STEPS_PER_BATCH = 20_000;

  long steps;

  WeightedWalk() {}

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

  /** Makes one observation of the original question, or a few that belong together. */
  public abstract void observe(Batch batch);

  static InputException standstill() {
    return new InputException(
        "the model can come to a standstill, so it does not run in cycles",
        "Ask for a probability within a time, or use the method numeric");
  }
}
