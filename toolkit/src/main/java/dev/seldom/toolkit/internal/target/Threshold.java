package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A condition that a quantity gets to a constant level, such as {@code queue >= 10}. */
public record Threshold(Expr quantity, double level) {
  /**
   * The condition in this form, if it is {@code >=}, {@code >} or {@code ==} with a constant. An
   * equality may also be met from above, which the caller can tell from the initial state.
   */
  public static Optional<Threshold> of(Expr condition) {
    return condition instanceof Expr.Apply test
            && Set.of(Operator.AT_LEAST, Operator.GREATER, Operator.EQUAL).contains(test.operator())
            && test.operands().get(1) instanceof Expr.Constant level
        ? Optional.of(new Threshold(test.operands().get(0), level.value()))
        : Optional.empty();
  }

  /**
   * For each of the target's {@link Alternatives}, the quantity that has to grow to a positive
   * level, or the alternative itself if it has no such form.
   */
  public static List<Expr> growing(Expr target) {
    return Alternatives.of(target).stream()
        .map(way -> of(way).filter(found -> found.level > 0).map(Threshold::quantity).orElse(way))
        .toList();
  }
}
