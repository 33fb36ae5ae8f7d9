package dev.seldom.spi;

/**
 * An independent share of the sample. The estimate is the sum of all rewards over the sum of all
 * exposures, and its interval comes from how batches differ.
 */
public interface Batch extends Work {

  /**
   * Which batch this is, from 0. Where a plan has several {@link Plan#learnings}, the batch uses
   * number {@code index % learnings}.
   */
  long index();

  /**
   * Adds one observation: a replication, a cycle, or a stretch of a long run.
   *
   * @param reward weighted by any likelihood ratio or splitting factor
   * @param exposure 1 for a replication
   */
  void observe(double reward, double exposure);

  /** Adds one observation given by its logarithms, so that tiny weights do not underflow. */
  void observeLog(double logReward, double logExposure);
}
