package dev.seldom.toolkit.internal.measure;

import dev.seldom.model.Described;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import java.util.List;

/** What a {@link GivenMeasure} can do to one clock. */
final class Changes {
  private Changes() {}

  record NewRate(int clock, String name, Expr rate, String place)
      implements ChangeOfMeasure, Described {
    @Override
    public void steer(State state, Tilts tilts) {
      if (tilts.rate(clock) > 0) {
        double each = checked(tilts.evaluate(rate), name, "rate", place);
        tilts.setRate(clock, tilts.running(clock) * each);
      }
    }

    @Override
    public List<?> description() {
      return List.of("rate", clock, rate);
    }
  }

  record NewLaw(int clock, Distribution law) implements ChangeOfMeasure, Described {
    @Override
    public void steer(State state, Tilts tilts) {
      tilts.setLaw(clock, law);
    }

    @Override
    public List<?> description() {
      return List.of("law", clock, law);
    }
  }

  record LawByState(int clock, Expr amount, LawFamily laws) implements ChangeOfMeasure, Described {
    @Override
    public void steer(State state, Tilts tilts) {
      tilts.setLaw(clock, laws.by(tilts.evaluate(amount)));
    }

    @Override
    public List<?> description() {
      return List.of(laws.byHazard ? "hazard" : "tilt", clock, amount);
    }
  }

  record FavouredOutcome(int clock, String name, int outcome, Expr factor, String place)
      implements ChangeOfMeasure, Described {
    @Override
    public void steer(State state, Tilts tilts) {
      tilts.favour(clock, outcome, checked(tilts.evaluate(factor), name, "factor", place));
    }

    @Override
    public List<?> description() {
      return List.of("favour", clock, outcome, factor);
    }
  }

  private static double checked(double value, String clock, String what, String place) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InputException(
              "the measure gives '" + clock + "' the " + what + " " + Expr.of(value),
              "Keep it finite and above 0")
          .at(place);
    }
    return value;
  }
}
