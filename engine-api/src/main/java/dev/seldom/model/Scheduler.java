package dev.seldom.model;

import java.util.random.RandomGenerator;

/**
 * What a {@link Behavior} can do while it handles an event.
 *
 * <p>A scheduled event is known by its ticket, a positive number that stays valid in copies of the
 * run. Events due at the same moment come after the model's clocks, by {@link Behavior#precedence}
 * and then in the order of scheduling.
 *
 * @param <E> the payload of an event
 */
public interface Scheduler<E> extends State {

  /** Schedules an event after a fixed delay, and gives its ticket. */
  long after(double delay, E event);

  /**
   * Schedules an event after a random delay, and gives its ticket. Prefer this to drawing the delay
   * yourself: splitting can then redraw it, which makes retrials far less alike.
   */
  long after(Distribution delay, E event);

  /**
   * Schedules an event after a random delay that runs down at a group's speed, and gives its
   * ticket. Groups are numbered from 0, and each costs a little in every copy of a run.
   */
  long after(Distribution delay, E event, int group);

  /**
   * Makes the delays of a group run down at this speed from now on, times their own. It starts at
   * 1. That takes the same time however many there are, which suits processor sharing.
   */
  void setGroupSpeed(int group, double speed);

  /** Cancels an event. False if it has fired or was cancelled already. */
  boolean cancel(long ticket);

  /**
   * Makes a pending event's delay run down at this speed from now on. It starts at 1, and 0 pauses
   * it. False if the event is no longer pending.
   */
  boolean setSpeed(long ticket, double speed);

  /** Assigns to a variable, so that questions and clocks can see it. */
  void set(Variable variable, int value);

  /** Makes a signal occur, carrying this number. */
  void emit(Signal signal, double value);

  /** The value of an expression now. Pass the same instance each time: it is compiled once. */
  double evaluate(Expr expression);

  /**
   * Draws an index with these probabilities, of which the last takes whatever the others leave.
   * Prefer this to a draw of your own: the audit can then force a choice that is rare.
   */
  int choose(double[] probabilities);

  /** The run's random numbers. */
  RandomGenerator random();
}
