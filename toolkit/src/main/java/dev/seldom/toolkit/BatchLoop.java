package dev.seldom.toolkit;

import dev.seldom.spi.Sampler;
import dev.seldom.spi.Work;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Fills batches with independent estimates, as many as make a batch of the usual effort. */
public final class BatchLoop {
  /** In plain events, as {@link Sampler.Sampling#sample} asks. */
  private static final long BATCH_EFFORT = 100_000;

  private BatchLoop() {}

  /**
   * Sampling that repeats an unbiased estimator. The events and charges of its {@link Work} count
   * as effort, and so does each estimate itself.
   *
   * @param estimator sets up once for each batch, and then gives the log of an estimate on each
   *     call: negative infinity for an estimate of 0
   */
  public static Sampler.Sampling repeating(Function<Work, DoubleSupplier> estimator) {
    return batch -> {
      CountedWork work = new CountedWork(batch);
      DoubleSupplier logEstimate = estimator.apply(work);
      do {
        batch.observeLog(logEstimate.getAsDouble(), 0);
        // Lets the engine end an estimator that fires no events.
        work.count(0);
      } while (++work.effort < BATCH_EFFORT);
    };
  }

  private static final class CountedWork implements Work {
    private final Work work;
    private long effort;

    CountedWork(Work work) {
      this.work = work;
    }

    @Override
    public RandomGenerator random() {
      return work.random();
    }

    @Override
    public void count(long events) {
      effort += events;
      work.count(events);
    }

    @Override
    public void charge(long amount) {
      effort += amount;
      work.charge(amount);
    }
  }
}
