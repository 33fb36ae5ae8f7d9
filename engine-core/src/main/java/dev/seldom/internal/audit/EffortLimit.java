package dev.seldom.internal.audit;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the effort of the side runs, and ends those that take far too much. Thread-safe. */
public final class EffortLimit {
  /** It is a cancellation, so that plugins let it pass. */
  static final class Exceeded extends CancellationException {}

  private final AtomicLong spent = new AtomicLong();
  private volatile long most;

  public void spend(long effort) {
    if (spent.addAndGet(effort) > most) {
      throw new Exceeded();
    }
  }

  long spent() {
    return spent.get();
  }

  void raiseTo(long effort) {
    most = Math.max(most, effort);
  }
}
