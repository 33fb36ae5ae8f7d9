package dev.seldom.toolkit.internal.sampling;

import dev.seldom.sim.Chain;

/**
 * Chooses the rates under which a {@link WeightedWalk} moves through a chain. One walk on one
 * thread uses it, so it may remember the path, or learn between paths.
 */
@FunctionalInterface
public interface ChainSteering {
  /**
   * Changes the rates out of a state. Without a horizon only their proportions matter. A rate of 0
   * biases the answer unless the target is out of reach that way; if all are 0, the path ends.
   *
   * @param chain expanded at the state; it must be left so
   * @param state the present state, to be read only
   * @param time the time since the start; 0 without a horizon
   * @param rates the model's rates in the first {@code transitions} places, to be overwritten
   */
  void steer(Chain chain, int[] state, double time, double[] rates, int transitions);

  /** A path is about to begin. */
  default void begin() {}

  /**
   * The walk takes this transition out of the state last steered.
   *
   * @param stay the time spent in that state; 0 without a horizon
   */
  default void moved(Chain chain, int transition, double stay) {}
}
