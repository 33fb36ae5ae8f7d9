package dev.seldom.sim;

/** Counts the events of the trajectories and walks on one thread. */
@FunctionalInterface
public interface EventMeter {
  /**
   * Adds events. It is called after each step or advance, and every few thousand steps within one,
   * so it must be cheap. It may throw to end the run, even when given 0.
   */
  void count(long events);
}
