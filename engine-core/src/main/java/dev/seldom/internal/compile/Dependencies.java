package dev.seldom.internal.compile;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which variables a model's clocks read and write. */
public final class Dependencies {
  private Dependencies() {}

  /** For each variable, the clocks whose condition or rate reads it. */
  public static int[][] readers(Model model) {
    List<IntStream.Builder> readers =
        Stream.generate(IntStream::builder).limit(model.variables().size()).toList();
    for (int c = 0; c < model.clocks().size(); c++) {
      Clock clock = model.clocks().get(c);
      for (Expr leaf :
          Stream.concat(clock.copies().leaves(), clock.rate().leaves()).distinct().toList()) {
        requireOwn(model, leaf);
        if (leaf instanceof Variable variable) {
          readers.get(variable.index()).add(c);
        } else if (!(leaf instanceof Expr.Constant)) {
          throw new InputException(
                  "the condition or rate of event '" + clock.name() + "' reads " + leaf,
                  "Use only variables there")
              .at(clock.place());
        }
      }
      clock.outcomes().stream()
          .flatMap(outcome -> targets(outcome.action()))
          .forEach(variable -> requireOwn(model, variable));
    }
    return readers.stream().map(clocks -> clocks.build().toArray()).toArray(int[][]::new);
  }

  /** Whether a clock serves only to have runs looked at as time passes. */
  public static boolean isInert(Clock clock) {
    return clock.tags().contains(Clock.HIDDEN)
        && clock.law().isPresent()
        && clock.copies().isCondition()
        && clock.outcomes().stream().allMatch(outcome -> outcome.action().equals(Action.of()));
  }

  /** The variables that an action may assign to. */
  public static int[] written(Action action) {
    return targets(action).mapToInt(Variable::index).distinct().toArray();
  }

  private static Stream<Variable> targets(Action action) {
    return action
        .flatten()
        .flatMap(
            step ->
                step instanceof Action.Assign assign
                    ? assign.variables().stream()
                    : Stream.empty());
  }

  /** Refuses another model's variable, which would silently stand for the wrong one. */
  static void requireOwn(Model model, Expr expression) {
    List<Variable> own = model.variables();
    for (Expr leaf : expression.leaves().toList()) {
      if (leaf instanceof Variable variable
          && (variable.index() >= own.size()
              || !own.get(variable.index()).name().equals(variable.name()))) {
        throw new InputException(
            "'" + variable.name() + "' is not a variable of the model '" + model.name() + "'",
            "Use the variables that this model's builder made");
      }
    }
  }
}
