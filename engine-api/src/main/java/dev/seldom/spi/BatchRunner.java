package dev.seldom.spi;

import java.io.Serializable;
import java.util.Optional;

/** Gets batches computed, on threads or on a cluster. It has no influence on the digits. */
public interface BatchRunner extends Extension {

  /**
   * Computes batches from {@link Order#next} on and delivers each, until the order closes. It
   * should then return promptly, dropping what is under way, and it lets a job's exceptions pass.
   */
  void run(Job job, Order order);

  /**
   * Refuses an {@link Order#argument} that cannot work, by an {@link
   * dev.seldom.model.InputException}. It is called before each question's pilots, so it should be
   * quick. Since version 2.
   */
  default void check(String argument) {}

  /** The flag of {@code run} that picks it and gives {@link Order#argument}. Since version 2. */
  default Optional<Flag> flag() {
    return Optional.empty();
  }

  /**
   * Computes any batch, in any process that has the same jars. Thread-safe. A deserialised copy
   * loads the plugins and compiles the model on first use, so keep one copy in each process.
   */
  interface Job extends Serializable {
    /**
     * The summary of a batch, a few hundred bytes. It throws {@link
     * java.util.concurrent.CancellationException} if its thread is interrupted or, in the process
     * that made the job, once the order has closed.
     */
    Serializable compute(long index);
  }

  /** What the engine wants from a runner. Thread-safe. */
  interface Order {
    /** The argument given with the runner's name, such as the address of a cluster. */
    String argument();

    /** How many threads the run may use in this process. */
    int threads();

    /** Whether batches are still wanted. Poll it while waiting. */
    boolean isOpen();

    /** The lowest index not delivered yet. Later batches wait in memory for it. */
    long next();

    /** A guess at how many more batches are needed, at least 1, for sizing a round of work. */
    long remaining();

    /** Hands in what {@link Job#compute} gave, in any order. Repeats are ignored. */
    void deliver(long index, Serializable summary);
  }
}
