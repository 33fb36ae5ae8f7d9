package dev.seldom.model;

import dev.seldom.model.internal.Shared;
import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A number that depends on the state. Expressions are plain data, so methods can look inside them
 * and the engine can compile them.
 */
@Shared
public sealed interface Expr extends Serializable
    permits Variable,
        Expr.Constant,
        Expr.Apply,
        Expr.Reading,
        Expr.Age,
        Expr.SignalValue,
        Expr.Time {

  /** A number. */
  record Constant(double value) implements Expr {
    @Override
    public String toString() {
      return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }
  }

  /** An operator with its operands. {@link Expr#apply} also folds constants. */
  record Apply(Operator operator, List<Expr> operands) implements Expr {
    public Apply {
      operands = List.copyOf(operands);
      if (!operator.accepts(operands.size())) {
        throw new IllegalArgumentException(
            operator + " cannot take " + operands.size() + " operands");
      }
    }

    @Override
    public String toString() {
      String symbol = operator.symbol();
      boolean infix =
          operator == Operator.AND
              || operator == Operator.OR
              || !Character.isLetter(symbol.charAt(0));
      List<String> parts = operands.stream().map(Expr::toString).toList();
      return infix
          ? "(" + String.join(" " + symbol + " ", parts) + ")"
          : symbol + "(" + String.join(", ", parts) + ")";
    }
  }

  /** The value of a {@link Gauge}, as {@link Model.Builder#gauge} returns it. */
  record Reading(String name, int gauge) implements Expr {
    @Override
    public String toString() {
      return name;
    }
  }

  /** {@link State#age} of the clock with this index. For importance functions only. */
  record Age(int clock) implements Expr {}

  /** The number that a {@link Signal} carries. For questions about that signal only. */
  record SignalValue() implements Expr {
    @Override
    public String toString() {
      return "value";
    }
  }

  /** {@link State#time}. For importance functions only. */
  record Time() implements Expr {}

  /** A constant. */
  static Expr of(double value) {
    return new Constant(value);
  }

  /** The operator applied to the operands, or its value where they are all constant. */
  static Expr apply(Operator operator, List<? extends Expr> operands) {
    Apply result = new Apply(operator, List.copyOf(operands));
    if (operands.stream().allMatch(Constant.class::isInstance)) {
      return of(
          operator.apply(operands.stream().mapToDouble(e -> ((Constant) e).value()).toArray()));
    }
    if (operator == Operator.IF && operands.get(0) instanceof Constant condition) {
      return operands.get(condition.value() != 0 ? 1 : 2);
    }
    return operands.size() == 1 && operator.accepts(2) && !operator.isCondition()
        ? operands.get(0)
        : result;
  }

  /** The operator applied to the operands, or its value where they are all constant. */
  static Expr apply(Operator operator, Expr... operands) {
    return apply(operator, List.of(operands));
  }

  /** The sum of the terms, or 0 if there are none. */
  static Expr sum(List<? extends Expr> terms) {
    return terms.isEmpty() ? of(0) : apply(Operator.ADD, terms);
  }

  /** Whether its value is always 1 or 0. */
  default boolean isCondition() {
    if (this instanceof Apply apply && apply.operator() == Operator.IF) {
      return apply.operands().get(1).isCondition() && apply.operands().get(2).isCondition();
    }
    return (this instanceof Apply apply && apply.operator().isCondition())
        || (this instanceof Constant constant && (constant.value() == 0 || constant.value() == 1));
  }

  /** Everything in it that is not an operator: constants, variables and the like. */
  default Stream<Expr> leaves() {
    return this instanceof Apply apply
        ? apply.operands().stream().flatMap(Expr::leaves)
        : Stream.of(this);
  }

  /** A copy with each leaf replaced and constants folded. */
  default Expr substitute(UnaryOperator<Expr> leaf) {
    return this instanceof Apply apply
        ? apply(apply.operator(), apply.operands().stream().map(e -> e.substitute(leaf)).toList())
        : leaf.apply(this);
  }

  default Expr plus(Expr other) {
    return apply(Operator.ADD, this, other);
  }

  default Expr plus(double other) {
    return plus(of(other));
  }

  default Expr minus(Expr other) {
    return apply(Operator.SUBTRACT, this, other);
  }

  default Expr times(Expr other) {
    return apply(Operator.MULTIPLY, this, other);
  }

  default Expr times(double other) {
    return times(of(other));
  }

  default Expr lessThan(double limit) {
    return apply(Operator.LESS, this, of(limit));
  }

  default Expr atMost(double limit) {
    return apply(Operator.AT_MOST, this, of(limit));
  }

  default Expr isEqualTo(double value) {
    return apply(Operator.EQUAL, this, of(value));
  }

  default Expr atLeast(double limit) {
    return apply(Operator.AT_LEAST, this, of(limit));
  }

  default Expr greaterThan(double limit) {
    return apply(Operator.GREATER, this, of(limit));
  }

  default Expr and(Expr other) {
    return apply(Operator.AND, this, other);
  }

  default Expr or(Expr other) {
    return apply(Operator.OR, this, other);
  }

  default Expr not() {
    return apply(Operator.NOT, this);
  }
}
