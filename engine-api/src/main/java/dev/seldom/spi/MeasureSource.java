package dev.seldom.spi;

import dev.seldom.sim.ChangeOfMeasure;
import java.util.Optional;

/** Offers changes of measure, to importance sampling and as guides for truncation. */
public interface MeasureSource extends Extension {

  /** Why it has no measure for this task, or empty if it has one. Quick: it simulates nothing. */
  Optional<String> declines(Task task);

  /** Whether {@link #fit} simulates at length. */
  default boolean learns() {
    return false;
  }

  /**
   * Whether its measure is known to miss no way to this task's target. Otherwise a method that
   * picks it among others wants a measure of another kind to agree.
   */
  default boolean takesEveryWay(Task task) {
    return false;
  }

  /** Finds the measure, as data that a checkpoint can hold. */
  Plan fit(Task task, Pilot pilot);

  /** The measure for the task's model that {@link #fit} found. The plan may hold further values. */
  ChangeOfMeasure measure(Task task, Plan plan);
}
