package dev.seldom.toolkit.internal.measure;

import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.Tiltable;
import dev.seldom.model.Clock;
import dev.seldom.model.Described;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.State;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Tilts;
import dev.seldom.toolkit.internal.format1.HasFormerShape;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A change of measure that is spelled out clock by clock. Its values may read the state. */
public final class GivenMeasure implements ChangeOfMeasure, Described, HasFormerShape {
  /** A change to one clock, which applies while the clock runs. */
  public record Rule(int clock, ChangeOfMeasure change) implements Serializable {}

  private final Rule[] rules;

  /** The measure of these rules. Where two set the same thing, the later one holds. */
  public GivenMeasure(List<Rule> rules) {
    this.rules = rules.toArray(Rule[]::new);
  }

  @Override
  public void steer(State state, Tilts tilts) {
    for (Rule rule : rules) {
      if (tilts.running(rule.clock()) > 0) {
        rule.change().steer(state, tilts);
      }
    }
  }

  @Override
  public List<?> description() {
    return List.of("given measure", Stream.of(rules).map(Rule::change).toList());
  }

  @Override
  public Serializable formerShape() {
    return FormerMeasure.of(rules);
  }

  /**
   * Gives each copy of a clock an exponential time with this rate, unless the model has paused it.
   *
   * @param place where the value is written, for errors; it may be empty
   */
  public static Rule rate(Model model, int clock, Expr rate, String place) {
    String name = model.clocks().get(clock).name();
    if (lawOf(model.clocks().get(clock)).isPresent()) {
      if (!(rate instanceof Expr.Constant constant)) {
        throw new InputException(
            "the measure of '" + name + "' cannot be " + rate,
            "Give a number: only the rate of an exponential clock may depend on the state");
      }
      Distribution law = Exponential.withRate(constant.value());
      return new Rule(clock, new Changes.NewLaw(clock, law));
    }
    return new Rule(clock, new Changes.NewRate(clock, name, rate, place));
  }

  /** Tilts a clock's time exponentially. A positive tilt makes it longer. */
  public static Rule tilt(Model model, int clock, Expr theta, String place) {
    Clock changed = model.clocks().get(clock);
    Optional<Distribution> law = lawOf(changed);
    if (law.isEmpty()) {
      return rate(model, clock, changed.rate().minus(theta), place);
    }
    if (!(law.get() instanceof Tiltable)) {
      throw new InputException(
          "the law of '" + changed.name() + "' has no exponential tilt",
          "Give it a factor on its hazard rate instead");
    }
    return law(clock, new LawFamily(law.get(), false, place), theta);
  }

  /** Multiplies a clock's hazard rate. */
  public static Rule hazard(Model model, int clock, Expr factor, String place) {
    Clock changed = model.clocks().get(clock);
    return lawOf(changed)
        .map(law -> law(clock, new LawFamily(law, true, place), factor))
        .orElseGet(() -> rate(model, clock, changed.rate().times(factor), place));
  }

  /** Multiplies the probability of one of a clock's outcomes. */
  public static Rule favour(Model model, int clock, int outcome, Expr factor, String place) {
    String name = model.clocks().get(clock).name();
    return new Rule(clock, new Changes.FavouredOutcome(clock, name, outcome, factor, place));
  }

  private static Rule law(int clock, LawFamily laws, Expr amount) {
    if (amount instanceof Expr.Constant constant) {
      Distribution law = laws.by(constant.value());
      return new Rule(clock, new Changes.NewLaw(clock, law));
    }
    return new Rule(clock, new Changes.LawByState(clock, amount, laws));
  }

  private static Optional<Distribution> lawOf(Clock clock) {
    if (clock.law().filter(law -> !law.hasDensity()).isPresent()) {
      throw new InputException(
          "the time of '" + clock.name() + "' has no density to change",
          "Change the measure of other clocks instead");
    }
    return clock.law();
  }
}
