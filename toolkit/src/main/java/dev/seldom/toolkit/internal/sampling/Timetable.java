package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.Model;
import java.io.Serializable;
import java.util.random.RandomGenerator;

/**
 * Attached to a model that changes at fixed times, which a long run has to allow for.
 *
 * @param settled the time of the last change that does not come again
 * @param period after which the other changes repeat; 0 if there are none
 */
public record Timetable(double settled, double period) implements Serializable {

  /** Tags the clocks that make those changes. */
  public static final String TAG = "timetable";

  /** For all of a model's. Shorter periods are taken to fit into the longest, or to average out. */
  public static Timetable of(Model model) {
    return model.attachments().stream()
        .filter(Timetable.class::isInstance)
        .map(Timetable.class::cast)
        .reduce(
            new Timetable(0, 0),
            (a, b) -> new Timetable(Math.max(a.settled, b.settled), Math.max(a.period, b.period)));
  }

  /**
   * The events by which to delay a run's start at random, beyond its warm-up. With a period, the
   * warm-up is a whole number of them, and so each phase is as likely a start as the next.
   */
  public static long delay(Model model, long warmUp, RandomGenerator random) {
    return random.nextLong(of(model).period > 0 ? Math.max(1, warmUp) : 1 + warmUp / 4);
  }
}
