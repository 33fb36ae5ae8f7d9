package dev.seldom.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Makes constant times that differ only by rounding equal, just before the first of them is due.
 * They then fire in the documented order with no time between them, and what they start is in step
 * again. A time with a density has no tolerance and costs nothing here, as it never ties.
 */
final class Ties {
  private final Agenda agenda;
  private final Rounding rounding;

  /** The times behind each slot that stands for several. The other slots use the arrays below. */
  private final @Nullable Timers[] timers;

  private final double[] remainders;
  private final double[] tolerances;
  private final int[] near;

  Ties(Agenda agenda, Rounding rounding, @Nullable Timers[] timers) {
    this.agenda = agenda;
    this.rounding = rounding;
    this.timers = timers;
    remainders = new double[timers.length];
    tolerances = new double[timers.length];
    near = new int[timers.length];
  }

  /** Schedules a slot for the rest of a constant delay. */
  void schedule(int slot, double now, double age, double rest) {
    double due = rounding.due(now, rest);
    remainders[slot] = rounding.remainder(now, rest, due);
    tolerances[slot] = rounding.tolerance(due, age + rest);
    agenda.set(slot, due);
  }

  /**
   * The slot that fires next, once all that tie with the agenda's first have been given its time.
   */
  int first(double now) {
    int slot = agenda.first();
    double due = agenda.time(slot);
    if (due <= now || due == Agenda.NEVER) {
      return slot;
    }
    Timers several = timers[slot];
    double tolerance = several == null ? tolerances[slot] : several.get(0).tolerance;
    if (tolerance == 0) {
      return slot;
    }
    rounding.remainder = several == null ? remainders[slot] : several.get(0).remainder;
    double limit = due + tolerance + rounding.widestTolerance(due);
    if (agenda.isAloneUntil(slot, limit) && (several == null || several.isAloneUntil(limit))) {
      return slot;
    }
    align(due, tolerance, limit);
    return agenda.first();
  }

  private void align(double moment, double tolerance, double limit) {
    int count = agenda.dueBy(limit, near);
    for (int i = 0; i < count; i++) {
      int slot = near[i];
      Timers several = timers[slot];
      if (several != null) {
        several.align(moment, tolerance, limit);
        agenda.set(slot, several.firstTime());
      } else if (meet(agenda.time(slot), tolerances[slot], moment, tolerance)) {
        agenda.set(slot, moment);
      }
    }
  }

  /** Whether a pending time is a constant one that the two tolerances let reach a moment. */
  static boolean meet(double due, double ownTolerance, double moment, double tolerance) {
    return ownTolerance > 0 && Math.abs(due - moment) <= ownTolerance + tolerance;
  }

  void copyFrom(Ties other) {
    System.arraycopy(other.remainders, 0, remainders, 0, remainders.length);
    System.arraycopy(other.tolerances, 0, tolerances, 0, tolerances.length);
  }
}
