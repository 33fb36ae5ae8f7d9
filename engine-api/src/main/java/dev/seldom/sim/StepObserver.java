package dev.seldom.sim;

import dev.seldom.model.Signal;
import dev.seldom.model.State;

/** Watches a trajectory, to trace it or to gather statistics. */
public interface StepObserver {

  /**
   * An event has fired.
   *
   * @param event the {@code Clock}, or the payload of a behavior's event
   * @param state the state after it
   */
  void fired(Object event, State state);

  /** A signal has occurred, in the course of an event. */
  default void signalled(Signal signal, double value, State state) {}
}
