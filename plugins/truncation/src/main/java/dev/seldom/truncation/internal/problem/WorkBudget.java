package dev.seldom.truncation.internal.problem;

import dev.seldom.spi.Budget;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The work, threads and memory that one computation may use. */
public final class WorkBudget {
  /** Ends a computation early. The message says what ran out. */
  public static final class Exhausted extends RuntimeException {
    public Exhausted(String reason) {
      super(reason, null, false, false);
    }

    String reason() {
      return String.valueOf(getMessage());
    }
  }

  public static final String NO_MEMORY =
      "more states would not fit in memory; give Java a larger heap (-Xmx) or ask for less precision";
  private static final String NO_TIME = "the time or work allowed does not suffice to go further";

  private final Budget budget;
  private long spent;
  private long limit = Long.MAX_VALUE;

  public WorkBudget(Budget budget) {
    this.budget = budget;
  }

  /**
   * Records work, in transitions visited by a sweep, and ends the computation if it is the last.
   */
  public void spend(long work) {
    spent += work;
    budget.spend(work);
    if (spent > limit || budget.isSpent()) {
      throw new Exhausted(NO_TIME);
    }
  }

  /**
   * Pays for work that cannot be interrupted, and ends the computation instead if it is too much.
   */
  public void prepay(long work) {
    require((double) work);
    spend(work);
  }

  public long remaining() {
    return Math.min(budget.remaining(), limit - spent);
  }

  public long spent() {
    return spent;
  }

  /** Allows only this much more work. */
  public void limitTo(long work) {
    limit = spent + work;
  }

  public boolean affords(double work) {
    return work <= remaining();
  }

  /** Ends the computation at once unless this much work is left. */
  public void require(double work) {
    if (!affords(work)) {
      throw new Exhausted(NO_TIME);
    }
  }

  /** Whether this much fits the heap. What is free now is ignored, so that runs are repeatable. */
  public static boolean fits(double bytes) {
    return bytes <= 0.6 * Runtime.getRuntime().maxMemory();
  }

  /** Runs numbered jobs that write to separate places, so the threads leave no mark on them. */
  public void inParallel(int jobs, IntConsumer job) {
    int threads = Math.min(jobs, budget.threads());
    if (threads <= 1) {
      runEvery(1, 0, jobs, job);
    } else {
      IntStream.range(0, threads).parallel().forEach(t -> runEvery(threads, t, jobs, job));
    }
  }

  private static void runEvery(int stride, int first, int jobs, IntConsumer job) {
    for (int i = first; i < jobs; i += stride) {
      job.accept(i);
    }
  }
}
