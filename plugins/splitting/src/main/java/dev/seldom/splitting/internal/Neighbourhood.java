package dev.seldom.splitting.internal;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's variables and clocks in order of how directly they bear on a target: first the
 * variables in it, then the clocks that change those, then the variables that they read, and so on.
 * What has no bearing on it comes last.
 */
record Neighbourhood(List<Variable> variables, List<Integer> clocks) {
  static Neighbourhood of(Model model, Expr target) {
    Map<Variable, List<Integer>> writers = new HashMap<>();
    for (int c = 0; c < model.clocks().size(); c++) {
      for (Variable written : written(model.clocks().get(c)).distinct().toList()) {
        writers.computeIfAbsent(written, unused -> new ArrayList<>()).add(c);
      }
    }
    Set<Variable> variables = new LinkedHashSet<>(variablesIn(target).toList());
    Set<Integer> clocks = new LinkedHashSet<>();
    Deque<Variable> open = new ArrayDeque<>(variables);
    while (!open.isEmpty()) {
      for (int c : writers.getOrDefault(open.remove(), List.of())) {
        if (clocks.add(c)) {
          Clock clock = model.clocks().get(c);
          for (Variable read : variablesIn(clock.copies().plus(clock.rate())).toList()) {
            if (variables.add(read)) {
              open.add(read);
            }
          }
        }
      }
    }
    variables.addAll(model.variables());
    IntStream.range(0, model.clocks().size()).forEach(clocks::add);
    return new Neighbourhood(List.copyOf(variables), List.copyOf(clocks));
  }

  static Stream<Variable> variablesIn(Expr expression) {
    return expression.leaves().filter(Variable.class::isInstance).map(Variable.class::cast);
  }

  private static Stream<Variable> written(Clock clock) {
    return clock.outcomes().stream()
        .flatMap(outcome -> outcome.action().flatten())
        .flatMap(step -> step instanceof Action.Assign a ? a.variables().stream() : Stream.empty());
  }
}
