package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.List;
import java.util.stream.Stream;

/** Takes a target apart into the ways in which it can come to hold: its disjunctive normal form. */
public final class Alternatives {
  /** A conjunction of choices has exponentially many alternatives, so it is cut short at this. */
  private static final int MOST = 256;

  private boolean cutShort;

  private Alternatives() {}

  /**
   * The alternatives, none of which has alternatives inside it. Each implies the target, except
   * that an equality with a maximum or minimum is read as one of its parts getting there.
   */
  public static List<Expr> of(Expr target) {
    return new Alternatives()
        .expand(target).stream()
            .map(all -> all.size() == 1 ? all.get(0) : Expr.apply(Operator.AND, all))
            .distinct()
            .toList();
  }

  /** Whether {@link #of} leaves some out, so that the target can hold where none of them does. */
  public static boolean areCutShort(Expr target) {
    Alternatives expansion = new Alternatives();
    expansion.expand(target);
    return expansion.cutShort;
  }

  /** Each inner list holds conditions that must all hold. */
  private List<List<Expr>> expand(Expr target) {
    Expr plain = NormalForm.of(target);
    if (plain instanceof Expr.Apply test && test.operator() == Operator.EQUAL) {
      plain = NormalForm.spread(Operator.EQUAL, test.operands().get(0), test.operands().get(1));
    }
    if (!(plain instanceof Expr.Apply apply)) {
      return List.of(List.of(plain));
    }
    return switch (apply.operator()) {
      case OR -> apply.operands().stream().flatMap(part -> expand(part).stream()).toList();
      case AND -> apply.operands().stream().map(this::expand).reduce(this::combine).orElseThrow();
      default -> List.of(List.of(plain));
    };
  }

  private List<List<Expr>> combine(List<List<Expr>> left, List<List<Expr>> right) {
    cutShort |= (long) left.size() * right.size() > MOST;
    return left.stream()
        .flatMap(a -> right.stream().map(b -> Stream.concat(a.stream(), b.stream()).toList()))
        .limit(MOST)
        .toList();
  }
}
