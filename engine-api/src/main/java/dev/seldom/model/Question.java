package dev.seldom.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A number to be found out about a model. */
public sealed interface Question extends Serializable {

  /**
   * The probability that {@code target} holds before {@code stop} does, and by {@code horizon}
   * inclusive. The target is tested at time 0 and after each event; the stop after each event only,
   * and after the target.
   */
  record Reach(Expr target, Expr stop, double horizon) implements Question {
    public Reach {
      requireTime(horizon);
    }

    /** This question, given up as soon as the condition holds. */
    public Reach before(Expr condition) {
      return new Reach(target, condition, horizon);
    }

    /** This question, given up after this time. */
    public Reach within(double time) {
      return new Reach(target, stop, time);
    }
  }

  /**
   * The probability that {@code target} holds at time {@code horizon}, after any events due then.
   */
  record HoldsAt(Expr target, double horizon) implements Question {
    public HoldsAt {
      requireTime(horizon);
      if (Double.isInfinite(horizon)) {
        throw new InputException("the time is infinite", "Ask for the steady state instead");
      }
    }
  }

  /** The mean time until {@code target} first holds. */
  record MeanTimeTo(Expr target) implements Question {}

  /**
   * A long-run ratio of reward to exposure.
   *
   * @param perTime whether the exposure is time, or else the number of the signal's occurrences
   * @param integrates whether the reward is the integral of {@code target} over time, or else its
   *     sum over the signal's occurrences
   */
  record LongRun(Expr target, @Nullable Signal signal, boolean perTime, boolean integrates)
      implements Question {
    public LongRun {
      if ((signal == null) != (perTime && integrates)) {
        throw new IllegalArgumentException("A signal is needed exactly where time does not serve");
      }
    }

    /** The same average taken over a signal's occurrences instead of over time. */
    public LongRun seenBy(Signal occurrences) {
      return new LongRun(target, occurrences, /* perTime= */ false, /* integrates= */ false);
    }

    /**
     * The target's time average over the signal's rate. By Little's law, a number of customers per
     * departure is the mean time that one stays.
     */
    public LongRun per(Signal occurrences) {
      return new LongRun(target, occurrences, /* perTime= */ false, /* integrates= */ true);
    }
  }

  /** The probability that the target ever holds. Limit it with {@code before} or {@code within}. */
  static Reach reach(Expr target) {
    return new Reach(target, Expr.of(0), Double.POSITIVE_INFINITY);
  }

  /** The probability that the target holds at this time. */
  static HoldsAt holdsAt(Expr target, double time) {
    return new HoldsAt(target, time);
  }

  /** The mean time until the target first holds. */
  static MeanTimeTo meanTimeTo(Expr target) {
    return new MeanTimeTo(target);
  }

  /** The long-run time average of a value; of a condition, the fraction of time that it holds. */
  static LongRun average(Expr value) {
    return new LongRun(value, null, /* perTime= */ true, /* integrates= */ true);
  }

  /** The long-run number of a signal's occurrences per unit of time. */
  static LongRun rateOf(Signal signal) {
    return new LongRun(Expr.of(1), signal, /* perTime= */ true, /* integrates= */ false);
  }

  /** The condition or value that is asked about. */
  Expr target();

  /** The time at which a run ends at the latest; infinite if there is none. */
  default double horizon() {
    return Double.POSITIVE_INFINITY;
  }

  /** Whether the answer lies between 0 and 1. */
  default boolean isProbability() {
    if (this instanceof LongRun run) {
      return run.target().isCondition() && run.integrates() == run.perTime();
    }
    return !(this instanceof MeanTimeTo);
  }

  private static void requireTime(double time) {
    if (!(time >= 0)) {
      throw new InputException("the time is " + time, "Give a time of 0 or more");
    }
  }
}
