package dev.seldom.networks.internal.structure;

import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How long something takes.
 *
 * @param law null if the time is exponential, with a rate that may depend on the state
 * @param place where it was defined, or empty
 */
@FormerName("dev.seldom.networks.Timing")
public record TimeLaw(Expr rate, @Nullable Distribution law, String place) implements Serializable {
  /** The same, defined at this place unless it has one. */
  public TimeLaw orDefinedAt(String where) {
    return place.isEmpty() ? new TimeLaw(rate, law, where) : this;
  }

  /** Whether single values have positive probability, so that it can end just as another does. */
  public boolean hasAtoms() {
    return law != null && !law.hasDensity();
  }

  public boolean dependsOnState() {
    return !(rate instanceof Expr.Constant);
  }

  public boolean isRandom() {
    return law == null || law.variance() > 0;
  }

  /** The mean, given the value that an expression typically has. */
  public double mean(ToDoubleFunction<Expr> typical) {
    return law == null ? 1 / typical.applyAsDouble(rate) : law.mean();
  }

  /** The mean of a time that does not depend on the state. */
  public double fixedMean() {
    return mean(constant -> ((Expr.Constant) constant).value());
  }

  public Clock clock(String name) {
    if (law instanceof Trace) {
      throw new InputException(
              "a trace for '" + name + "' is not supported",
              "Draw from its times with an empirical law")
          .at(place);
    }
    return (law == null ? Clock.withRate(name, rate) : Clock.withLaw(name, law)).definedAt(place);
  }

  @Override
  public String toString() {
    return law == null ? "rate " + rate : law.toString();
  }
}
