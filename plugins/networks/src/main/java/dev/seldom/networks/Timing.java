package dev.seldom.networks;

import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.io.Serializable;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How long something takes: an exponential time whose rate may depend on the state, or a law. */
public final class Timing implements Serializable {
  private final Expr rate;
  private final @Nullable Distribution law;
  private final String place;

  private Timing(Expr rate, @Nullable Distribution law, String place) {
    this.rate = rate;
    this.law = law;
    this.place = place;
  }

  /** An exponential time whose rate may depend on the state; 0 pauses it. */
  public static Timing withRate(Expr rate) {
    if (rate instanceof Expr.Constant constant
        && !(constant.value() >= 0 && Double.isFinite(constant.value()))) {
      throw new InputException("the rate is " + rate, "Give a finite rate of 0 or more");
    }
    return new Timing(rate, null, "");
  }

  /** An exponential time with a constant rate. */
  public static Timing withRate(double rate) {
    return withRate(Expr.of(rate));
  }

  /** A time that follows a law. */
  public static Timing withLaw(Distribution law) {
    OptionalDouble rate = law.exponentialRate();
    return rate.isPresent() ? withRate(rate.getAsDouble()) : new Timing(Expr.of(0), law, "");
  }

  /** Names where it was defined, such as {@code model.yaml:12}, for error messages. */
  public Timing definedAt(String where) {
    return new Timing(rate, law, where);
  }

  Expr rate() {
    return rate;
  }

  /** Null if the time is exponential. */
  @Nullable Distribution law() {
    return law;
  }

  String place() {
    return place;
  }

  boolean dependsOnState() {
    return !(rate instanceof Expr.Constant);
  }

  boolean isRandom() {
    return law == null || law.variance() > 0;
  }

  /** The mean, given the value that an expression typically has. */
  double mean(ToDoubleFunction<Expr> typical) {
    return law == null ? 1 / typical.applyAsDouble(rate) : law.mean();
  }

  /** The mean of a time that does not depend on the state. */
  double fixedMean() {
    return mean(constant -> ((Expr.Constant) constant).value());
  }

  Clock clock(String name) {
    return (law == null ? Clock.withRate(name, rate) : Clock.withLaw(name, law)).definedAt(place);
  }

  @Override
  public String toString() {
    return law == null ? "rate " + rate : law.toString();
  }
}
