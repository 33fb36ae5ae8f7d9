package dev.seldom.internal.stats;

import dev.seldom.model.InputException;
import java.util.random.RandomGenerator;

/** How a batch of plain simulation divides one long run. */
public final class LongRuns {
  public static final int STRETCHES = 16;

  private static final long BATCH_EVENTS = 100_000;

  /** A long run lasts at least this many warm-ups, so that most of its events count. */
  private static final int WARM_UPS_PER_RUN = 6;

  private LongRuns() {}

  /**
   * The events to skip. The random part keeps a periodic model from being seen in the same phase by
   * every batch.
   */
  public static long start(long warmUp, RandomGenerator random) {
    return warmUp + random.nextLong(warmUp);
  }

  /** The events of one observation. */
  public static long stretch(long warmUp) {
    return stretch(warmUp, BATCH_EVENTS);
  }

  /** The same for a model in which nothing is rare, so that a small sample shows all of it. */
  public static long shortStretch(long warmUp) {
    return stretch(warmUp, BATCH_EVENTS / 5);
  }

  private static long stretch(long warmUp, long events) {
    return Math.max(events, WARM_UPS_PER_RUN * warmUp) / STRETCHES;
  }

  /** The reward, unless it is no number. */
  public static double finite(double reward) {
    if (!Double.isFinite(reward)) {
      throw new InputException(
          "the value to be averaged is " + reward + " in some state",
          "Guard any division, logarithm or root with if(condition, value, 0)");
    }
    return reward;
  }
}
