package dev.seldom.sim;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * The laws for one step, as a {@link ChangeOfMeasure} sets them. Clocks that do not run ignore it.
 */
public interface Tilts {

  /** How many copies of a clock run now. */
  int running(int clock);

  /** The model's rate for an exponential clock now, summed over its copies. */
  double rate(int clock);

  /** The model's probability of a clock's outcome now. */
  double probability(int clock, int outcome);

  /** The value of an expression now. Pass the same instance each time: it is compiled once. */
  double evaluate(Expr expression);

  /** Replaces an exponential clock's rate, summed over its copies. */
  void setRate(int clock, double rate);

  /** Replaces the law of a clock that is not exponential. Both laws must have a density. */
  void setLaw(int clock, Distribution law);

  /** Multiplies an outcome's probability. The clock's probabilities are then scaled to sum to 1. */
  void favour(int clock, int outcome, double factor);

  /**
   * Replaces the laws of a behavior's pending events. The function gets each event's payload and
   * its own law, and gives that same law to leave it alone. Otherwise both must have a density.
   */
  default void setDelays(BiFunction<Object, Distribution, Distribution> laws) {}

  /**
   * Replaces the probabilities of the choices that a behavior makes in this step. The function gets
   * the model's, which it must not change, and gives weights that are then scaled to sum to 1.
   */
  default void setChoices(UnaryOperator<double[]> weights) {}
}
