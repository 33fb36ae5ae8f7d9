package dev.seldom.model;

import dev.seldom.model.internal.Shared;
import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * The law of a time that is never negative. Implementations are immutable, and their {@code
 * toString} gives the family and all parameters.
 */
@Shared
public interface Distribution extends Serializable {

  /** Draws a time. */
  double sample(RandomGenerator random);

  /**
   * Draws what is left of a time known to have lasted {@code age} so far: X - age given X ≥ age.
   * Gives 0 at or past the end of the law's range.
   */
  double sampleRemaining(double age, RandomGenerator random);

  /** log f(x), for a law that {@link #hasDensity}. */
  double logDensity(double x);

  /** log P(X &gt; x), with full relative accuracy however small the probability. */
  double logSurvival(double x);

  /** E[X]; may be infinite. */
  double mean();

  /** Var[X]; may be infinite. */
  double variance();

  /** False if single values have positive probability. Such a law cannot be tilted. */
  default boolean hasDensity() {
    return true;
  }

  /** The rate, if this law is exponential. */
  default OptionalDouble exponentialRate() {
    return OptionalDouble.empty();
  }

  /** The same law as a time to absorption, if it is one. */
  default Optional<Phases> phases() {
    return Optional.empty();
  }
}
