package dev.seldom.crossentropy.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.List;

/** Measures how far a condition is from holding, so that a target can be approached in levels. */
final class Distance {
  private Distance() {}

  /** An expression that is 0 where the condition holds, and positive elsewhere. */
  static Expr to(Expr condition) {
    return to(condition, true);
  }

  private static Expr to(Expr condition, boolean wanted) {
    if (!(condition instanceof Expr.Apply apply) || !apply.operator().isCondition()) {
      return wanted ? condition.not() : condition.not().not();
    }
    List<Expr> operands = apply.operands();
    Operator operator = apply.operator();
    if (operator == Operator.NOT) {
      return to(operands.get(0), !wanted);
    }
    if (operator == Operator.AND || operator == Operator.OR) {
      boolean all = (operator == Operator.AND) == wanted;
      List<Expr> parts = operands.stream().map(operand -> to(operand, wanted)).toList();
      return Expr.apply(all ? Operator.ADD : Operator.MIN, parts);
    }
    return gap(wanted ? operator : opposite(operator), operands.get(0), operands.get(1));
  }

  private static Expr gap(Operator comparison, Expr left, Expr right) {
    return switch (comparison) {
      case AT_LEAST -> Expr.apply(Operator.MAX, right.minus(left), Expr.of(0));
      case GREATER ->
          Expr.apply(
              Operator.IF,
              Expr.apply(comparison, left, right),
              Expr.of(0),
              right.minus(left).plus(1));
      case AT_MOST -> gap(Operator.AT_LEAST, /* left= */ right, /* right= */ left);
      case LESS -> gap(Operator.GREATER, /* left= */ right, /* right= */ left);
      case EQUAL -> Expr.apply(Operator.ABS, left.minus(right));
      default -> Expr.apply(Operator.EQUAL, left, right);
    };
  }

  private static Operator opposite(Operator comparison) {
    return switch (comparison) {
      case AT_LEAST -> Operator.LESS;
      case GREATER -> Operator.AT_MOST;
      case AT_MOST -> Operator.GREATER;
      case LESS -> Operator.AT_LEAST;
      case EQUAL -> Operator.NOT_EQUAL;
      default -> Operator.EQUAL;
    };
  }
}
