package dev.seldom.internal.warmup;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the variables that matter from counters that nothing reads, which may grow for ever. */
public final class Influence {
  private Influence() {}

  /** The variables that the target or a clock reads, other than to update themselves. */
  public static List<Variable> variables(Model model, Expr target) {
    Set<Expr> read = new HashSet<>(target.leaves().toList());
    for (Clock clock : model.clocks()) {
      Stream.of(clock.copies(), clock.rate()).flatMap(Expr::leaves).forEach(read::add);
      for (Clock.Outcome outcome : clock.outcomes()) {
        outcome.probability().leaves().forEach(read::add);
        outcome.action().flatten().flatMap(Influence::readBy).forEach(read::add);
      }
    }
    return model.variables().stream()
        .filter(variable -> read.contains(variable) || isFlagOfBehavior(model, variable))
        .toList();
  }

  /** What Java code reads cannot be seen, so any variable with a limit may matter to it. */
  private static boolean isFlagOfBehavior(Model model, Variable variable) {
    return model.behavior().isPresent() && variable.max() != Variable.UNLIMITED;
  }

  private static Stream<Expr> readBy(Action step) {
    if (step instanceof Action.Assign assign) {
      return IntStream.range(0, assign.values().size())
          .boxed()
          .flatMap(
              i ->
                  assign
                      .values()
                      .get(i)
                      .leaves()
                      .filter(leaf -> !leaf.equals(assign.variables().get(i))));
    } else if (step instanceof Action.If choice) {
      return choice.condition().leaves();
    } else if (step instanceof Action.While loop) {
      return loop.condition().leaves();
    }
    return step instanceof Action.Emit emit ? emit.value().leaves() : Stream.empty();
  }
}
