package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Frame;
import dev.seldom.internal.compile.Program;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.sim.Tilts;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects what a change of measure sets for one step. */
final class StepTilts implements Tilts {
  private static final double UNSET = -1;

  private final Program program;
  private final Frame frame;
  private final double[] rates;
  private final @Nullable Distribution[] laws;
  private final boolean[] favoured;
  private final double[] factors;

  /** What was set for the behavior, or null. */
  @Nullable BiFunction<Object, Distribution, Distribution> delays;

  @Nullable UnaryOperator<double[]> choices;

  StepTilts(Program program, Frame frame) {
    this.program = program;
    this.frame = frame;
    rates = new double[program.clocks()];
    laws = new Distribution[program.clocks()];
    favoured = new boolean[program.clocks()];
    factors = new double[program.outcomes().first(program.clocks())];
    clear();
  }

  void clear() {
    delays = null;
    choices = null;
    for (int clock = 0; clock < rates.length; clock++) {
      rates[clock] = UNSET;
      laws[clock] = null;
      favoured[clock] = false;
    }
  }

  /** The rate to simulate with, given the model's. */
  double steeredRate(int clock, double rate) {
    return rates[clock] == UNSET || rate == 0 ? rate : rates[clock];
  }

  /** The law that replaces a clock's, or null. */
  @Nullable Distribution law(int clock) {
    return laws[clock];
  }

  boolean isFavoured(int clock) {
    return favoured[clock];
  }

  /** An outcome's probability times its factor, for a clock that {@link #isFavoured}. */
  double weight(int clock, int outcome) {
    return probability(clock, outcome) * factors[program.outcomes().first(clock) + outcome];
  }

  double totalWeight(int clock) {
    double total = 0;
    for (int outcome = 0; outcome < program.outcomes().count(clock); outcome++) {
      total += weight(clock, outcome);
    }
    if (!(total > 0)) {
      throw frame.fault(
          clock,
          "has no possible outcome under the change of measure",
          "Leave at least one a positive factor");
    }
    return total;
  }

  @Override
  public int running(int clock) {
    return frame.copiesOf(clock);
  }

  @Override
  public double rate(int clock) {
    return frame.rateOf(clock);
  }

  @Override
  public double probability(int clock, int outcome) {
    return frame.probabilityOf(clock, outcome);
  }

  @Override
  public double evaluate(Expr expression) {
    return frame.evaluate(expression);
  }

  @Override
  public void setRate(int clock, double rate) {
    if (program.law(clock) != null) {
      throw frame.fault(
          clock,
          "is not exponential, yet the change of measure gives it a rate",
          "Tilt its law instead");
    }
    if (isUsable(clock, "rate", rate)) {
      rates[clock] = rate;
    }
  }

  @Override
  public void setLaw(int clock, Distribution law) {
    Distribution own = program.law(clock);
    if (own == null) {
      double rate =
          law.exponentialRate()
              .orElseThrow(
                  () ->
                      frame.fault(
                          clock,
                          "is exponential, yet the change of measure gives it another law",
                          "Give it a rate instead"));
      setRate(clock, rate * running(clock));
    } else if (own.hasDensity() && law.hasDensity()) {
      laws[clock] = law;
    } else {
      throw frame.fault(
          clock,
          "cannot be tilted from " + own + " to " + law,
          "Tilt only between laws that have a density");
    }
  }

  @Override
  public void favour(int clock, int outcome, double factor) {
    int first = program.outcomes().first(clock);
    int count = program.outcomes().count(clock);
    if (!favoured[clock]) {
      favoured[clock] = true;
      Arrays.fill(factors, first, first + count, 1);
    }
    if (isUsable(clock, "factor", factor)) {
      factors[first + Objects.checkIndex(outcome, count)] *= factor;
    }
  }

  @Override
  public void setDelays(BiFunction<Object, Distribution, Distribution> laws) {
    delays = laws;
  }

  @Override
  public void setChoices(UnaryOperator<double[]> weights) {
    choices = weights;
  }

  /** A value need make no sense for a clock that does not run. */
  private boolean isUsable(int clock, String kind, double value) {
    boolean usable = value >= 0 && value < Double.POSITIVE_INFINITY;
    if (!usable && running(clock) > 0) {
      throw frame.fault(
          clock,
          "gets the " + kind + " " + value + " from the change of measure",
          "Keep it finite and not negative");
    }
    return usable;
  }
}
