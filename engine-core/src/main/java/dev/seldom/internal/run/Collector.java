package dev.seldom.internal.run;

import dev.seldom.spi.BatchRunner;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes batches in any order, and hands them on in order of index until no more are wanted. */
final class Collector implements BatchRunner.Order {
  private final Run run;
  private final Predicate<Summary.Done> merge;
  private final DoubleSupplier batchesAhead;
  private final Map<Long, Summary> waiting = new TreeMap<>();
  private final AtomicLong next;
  private volatile boolean open = true;
  private @Nullable RuntimeException fault;
  private long wastedEvents;

  /**
   * An order for the batches from {@code first} on.
   *
   * @param merge takes the next batch, and says whether it wants another
   */
  Collector(Run run, long first, Predicate<Summary.Done> merge, DoubleSupplier batchesAhead) {
    this.run = run;
    this.next = new AtomicLong(first);
    this.merge = merge;
    this.batchesAhead = batchesAhead;
  }

  @Override
  public String argument() {
    return run.settings().runnerArgument();
  }

  @Override
  public int threads() {
    return run.settings().threads();
  }

  @Override
  public boolean isOpen() {
    return open && !run.isStopped();
  }

  @Override
  public long next() {
    return next.get();
  }

  @Override
  public synchronized long remaining() {
    return Math.max(1, (long) batchesAhead.getAsDouble());
  }

  @Override
  public synchronized void deliver(long index, Serializable summary) {
    if (open && index >= next()) {
      waiting.putIfAbsent(index, (Summary) summary);
    }
    try {
      while (open && waiting.containsKey(next())) {
        open = take(waiting.remove(next()));
      }
    } catch (RuntimeException e) {
      fault = e;
      open = false;
    }
  }

  private boolean take(Summary summary) {
    if (summary instanceof Summary.Failed failed) {
      throw failed.fault();
    }
    if (summary instanceof Summary.TooLong tooLong) {
      wastedEvents = tooLong.events();
      return false;
    }
    next.incrementAndGet();
    return merge.test((Summary.Done) summary);
  }

  /** Counts a batch's events as it goes, and ends it once the order has closed. */
  void pulse(long events) {
    run.pulse(events);
    if (!open) {
      throw new CancellationException("No more batches are wanted");
    }
  }

  /** Has the runner work until the order closes, and gives the events of an abandoned batch. */
  long fill(BatchRunner runner, BatchRunner.Job job) {
    try {
      runner.run(job, this);
    } catch (CancellationException cutShort) {
      // A runner may let this pass from a batch that was under way when the order closed.
    }
    return close();
  }

  private synchronized long close() {
    if (isOpen()) {
      throw new IllegalStateException("It returned while batches were still wanted");
    }
    for (Summary summary : waiting.values()) {
      // If the run was stopped, a fault may be waiting behind a batch that never ended.
      if (open && fault == null && summary instanceof Summary.Failed failed) {
        fault = failed.fault();
      }
    }
    open = false;
    return wastedEvents;
  }

  /** Throws what a batch or its merging threw, if anything. */
  synchronized void throwFault() {
    if (fault != null) {
      throw fault;
    }
  }
}
