package dev.seldom.internal.windows;

import dev.seldom.spi.Batch;
import dev.seldom.spi.Work;
import java.util.random.RandomGenerator;

/**
 * A batch of a side run, which is filled in the course of other work and is no part of the answer.
 */
public abstract class WorkBatch implements Batch {
  private final Work work;

  protected WorkBatch(Work work) {
    this.work = work;
  }

  /** A batch that forgets its observations, for those who only listen to its runs. */
  public static Batch unscored(Work work) {
    return new WorkBatch(work) {
      @Override
      public void observe(double reward, double exposure) {}
    };
  }

  @Override
  public final long index() {
    return 0;
  }

  @Override
  public final void observeLog(double logReward, double logExposure) {
    observe(Math.exp(logReward), Math.exp(logExposure));
  }

  @Override
  public final RandomGenerator random() {
    return work.random();
  }

  @Override
  public final void count(long events) {
    work.count(events);
  }

  @Override
  public final void charge(long effort) {
    work.charge(effort);
  }
}
