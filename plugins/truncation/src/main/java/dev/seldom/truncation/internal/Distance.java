package dev.seldom.truncation.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * How many events a state is at least from the target, and how fast such events can come. Both are
 * read off the model's expressions, so they hold in states that nobody has visited.
 *
 * <p>The target cannot hold until one of some linear gaps has fallen to 0.
 */
final class Distance {
  private final List<Linear> gaps;

  /** For each clock and outcome: 1 if it may narrow a gap, else -1 if it widens one, else 0. */
  private final int[][] direction;

  private final long cost;
  private double stride;
  private double rate;

  Distance(Problem problem) {
    List<Clock> clocks = problem.model().clocks();
    gaps = gapsOf(problem.question().target(), problem.model().initialState());
    cost = 8L * gaps.stream().mapToLong(gap -> gap.weights().size()).sum();
    direction = new int[clocks.size()][];
    for (int c = 0; c < direction.length; c++) {
      direction[c] = survey(clocks.get(c));
    }
  }

  /** Whether the target is one linear inequality, rather than a choice of several or unknown. */
  static boolean isHalfSpace(Expr target) {
    return target instanceof Expr.Apply apply
        && !Set.of(Operator.AND, Operator.OR, Operator.NOT, Operator.NOT_EQUAL)
            .contains(apply.operator())
        && apply.operands().stream().allMatch(side -> Linear.of(side).isPresent());
  }

  /** The fewest approaching events that can lead from a state to the target. */
  int from(int[] state) {
    if (gaps.isEmpty() || stride == 0) {
      return 0;
    }
    return (int) Math.max(0, Math.ceil(narrowest(gaps, state) / stride - 1e-9));
  }

  /** The work of one call of {@link #from}. */
  long cost() {
    return cost;
  }

  /** The greatest total rate of approaching events in any state; it may be infinite. */
  double rate() {
    return rate;
  }

  int[][] directions() {
    return direction.clone();
  }

  private int[] survey(Clock clock) {
    int[] directions = new int[clock.outcomes().size()];
    double share = 0;
    for (int o = 0; o < directions.length; o++) {
      Clock.Outcome outcome = clock.outcomes().get(o);
      for (Linear gap : gaps) {
        double fall = gap.greatestFall(outcome.action());
        stride = Math.max(stride, fall);
        if (fall != 0 && directions[o] <= 0) {
          directions[o] = fall > 0 ? 1 : -1;
        }
      }
      share += directions[o] > 0 ? Linear.span(outcome.probability()).upper() : 0;
    }
    rate += Linear.span(clock.copies().times(clock.rate())).scaled(Math.min(1, share)).upper();
    return directions;
  }

  /** Gaps of which one is closed wherever the condition holds; none if it has no such form. */
  private static List<Linear> gapsOf(Expr condition, int[] start) {
    if (!(condition instanceof Expr.Apply apply)) {
      return List.of();
    }
    List<Expr> sides = apply.operands();
    Expr left = sides.get(0);
    Expr right = sides.get(sides.size() - 1);
    return switch (apply.operator()) {
      case OR -> any(sides.stream().map(side -> gapsOf(side, start)).toList());
      case AND -> all(sides.stream().map(side -> gapsOf(side, start)).toList(), start);
      case AT_LEAST -> reaching(left, right, false, start);
      case GREATER -> reaching(left, right, true, start);
      case AT_MOST -> reaching(right, left, false, start);
      case LESS -> reaching(right, left, true, start);
      case EQUAL ->
          all(
              List.of(reaching(left, right, false, start), reaching(right, left, false, start)),
              start);
      default -> List.of();
    };
  }

  private static List<Linear> reaching(Expr value, Expr level, boolean strictly, int[] start) {
    if (value instanceof Expr.Apply apply
        && (apply.operator() == Operator.MAX || apply.operator() == Operator.MIN)) {
      List<List<Linear>> parts =
          apply.operands().stream().map(part -> reaching(part, level, strictly, start)).toList();
      return apply.operator() == Operator.MAX ? any(parts) : all(parts, start);
    }
    return Linear.of(level.minus(value))
        .map(gap -> strictly && gap.isWhole() ? new Linear(gap.constant() + 1, gap.weights()) : gap)
        .stream()
        .toList();
  }

  private static List<Linear> any(List<List<Linear>> parts) {
    return parts.contains(List.of()) ? List.of() : parts.stream().flatMap(List::stream).toList();
  }

  /** Each part is necessary, so the one that is furthest away at the start will do. */
  private static List<Linear> all(List<List<Linear>> parts, int[] start) {
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .max(Comparator.comparingDouble(part -> narrowest(part, start)))
        .orElse(List.of());
  }

  private static double narrowest(List<Linear> gaps, int[] state) {
    double narrowest = Double.POSITIVE_INFINITY;
    for (Linear gap : gaps) {
      narrowest = Math.min(narrowest, gap.at(state));
    }
    return narrowest;
  }
}
