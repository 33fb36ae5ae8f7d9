package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.List;
import java.util.stream.Stream;

/** Takes a target apart into the ways in which it can come to hold. */
final class Routes {
  /** A conjunction with more ways than this is cut short. */
  private static final int MOST = 256;

  private Routes() {}

  /** The alternatives, none of which has alternatives inside it. */
  static List<Expr> of(Expr target) {
    return alternatives(target).stream()
        .map(all -> all.size() == 1 ? all.get(0) : Expr.apply(Operator.AND, all))
        .distinct()
        .toList();
  }

  private static List<List<Expr>> alternatives(Expr target) {
    Expr plain = normalise(target);
    if (!(plain instanceof Expr.Apply apply)) {
      return List.of(List.of(plain));
    }
    return switch (apply.operator()) {
      case OR -> apply.operands().stream().flatMap(part -> alternatives(part).stream()).toList();
      case AND ->
          apply.operands().stream()
              .map(Routes::alternatives)
              .reduce(List.of(List.of()), Routes::combine);
      default -> List.of(List.of(plain));
    };
  }

  private static List<List<Expr>> combine(List<List<Expr>> left, List<List<Expr>> right) {
    return left.stream()
        .flatMap(a -> right.stream().map(b -> Stream.concat(a.stream(), b.stream()).toList()))
        .limit(MOST)
        .toList();
  }

  /** The same condition with a negation at its top moved inwards, and a maximum or minimum out. */
  static Expr normalise(Expr condition) {
    if (!(condition instanceof Expr.Apply apply)) {
      return condition;
    }
    List<Expr> operands = apply.operands();
    return switch (apply.operator()) {
      case NOT -> negate(operands.get(0));
      case AT_LEAST, GREATER, EQUAL -> spread(apply.operator(), operands.get(0), operands.get(1));
      case AT_MOST -> spread(Operator.AT_LEAST, operands.get(1), operands.get(0));
      case LESS -> spread(Operator.GREATER, operands.get(1), operands.get(0));
      default -> condition;
    };
  }

  /** An equality with a maximum or minimum is read as one part getting there. */
  private static Expr spread(Operator comparison, Expr high, Expr low) {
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
    return normalise(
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
