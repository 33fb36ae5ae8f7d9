package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds a flat sum of weighted terms, the form that the engine evaluates fastest. */
final class WeightedSum {
  private final Map<Expr, Double> weights = new LinkedHashMap<>();

  /** Adds a multiple of an expression, taking apart any sum. Constants are left out. */
  void add(double weight, Expr expression) {
    if (expression instanceof Expr.Apply sum && sum.operator() == Operator.ADD) {
      sum.operands().forEach(term -> add(weight, term));
    } else if (expression instanceof Expr.Apply product
        && product.operator() == Operator.MULTIPLY
        && product.operands().size() == 2
        && product.operands().get(1) instanceof Expr.Constant factor) {
      add(weight * factor.value(), product.operands().get(0));
    } else if (weight != 0 && !(expression instanceof Expr.Constant)) {
      weights.merge(expression, weight, Double::sum);
    }
  }

  boolean has(Expr term) {
    return weights.containsKey(term);
  }

  Expr expression() {
    return Expr.sum(
        weights.entrySet().stream().map(term -> term.getKey().times(term.getValue())).toList());
  }
}
