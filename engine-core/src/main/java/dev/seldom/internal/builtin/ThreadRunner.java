package dev.seldom.internal.builtin;

import dev.seldom.run.Settings;
import dev.seldom.spi.BatchRunner;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Computes batches on this process's threads. Each takes the next index as soon as it is free. */
final class ThreadRunner implements BatchRunner {
  /** How far threads may run ahead of a slow batch, which bounds the memory of those waiting. */
  private static final int LEAD = 8192;

  private static final long PAUSE_NANOS = 1_000_000;

  @Override
  public String name() {
    return Settings.THREAD_RUNNER;
  }

  @Override
  public void run(Job job, Order order) {
    AtomicLong indices = new AtomicLong(order.next());
    CompletableFuture<?>[] workers = new CompletableFuture<?>[order.threads()];
    Arrays.setAll(
        workers,
        i -> CompletableFuture.runAsync(() -> work(job, order, indices), ThreadRunner::launch));
    try {
      CompletableFuture.allOf(workers).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException fault ? fault : e;
    }
  }

  private static void launch(Runnable work) {
    Thread thread = new Thread(work, "seldom-batches");
    thread.setDaemon(true);
    thread.start();
  }

  private static void work(Job job, Order order, AtomicLong indices) {
    try {
      while (order.isOpen()) {
        if (indices.get() - order.next() > LEAD) {
          LockSupport.parkNanos(PAUSE_NANOS);
        } else {
          long index = indices.getAndIncrement();
          order.deliver(index, job.compute(index));
        }
      }
    } catch (CancellationException closed) {
      // The order closed during a batch, which is dropped.
    }
  }
}
