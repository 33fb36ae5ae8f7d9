package dev.seldom.splitting.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;

/** The Markov chain that a model would be if each of its times were exponential. */
final class Surrogate {
  private Surrogate() {}

  static Model of(Model model) {
    Model.Builder builder = model.withoutClocks();
    for (Clock clock : model.clocks()) {
      builder.clock(
          Clock.withRate(clock.name(), rate(clock))
              .withCopies(clock.copies())
              .withOutcomes(clock.outcomes())
              .definedAt(clock.place()));
    }
    return builder.build();
  }

  /** The rate of each of a clock's outcomes in a state. */
  static double[] rates(Clock clock, int[] state) {
    double copies = value(clock.copies(), state);
    double rate = copies == 0 ? 0 : copies * value(rate(clock), state);
    return clock.outcomes().stream()
        .mapToDouble(outcome -> rate == 0 ? 0 : rate * value(outcome.probability(), state))
        .toArray();
  }

  /** An expression's value, found without compiling it; NaN if it reads more than variables. */
  static double value(Expr expression, int[] state) {
    Expr folded =
        expression.substitute(x -> x instanceof Variable v ? Expr.of(state[v.index()]) : x);
    return folded instanceof Expr.Constant constant ? constant.value() : Double.NaN;
  }

  /** Each copy's rate. A time whose mean is 0 or infinite is given that of the unit of time. */
  static Expr rate(Clock clock) {
    return clock
        .law()
        .map(law -> Expr.of(law.mean() > 0 && Double.isFinite(law.mean()) ? 1 / law.mean() : 1))
        .orElse(clock.rate());
  }
}
