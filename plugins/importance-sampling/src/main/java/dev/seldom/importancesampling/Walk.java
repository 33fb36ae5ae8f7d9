package dev.seldom.importancesampling;

import dev.seldom.spi.Batch;
import dev.seldom.toolkit.internal.sampling.WeightedWalk;

/** Samples weighted {@link Episodes} on one thread. */
public final class Walk {
  private final WeightedWalk walk;

  Walk(WeightedWalk walk) {
    this.walk = walk;
  }

  /**
   * Samples one steered path as far as the target, for pilots and learning.
   *
   * @return the log of its likelihood ratio, or negative infinity if it misses the target
   */
  public double attempt() {
    return walk.attempt();
  }

  /** How many steps it has taken in all. Every path counts as at least one. */
  public long steps() {
    return walk.steps();
  }

  /** Makes a batch's observations of the original question. */
  public void fill(Batch batch) {
    walk.fill(batch);
  }

  /** Makes one observation of the original question. */
  public void observe(Batch batch) {
    walk.observe(batch);
  }
}
