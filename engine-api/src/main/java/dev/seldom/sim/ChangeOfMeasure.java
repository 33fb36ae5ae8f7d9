package dev.seldom.sim;

import dev.seldom.model.State;
import java.io.Serializable;

/**
 * Other laws to simulate under, chosen anew in each state. It is shared between threads, so it must
 * not change, and it must keep possible whatever can lead to the target.
 */
@FunctionalInterface
public interface ChangeOfMeasure extends Serializable {
  /** Sets the tilts for the next step. What it leaves alone follows the model. */
  void steer(State state, Tilts tilts);
}
