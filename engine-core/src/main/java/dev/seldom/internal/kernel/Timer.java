package dev.seldom.internal.kernel;

import dev.seldom.model.Distribution;
import org.jspecify.annotations.Nullable;

/**
 * One pending time. Its delay runs down at {@code speed} on its group's clock, or on the real one
 * if it has no group. Age and rest are as of {@code since} on that clock.
 */
final class Timer {
  static final int NO_GROUP = -1;

  /** Its index in the pool. */
  final int place;

  long ticket;
  int precedence;
  int group;

  /** In real time; never, unless it is the first of its group. */
  double due;

  double since;
  double age;
  double rest;
  double speed;
  boolean constant;

  /** For a constant delay, as {@link Rounding} gives them; the tolerance is otherwise 0. */
  double remainder;

  double tolerance;

  @Nullable Distribution law;

  /** The law that a change of measure has drawn its rest from, or null. */
  @Nullable Distribution tilt;

  @Nullable Object payload;

  Timer(int place) {
    this.place = place;
  }

  /** Among times that are equal: the lowest precedence first, then the one added first. */
  boolean precedes(Timer other) {
    return precedence == other.precedence ? ticket < other.ticket : precedence < other.precedence;
  }

  void copyFrom(Timer other) {
    ticket = other.ticket;
    precedence = other.precedence;
    group = other.group;
    due = other.due;
    since = other.since;
    age = other.age;
    rest = other.rest;
    speed = other.speed;
    constant = other.constant;
    remainder = other.remainder;
    tolerance = other.tolerance;
    law = other.law;
    tilt = other.tilt;
    payload = other.payload;
  }
}
