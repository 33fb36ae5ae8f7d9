package dev.seldom.modelfile.internal;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.State;
import dev.seldom.modelfile.internal.text.Words;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import java.io.Serializable;
import java.util.List;

/** The change of measure that a model file spells out. */
final class GivenMeasure implements ChangeOfMeasure {
  /** A change to one clock. */
  sealed interface Rule extends Serializable {
    int clock();

    void apply(Tilts tilts);
  }

  /** Replaces the rate of each copy of an exponential clock, unless the model has paused it. */
  record Rate(int clock, Expr rate, String place) implements Rule {
    @Override
    public void apply(Tilts tilts) {
      if (tilts.rate(clock) > 0) {
        tilts.setRate(clock, tilts.running(clock) * checked(tilts.evaluate(rate), "rate", place));
      }
    }
  }

  record FixedLaw(int clock, Distribution law) implements Rule {
    @Override
    public void apply(Tilts tilts) {
      tilts.setLaw(clock, law);
    }
  }

  record VaryingLaw(int clock, Expr amount, Twisted laws) implements Rule {
    @Override
    public void apply(Tilts tilts) {
      tilts.setLaw(clock, laws.by(tilts.evaluate(amount)));
    }
  }

  record Favour(int clock, int outcome, Expr factor, String place) implements Rule {
    @Override
    public void apply(Tilts tilts) {
      tilts.favour(clock, outcome, checked(tilts.evaluate(factor), "factor", place));
    }
  }

  private final Rule[] rules;

  GivenMeasure(List<Rule> rules) {
    this.rules = rules.toArray(Rule[]::new);
  }

  @Override
  public void steer(State state, Tilts tilts) {
    for (Rule rule : rules) {
      if (tilts.running(rule.clock()) > 0) {
        rule.apply(tilts);
      }
    }
  }

  private static double checked(double value, String what, String place) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InputException(
              "the measure gives a " + what + " of " + Words.number(value),
              "Keep it finite and not negative in every state")
          .at(place);
    }
    return value;
  }
}
