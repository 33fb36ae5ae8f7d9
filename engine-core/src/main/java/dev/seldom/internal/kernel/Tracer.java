package dev.seldom.internal.kernel;

import dev.seldom.sim.StepObserver;

/** An observer that keeps a history for each run, and so must hear of resets and copies too. */
public interface Tracer extends StepObserver {
  /** A run is at time 0. */
  void started(Machine run);

  /** A run has taken over the state of another. */
  void copied(Machine from, Machine to);
}
