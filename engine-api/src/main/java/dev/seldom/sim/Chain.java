package dev.seldom.sim;

import dev.seldom.model.Expr;

/**
 * A Markovian model and its question, seen one state at a time. {@link #expand} moves to a state,
 * and the other methods describe it and the transitions out of it, numbered from 0.
 *
 * <p>Not thread-safe: {@link #fork} gives another thread its own.
 */
public interface Chain {

  /** Another view of the same chain. It is cheap, as nothing is compiled again. */
  Chain fork();

  /**
   * Lists the transitions with a positive rate out of a state, in the order of clocks and outcomes.
   * Some may lead back to it. The state is copied, so it may be one of this view's successors.
   *
   * @return how many there are
   */
  int expand(int[] state);

  /** Whether the question's target holds in a state. Leaves the expanded state alone. */
  boolean isTarget(int[] state);

  /** An expression's value in a state. Pass the same instance each time: it is compiled once. */
  double evaluate(Expr expression, int[] state);

  /** The sum of the transitions' rates. */
  double totalRate();

  double rate(int transition);

  int clock(int transition);

  int outcome(int transition);

  /** Whether it counts as an event, as a hidden step does not. */
  boolean isEvent(int transition);

  /** The state that it leads to. The next {@link #expand} overwrites the array. */
  int[] successor(int transition);

  /** Whether it decides a {@code Reach} or {@code MeanTimeTo} question, horizon aside. */
  Fate fate(int transition);

  /**
   * For a long-run question, the mean reward per unit of time in the expanded state, its
   * transitions' signals included. The answer is the ratio of the stationary means of this and
   * {@link #exposureRate}.
   */
  double rewardRate();

  /** For a long-run question, the mean exposure per unit of time in the expanded state. */
  double exposureRate();

  /**
   * Applies a measure to the expanded state, taken to be at this time, for {@link #steeredRate}.
   */
  void steer(ChangeOfMeasure measure, double time);

  /** A transition's rate under the measure last given to {@link #steer}. */
  double steeredRate(int transition);
}
