package dev.seldom.sim;

import dev.seldom.model.State;

/**
 * One run of a model, which scores its question as it goes. Not thread-safe.
 *
 * <p>{@link #reward} over {@link #exposure} estimates the answer. For a long-run question both grow
 * as the run goes on. For any other, the exposure becomes 1 when the run is decided, and the reward
 * is then 1 for a hit or, for a mean time, the time that has passed. Neither includes {@link
 * #logWeight}.
 *
 * <p>A Markov chain that needs no real times advances {@link #time} by mean holding times, which
 * keeps time averages right and lowers their variance. See {@link Simulator#withRealTimes}.
 */
public interface Trajectory extends State {

  /** Goes back to time 0, with new random times, no score and a weight of 1. */
  void reset();

  /** Fires the next event or hidden step, or runs into the horizon. False if no longer open. */
  boolean step();

  /**
   * Steps until the run is decided, or {@code events} more events have fired, or the importance
   * falls below {@code low} or reaches {@code high}. This is the fast way to simulate.
   *
   * @return the number of events fired
   */
  long advance(double low, double high, long events);

  /** Steps until the run is decided or this many more events have fired; gives their number. */
  default long advance(long events) {
    return advance(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, events);
  }

  Fate fate();

  /** The value of {@link Simulator#withImportance} after the last step; 0 without one. */
  double importance();

  /** The reward since the last {@link #reset} or {@link #clearScore}. */
  double reward();

  /** The exposure since the last {@link #reset} or {@link #clearScore}. */
  double exposure();

  /** Sets reward and exposure to 0. */
  void clearScore();

  /** The log likelihood ratio of the model to the change of measure, for the path so far. */
  double logWeight();

  /** Turns the change of measure on or off for the steps to come. {@link #reset} turns it on. */
  void steer(boolean on);

  /** The index of the clock that fired in the last step, or -1 if none did. */
  int lastClock();

  /** The index of that clock's outcome. */
  int lastOutcome();

  /** How many copies of a clock run now. */
  int running(int clock);

  /**
   * Becomes a copy of another trajectory of the same simulator, pending times and score included.
   * It keeps its own random numbers, and allocates only if it has to grow.
   */
  void copyFrom(Trajectory other);

  /** Redraws every pending random time given its age, so that a copy has a future of its own. */
  void reschedule();

  /** Redraws one clock's time given its age. Redrawing only some clocks adds no bias. */
  void reschedule(int clock);
}
