package dev.seldom.truncation.internal;

import dev.seldom.model.Action;
import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A constant plus a weighted sum of variables, in the order of their indices. */
record Linear(double constant, Map<Variable, Double> weights) {

  /** An expression in this form, if it has one. */
  static Optional<Linear> of(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return Optional.of(new Linear(constant.value(), Map.of()));
    }
    if (expression instanceof Variable variable) {
      return Optional.of(new Linear(0, Map.of(variable, 1.0)));
    }
    if (!(expression instanceof Expr.Apply apply) || apply.operands().size() == 1) {
      return Optional.empty();
    }
    if (apply.operator() == Operator.ADD) {
      return sumOf(apply.operands());
    }
    Optional<Linear> result = of(apply.operands().get(0));
    for (Expr operand : apply.operands().subList(1, apply.operands().size())) {
      Optional<Linear> next = of(operand);
      result = result.flatMap(a -> next.flatMap(b -> a.combine(apply.operator(), b)));
    }
    return result;
  }

  /** Holds every value that an expression can take within the variables' ranges. */
  static Range span(Expr expression) {
    if (expression.isCondition() && expression instanceof Expr.Apply) {
      return new Range(0, 1);
    }
    if (expression instanceof Expr.Apply apply) {
      List<Range> spans = apply.operands().stream().map(Linear::span).toList();
      if (apply.operator() == Operator.IF) {
        return spans.get(1).hull(spans.get(2));
      }
      return spans.size() == 1
          ? Range.ANY
          : spans.stream().reduce((a, b) -> span(apply.operator(), a, b)).orElseThrow();
    }
    return of(expression).map(Linear::span).orElse(Range.ANY);
  }

  Range span() {
    Range sum = Range.of(constant);
    for (Map.Entry<Variable, Double> term : weights.entrySet()) {
      Variable variable = term.getKey();
      double max = variable.max() == Variable.UNLIMITED ? Double.POSITIVE_INFINITY : variable.max();
      sum = sum.plus(new Range(variable.min(), max).scaled(term.getValue()));
    }
    return sum;
  }

  double at(int[] state) {
    double sum = constant;
    for (Map.Entry<Variable, Double> term : weights.entrySet()) {
      sum += term.getValue() * state[term.getKey().index()];
    }
    return sum;
  }

  /** Whether it takes whole values only. */
  boolean isWhole() {
    return constant == Math.rint(constant)
        && weights.values().stream().allMatch(weight -> weight == Math.rint(weight));
  }

  /** The most by which an action can lower it; negative if the action always raises it. */
  double greatestFall(Action action) {
    if (action instanceof Action.Assign assign) {
      double fall = 0;
      for (int i = 0; i < assign.variables().size(); i++) {
        Variable variable = assign.variables().get(i);
        Expr decrease = variable.minus(assign.values().get(i));
        Range span = of(decrease).map(Linear::span).orElseGet(() -> span(decrease));
        fall += span.scaled(weights.getOrDefault(variable, 0.0)).upper();
      }
      return fall;
    }
    if (action instanceof Action.Sequence sequence) {
      return sequence.steps().stream().mapToDouble(this::greatestFall).reduce(0, Double::sum);
    }
    if (action instanceof Action.If choice) {
      return Math.max(greatestFall(choice.then()), greatestFall(choice.otherwise()));
    }
    if (action instanceof Action.While loop && greatestFall(loop.body()) > 0) {
      return Double.POSITIVE_INFINITY;
    }
    return 0;
  }

  /** Adds into one map, since a copy for each term would take quadratic time. */
  private static Optional<Linear> sumOf(List<Expr> terms) {
    Map<Variable, Double> sum = new TreeMap<>(Comparator.comparingInt(Variable::index));
    double constant = 0;
    for (Expr term : terms) {
      Optional<Linear> part = of(term);
      if (part.isEmpty()) {
        return part;
      }
      constant += part.get().constant;
      part.get().weights.forEach((variable, weight) -> sum.merge(variable, weight, Double::sum));
    }
    return Optional.of(new Linear(constant, sum));
  }

  private Optional<Linear> combine(Operator operator, Linear other) {
    Linear zero = new Linear(0, Map.of());
    if (operator == Operator.SUBTRACT) {
      return Optional.of(plus(other, -1));
    }
    if (operator == Operator.MULTIPLY && weights.isEmpty()) {
      return Optional.of(zero.plus(other, constant));
    }
    if (operator == Operator.MULTIPLY && other.weights.isEmpty()) {
      return Optional.of(zero.plus(this, other.constant));
    }
    return Optional.empty();
  }

  private Linear plus(Linear other, double factor) {
    Map<Variable, Double> sum = new TreeMap<>(Comparator.comparingInt(Variable::index));
    sum.putAll(weights);
    other.weights.forEach((variable, weight) -> sum.merge(variable, factor * weight, Double::sum));
    return new Linear(constant + factor * other.constant, sum);
  }

  private static Range span(Operator operator, Range a, Range b) {
    return switch (operator) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> b.lower() > 0 ? a.over(b) : Range.ANY;
      case MIN -> new Range(Math.min(a.lower(), b.lower()), Math.min(a.upper(), b.upper()));
      case MAX -> new Range(Math.max(a.lower(), b.lower()), Math.max(a.upper(), b.upper()));
      default -> Range.ANY;
    };
  }
}
