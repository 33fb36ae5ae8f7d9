package dev.seldom.spi;

/**
 * A method that estimates by simulation. It plans, and then fills batches; the engine supplies
 * threads, stopping, intervals, diagnostics, checkpoints and clusters.
 */
public non-sealed interface Sampler extends Estimator {

  /** Runs any pilots, and fixes all that the batches need. Pilots stay out of the estimate. */
  Plan plan(Task task, Pilot pilot);

  /** Readies a plan for sampling. It may be called in another process than {@link #plan}. */
  Sampling prepare(Task task, Plan plan);

  /** Whether it simulates the model as it is. Others' gain is measured against such a method. */
  default boolean isPlain() {
    return false;
  }

  /** Fills batches, on several threads at once. */
  @FunctionalInterface
  interface Sampling {
    /**
     * Makes a batch's observations, from the batch's random numbers alone. All batches follow the
     * same law. Aim at some 100,000 events each: an interval needs dozens of batches.
     */
    void sample(Batch batch);
  }
}
