package dev.seldom.sim;

import dev.seldom.model.Expr;
import java.util.random.RandomGenerator;

/**
 * A model and a question, compiled. Immutable and thread-safe. Making one takes milliseconds, so
 * make it once and start many trajectories from it.
 */
public interface Simulator {

  /** Its trajectories track this function, for {@link Trajectory#advance(double, double, long)}. */
  Simulator withImportance(Expr importance);

  /**
   * Its trajectories run under this measure, rescheduling the steered clocks at every step, and
   * track the likelihood ratio (de Boer, RESIM 2004, equation 1). Times are real.
   */
  Simulator withMeasure(ChangeOfMeasure measure);

  /** Its trajectories report each step to this observer too. Times are real. */
  Simulator withObserver(StepObserver observer);

  /** Its trajectories draw real holding times even where the question needs none. */
  Simulator withRealTimes();

  /**
   * A trajectory at time 0. An estimator uses {@code Work.start} instead, which supplies the meter.
   *
   * @param meter told how many events have fired, as they add up; it may throw to end the run
   */
  Trajectory start(RandomGenerator random, EventMeter meter);
}
