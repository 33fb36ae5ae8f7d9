package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.List;

/** Rewrites a condition into an equivalent one with few forms at its top. */
final class NormalForm {
  private NormalForm() {}

  /**
   * Moves a negation at the top inwards, turns an inequality so that its greater side comes first,
   * and moves a maximum or minimum out of it. The top is then {@code and}, {@code or}, {@code >=},
   * {@code >}, {@code ==}, {@code !=} or no condition.
   */
  static Expr of(Expr condition) {
    if (!(condition instanceof Expr.Apply apply)) {
      return condition;
    }
    List<Expr> operands = apply.operands();
    return switch (apply.operator()) {
      case NOT -> negate(operands.get(0));
      case AT_LEAST, GREATER -> spread(apply.operator(), operands.get(0), operands.get(1));
      case AT_MOST -> spread(Operator.AT_LEAST, operands.get(1), operands.get(0));
      case LESS -> spread(Operator.GREATER, operands.get(1), operands.get(0));
      default -> condition;
    };
  }

  /**
   * Compares with each part of a maximum or minimum, or of a sum of conditions of which one will
   * do. An equality is read as one part getting there, which is necessary but not sufficient.
   */
  static Expr spread(Operator comparison, Expr high, Expr low) {
    List<Expr> terms = Expressions.operands(Operator.ADD, high);
    boolean anyTerm =
        low.equals(Expr.of(comparison == Operator.GREATER ? 0 : 1)) && comparison != Operator.EQUAL;
    if (anyTerm
        && terms.size() > 1
        && terms.stream().allMatch(term -> term instanceof Expr.Apply && term.isCondition())) {
      return Expr.apply(Operator.OR, terms);
    }
    for (boolean onHigh : new boolean[] {true, false}) {
      if ((onHigh ? high : low) instanceof Expr.Apply extreme
          && (extreme.operator() == Operator.MAX || extreme.operator() == Operator.MIN)) {
        boolean any =
            comparison == Operator.EQUAL || onHigh == (extreme.operator() == Operator.MAX);
        return Expr.apply(
            any ? Operator.OR : Operator.AND,
            extreme.operands().stream()
                .map(part -> Expr.apply(comparison, onHigh ? part : high, onHigh ? low : part))
                .toList());
      }
    }
    return Expr.apply(comparison, high, low);
  }

  private static Expr negate(Expr condition) {
    if (!(condition instanceof Expr.Apply apply && apply.operator().isCondition())) {
      return condition.isEqualTo(0);
    }
    List<Expr> operands = apply.operands();
    List<Expr> negated = operands.stream().map(Expr::not).toList();
    return of(
        switch (apply.operator()) {
          case AND -> Expr.apply(Operator.OR, negated);
          case OR -> Expr.apply(Operator.AND, negated);
          case LESS -> Expr.apply(Operator.AT_LEAST, operands);
          case AT_MOST -> Expr.apply(Operator.GREATER, operands);
          case AT_LEAST -> Expr.apply(Operator.LESS, operands);
          case GREATER -> Expr.apply(Operator.AT_MOST, operands);
          case EQUAL -> Expr.apply(Operator.NOT_EQUAL, operands);
          case NOT_EQUAL -> Expr.apply(Operator.EQUAL, operands);
          default -> operands.get(0);
        });
  }
}
