package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds a flat sum of weighted terms, the form that the engine evaluates fastest. */
public final class WeightedSum {
  private final Map<Expr, Double> weights = new LinkedHashMap<>();
  private double constant;

  /** Adds a multiple of an expression, taking apart sums, differences and constant factors. */
  public void add(double weight, Expr expression) {
    List<Expr> parts = expression instanceof Expr.Apply apply ? apply.operands() : List.of();
    Operator operator = expression instanceof Expr.Apply apply ? apply.operator() : null;
    List<Expr> varying = parts.stream().filter(part -> !(part instanceof Expr.Constant)).toList();
    if (expression instanceof Expr.Constant number) {
      constant += weight * number.value();
    } else if (operator == Operator.ADD) {
      parts.forEach(term -> add(weight, term));
    } else if (operator == Operator.SUBTRACT) {
      add(weight, parts.get(0));
      add(-weight, parts.get(1));
    } else if (operator == Operator.MULTIPLY && varying.size() == 1) {
      double factor = weight;
      for (Expr part : parts) {
        factor *= part instanceof Expr.Constant number ? number.value() : 1;
      }
      add(factor, varying.get(0));
    } else if (weight != 0) {
      weights.merge(expression, weight, Double::sum);
    }
  }

  /** The terms that are not constant, with their weights, in the order in which they came. */
  public Map<Expr, Double> terms() {
    return Collections.unmodifiableMap(weights);
  }

  public double constant() {
    return constant;
  }

  /** The sum without its constant. */
  public Expr expression() {
    return Expr.sum(
        weights.entrySet().stream().map(term -> term.getKey().times(term.getValue())).toList());
  }
}
