package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Action;
import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A constant plus a weighted sum of variables, in the order of their indices. */
public record LinearForm(double constant, Map<Variable, Double> weights) {

  /** An expression in this form, if it has one. */
  public static Optional<LinearForm> of(Expr expression) {
    WeightedSum sum = new WeightedSum();
    sum.add(1, expression);
    Map<Variable, Double> weights = new TreeMap<>(Comparator.comparingInt(Variable::index));
    for (Map.Entry<Expr, Double> term : sum.terms().entrySet()) {
      if (!(term.getKey() instanceof Variable variable)) {
        return Optional.empty();
      }
      weights.put(variable, term.getValue());
    }
    return Optional.of(new LinearForm(sum.constant(), weights));
  }

  /** Its value in a state. */
  public double at(int[] state) {
    double sum = constant;
    for (Map.Entry<Variable, Double> term : weights.entrySet()) {
      sum += term.getValue() * state[term.getKey().index()];
    }
    return sum;
  }

  /** Whether it takes whole values only. */
  public boolean isWhole() {
    return constant == Math.rint(constant)
        && weights.values().stream().allMatch(weight -> weight == Math.rint(weight));
  }

  /** The most by which an action can lower it; negative if the action always raises it. */
  public double greatestFall(Action action) {
    if (action instanceof Action.Assign assign) {
      double fall = 0;
      for (int i = 0; i < assign.variables().size(); i++) {
        Variable variable = assign.variables().get(i);
        // Collected first, so that the variable cancels in x - (x + 1).
        WeightedSum decrease = new WeightedSum();
        decrease.add(1, variable.minus(assign.values().get(i)));
        Enclosure span = Enclosure.of(decrease.expression().plus(decrease.constant()));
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

  LinearForm plus(double amount) {
    return new LinearForm(constant + amount, weights);
  }
}
