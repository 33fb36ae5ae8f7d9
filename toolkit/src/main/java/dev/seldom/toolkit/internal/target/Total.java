package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A comparison of a sum, such as {@code a + 2 * b >= 10}. Its terms are rival ways to meet it, as
 * is any mix of them.
 *
 * @param sum the terms with their weights, all on one side and without a constant
 */
public record Total(Expr comparison, Expr sum) {
  /** The totals among the conditions of one of a target's {@link Alternatives}. */
  public static List<Total> in(Expr alternative) {
    List<Total> totals = new ArrayList<>();
    for (Expr part : Expressions.operands(Operator.AND, alternative)) {
      if (part instanceof Expr.Apply test && test.isCondition() && test.operands().size() == 2) {
        WeightedSum difference = new WeightedSum();
        difference.add(1, test.operands().get(0).minus(test.operands().get(1)));
        Map<Expr, Double> terms = difference.terms();
        if (terms.size() > 1 && terms.values().stream().map(Math::signum).distinct().count() == 1) {
          totals.add(new Total(test, difference.expression()));
        }
      }
    }
    return totals;
  }

  /** For each term, the comparison with the other terms' variables at their initial values. */
  public List<Expr> byEachTermAlone() {
    return Expressions.operands(Operator.ADD, sum).stream()
        .map(Expressions::variables)
        .map(
            own ->
                comparison.substitute(
                    x -> x instanceof Variable v && !own.contains(v) ? Expr.of(v.initial()) : x))
        .toList();
  }
}
