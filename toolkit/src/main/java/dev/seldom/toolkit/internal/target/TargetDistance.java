package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import java.util.stream.Stream;

/**
 * How far a condition is from holding, as an expression. Conditions that must all hold add up what
 * they lack, and of alternatives the nearest counts. A test of a signal's value lacks nothing.
 */
public final class TargetDistance {
  private TargetDistance() {}

  /** Negative where the condition does not hold, 0 where it just holds, and maybe more beyond. */
  public static Expr nearness(Expr condition) {
    Expr plain = NormalForm.of(condition);
    if (!(plain instanceof Expr.Apply apply && apply.operator().isCondition())) {
      return Expressions.readsSignal(plain) ? Expr.of(0) : plain.isEqualTo(0).times(-1);
    }
    Stream<Expr> parts = apply.operands().stream().map(TargetDistance::nearness);
    return switch (apply.operator()) {
      case OR -> Expr.apply(Operator.MAX, parts.toList());
      case AND -> Expr.sum(parts.map(part -> Expr.apply(Operator.MIN, part, Expr.of(0))).toList());
      default -> Expressions.readsSignal(plain) ? Expr.of(0) : comparison(apply);
    };
  }

  /** 0 where the condition holds, and positive elsewhere. */
  public static Expr shortfall(Expr condition) {
    return Expr.apply(Operator.MAX, nearness(condition).times(-1), Expr.of(0));
  }

  /**
   * The nearness, but for a target such as {@code x >= 10} it is x, so that levels read plainly.
   */
  public static Expr importance(Expr target, Model model) {
    boolean equality = target instanceof Expr.Apply test && test.operator() == Operator.EQUAL;
    int[] start = model.initialState();
    return Threshold.of(target)
        .filter(found -> !Expressions.readsSignal(target))
        .filter(found -> !equality || Expressions.value(found.quantity(), start) < found.level())
        .map(Threshold::quantity)
        .orElseGet(() -> nearness(target));
  }

  private static Expr comparison(Expr.Apply test) {
    Expr difference = test.operands().get(0).minus(test.operands().get(1));
    return switch (test.operator()) {
      case AT_LEAST -> difference;
      case GREATER ->
          LinearForm.of(difference).filter(LinearForm::isWhole).isPresent()
              ? difference.plus(-1)
              : Expr.apply(Operator.IF, test, difference, difference.plus(-1));
      case EQUAL -> Expr.apply(Operator.ABS, difference).times(-1);
      default -> test.plus(-1);
    };
  }
}
