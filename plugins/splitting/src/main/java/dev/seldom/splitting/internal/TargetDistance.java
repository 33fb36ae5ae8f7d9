package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.stream.Stream;

/**
 * An importance function from the target's own expression: minus what it lacks. Conditions that
 * must all hold add up what they lack, and of alternatives the nearest counts.
 */
final class TargetDistance implements ImportanceSource {
  @Override
  public String name() {
    return "target-distance";
  }

  /**
   * For a conjunction it also offers the plain sum of the parts. That credits a part for passing
   * its mark, as a queue must if it is to fill another and still be long.
   */
  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    Expr target = task.question().target();
    WeightedSum parts = new WeightedSum();
    if (Routes.of(target).get(0) instanceof Expr.Apply all && all.operator() == Operator.AND) {
      all.operands().forEach(part -> parts.add(1, of(part, task.model())));
    }
    return Stream.of(of(target, task.model()), parts.expression())
        .filter(function -> !(function instanceof Expr.Constant))
        .toList();
  }

  /** For a target such as {@code x >= 10} this is {@code x} itself, so thresholds are plain. */
  static Expr of(Expr target, Model model) {
    if (target instanceof Expr.Apply apply
        && apply.operands().size() == 2
        && apply.operands().get(1) instanceof Expr.Constant limit
        && !readsSignal(target)) {
      Expr measured = apply.operands().get(0);
      Operator operator = apply.operator();
      if (operator == Operator.AT_LEAST
          || operator == Operator.GREATER
          || (operator == Operator.EQUAL
              && Surrogate.value(measured, model.initialState()) < limit.value())) {
        return measured;
      }
    }
    return nearness(target);
  }

  /** 0 where the condition just holds, and negative where it does not. */
  private static Expr nearness(Expr condition) {
    Expr plain = Routes.normalise(condition);
    if (!(plain instanceof Expr.Apply apply && apply.operator().isCondition())) {
      return readsSignal(plain) ? Expr.of(0) : plain.isEqualTo(0).times(-1);
    }
    List<Expr> operands = apply.operands();
    return switch (apply.operator()) {
      case OR -> Expr.apply(Operator.MAX, operands.stream().map(x -> nearness(x)).toList());
      case AND ->
          Expr.sum(
              operands.stream()
                  .map(part -> Expr.apply(Operator.MIN, nearness(part), Expr.of(0)))
                  .toList());
      default -> readsSignal(plain) ? Expr.of(0) : comparison(apply);
    };
  }

  private static Expr comparison(Expr.Apply apply) {
    Expr difference = apply.operands().get(0).minus(apply.operands().get(1));
    return switch (apply.operator()) {
      case AT_LEAST -> difference;
      case GREATER -> difference.plus(-1);
      case EQUAL -> Expr.apply(Operator.ABS, difference).times(-1);
      default -> apply.plus(-1);
    };
  }

  private static boolean readsSignal(Expr expression) {
    return expression.leaves().anyMatch(Expr.SignalValue.class::isInstance);
  }
}
