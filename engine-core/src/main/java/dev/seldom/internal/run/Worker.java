package dev.seldom.internal.run;

import dev.seldom.spi.Work;
import java.util.random.RandomGenerator;

/** One thread's work. It counts in plain fields, and settles with its account now and then. */
class Worker implements Work {
  /** The effort between settlements, which is some 0.1 ms. */
  private static final long CREDIT = 4096;

  /** Takes the counts. It may pause the thread, or throw to end the work. */
  @FunctionalInterface
  interface Account {
    void settle(long events, long effort);
  }

  private final RandomGenerator random;
  private final Account account;
  private long events;
  private long effort;
  private long settledEvents;
  private long settledEffort;

  Worker(RandomGenerator random, Account account) {
    this.random = random;
    this.account = account;
  }

  @Override
  public final RandomGenerator random() {
    return random;
  }

  /** A call without events costs effort too, so that a loop of such calls can be ended. */
  @Override
  public final void count(long fired) {
    events += fired;
    charge(fired);
  }

  @Override
  public final void charge(long amount) {
    effort += Math.max(1, amount);
    if (effort - settledEffort >= CREDIT) {
      settle();
    }
  }

  final void settle() {
    long newEvents = events - settledEvents;
    long newEffort = effort - settledEffort;
    settledEvents = events;
    settledEffort = effort;
    account.settle(newEvents, newEffort);
  }

  final long events() {
    return events;
  }

  final long settledEvents() {
    return settledEvents;
  }

  final long effort() {
    return effort;
  }
}
