package dev.seldom.spark.internal;

import dev.seldom.spi.BatchRunner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The consecutive batches that one Spark task computes. */
record Slice(long first, int count) implements Serializable {

  /**
   * What became of a slice.
   *
   * @param summaries those of its batches, up to any that failed
   * @param failure handed back instead of thrown, since Spark would retry it in vain
   */
  record SliceResult(
      long first, List<Serializable> summaries, @Nullable RuntimeException failure, long nanos)
      implements Serializable {}

  SliceResult compute(BatchRunner.Job job) {
    long start = System.nanoTime();
    List<Serializable> summaries = new ArrayList<>();
    RuntimeException failure = null;
    try {
      for (int i = 0; i < count; i++) {
        summaries.add(job.compute(first + i));
      }
    } catch (CancellationException killed) {
      throw killed;
    } catch (RuntimeException e) {
      failure = e;
    }
    return new SliceResult(first, summaries, failure, System.nanoTime() - start);
  }
}
