package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.List;
import java.util.stream.Stream;

/** Takes a target apart into the ways in which it can come to hold: its disjunctive normal form. */
public final class Alternatives {
  /** A conjunction of choices has exponentially many alternatives, so it is cut short at this. */
  private static final int MOST = 256;

  private Alternatives() {}

  /**
   * The alternatives, none of which has alternatives inside it. Each implies the target, except
   * that an equality with a maximum or minimum is read as one of its parts getting there.
   */
  public static List<Expr> of(Expr target) {
    return expand(target).stream()
        .map(all -> all.size() == 1 ? all.get(0) : Expr.apply(Operator.AND, all))
        .distinct()
        .toList();
  }

  /** Whether a list that {@link #of} gave is sure not to have been cut short. */
  public static boolean areAll(List<Expr> alternatives) {
    return alternatives.size() < MOST;
  }

  /** Each inner list holds conditions that must all hold. */
  private static List<List<Expr>> expand(Expr target) {
    Expr plain = NormalForm.of(target);
    if (plain instanceof Expr.Apply test && test.operator() == Operator.EQUAL) {
      plain = NormalForm.spread(Operator.EQUAL, test.operands().get(0), test.operands().get(1));
    }
    if (!(plain instanceof Expr.Apply apply)) {
      return List.of(List.of(plain));
    }
    return switch (apply.operator()) {
      case OR -> apply.operands().stream().flatMap(part -> expand(part).stream()).toList();
      case AND ->
          apply.operands().stream()
              .map(Alternatives::expand)
              .reduce(Alternatives::combine)
              .orElseThrow();
      default -> List.of(List.of(plain));
    };
  }

  private static List<List<Expr>> combine(List<List<Expr>> left, List<List<Expr>> right) {
    return left.stream()
        .flatMap(a -> right.stream().map(b -> Stream.concat(a.stream(), b.stream()).toList()))
        .limit(MOST)
        .toList();
  }
}
