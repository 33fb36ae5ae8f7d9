package dev.seldom.model;

import dev.seldom.model.internal.Constants;
import dev.seldom.model.internal.StateCopier;
import java.io.Serializable;

/**
 * The part of a model that is written in Java: state of its own, and one-off events with payloads.
 *
 * <p>The behavior itself is immutable. All that changes lives in {@code S}, which splitting copies,
 * and all chance comes from the {@link Scheduler}.
 *
 * @param <S> the mutable state
 * @param <E> the payload of an event; immutable if you write {@link #copy}, since copies of a run
 *     then share it
 */
public interface Behavior<S, E> extends Serializable {

  /** The state at time 0. */
  S newState();

  /**
   * Makes {@code to} equal to {@code from}, sharing nothing mutable with it. The default copies
   * numbers, arrays, collections, records and your own classes in depth, so override it only for
   * speed. It leaves out transient fields, and shares what the behavior itself holds.
   */
  default void copy(S from, S to) {
    new StateCopier(new Constants(this), InputException::new).copy(from, to);
  }

  /** Schedules the first events. */
  void start(S state, Scheduler<E> scheduler);

  /** Handles an event that has come due. */
  void handle(S state, E event, Scheduler<E> scheduler);

  /**
   * Orders events that are due at the same moment: the lower number goes first, and equal ones go
   * in the order of scheduling. It is asked once, as the event is scheduled.
   */
  default int precedence(S state, E event) {
    return 0;
  }

  /** Called after one of the model's clocks has fired, which may have changed the variables. */
  default void afterClock(S state, Scheduler<E> scheduler) {}
}
