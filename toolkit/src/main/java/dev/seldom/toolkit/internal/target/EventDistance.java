package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How many events a state is at least from the target, and how fast such events can come. Both are
 * read off the model's expressions, so they hold in states that nobody has visited.
 *
 * <p>The target cannot hold until one of some linear gaps has fallen to 0.
 */
public final class EventDistance {
  private final List<LinearForm> gaps;

  private final int[][] direction;

  private final int[][] indices;
  private final double[][] weights;
  private final long cost;
  private double stride;
  private double rate;

  public EventDistance(Model model, Expr target) {
    List<Clock> clocks = model.clocks();
    gaps = gapsOf(target, model.initialState());
    indices =
        gaps.stream()
            .map(gap -> gap.weights().keySet().stream().mapToInt(Variable::index).toArray())
            .toArray(int[][]::new);
    weights =
        gaps.stream()
            .map(gap -> gap.weights().values().stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new);
    cost = 8L * gaps.stream().mapToLong(gap -> gap.weights().size()).sum();
    direction = new int[clocks.size()][];
    for (int c = 0; c < direction.length; c++) {
      direction[c] = classify(clocks.get(c));
    }
  }

  /** The fewest approaching events that can lead from a state to the target. */
  public int from(int[] state) {
    if (gaps.isEmpty() || stride == 0) {
      return 0;
    }
    return (int) Math.max(0, Math.ceil(narrowest(state) / stride - 1e-9));
  }

  /** A solver asks this of millions of states, so the gaps are read from arrays. */
  private double narrowest(int[] state) {
    double narrowest = Double.POSITIVE_INFINITY;
    for (int gap = 0; gap < indices.length; gap++) {
      double sum = gaps.get(gap).constant();
      for (int term = 0; term < indices[gap].length; term++) {
        sum += weights[gap][term] * state[indices[gap][term]];
      }
      narrowest = Math.min(narrowest, sum);
    }
    return narrowest;
  }

  /** The same as an expression, before rounding; empty if the target has no such gaps. */
  public Optional<Expr> expression() {
    if (gaps.isEmpty() || !(stride > 0 && Double.isFinite(stride))) {
      return Optional.empty();
    }
    List<Expr> each = new ArrayList<>();
    for (LinearForm gap : gaps) {
      WeightedSum sum = new WeightedSum();
      gap.weights().forEach((variable, weight) -> sum.add(weight / stride, variable));
      each.add(sum.expression().plus(gap.constant() / stride));
    }
    return Optional.of(Expr.apply(Operator.MIN, each));
  }

  /** The work of one call of {@link #from}. */
  public long cost() {
    return cost;
  }

  /** The greatest total rate of approaching events in any state; it may be infinite. */
  public double rate() {
    return rate;
  }

  /** For each clock and outcome: 1 if it may narrow a gap, else -1 if it widens one, else 0. */
  public int[][] directions() {
    return direction.clone();
  }

  private int[] classify(Clock clock) {
    int[] directions = new int[clock.outcomes().size()];
    double share = 0;
    for (int o = 0; o < directions.length; o++) {
      Clock.Outcome outcome = clock.outcomes().get(o);
      for (LinearForm gap : gaps) {
        double fall = gap.greatestFall(outcome.action());
        stride = Math.max(stride, fall);
        if (fall != 0 && directions[o] <= 0) {
          directions[o] = fall > 0 ? 1 : -1;
        }
      }
      share += directions[o] > 0 ? Enclosure.of(outcome.probability()).upper() : 0;
    }
    rate += Enclosure.of(clock.copies().times(clock.rate())).scaled(Math.min(1, share)).upper();
    return directions;
  }

  /** Gaps of which one is closed wherever the condition holds; none if it has no such form. */
  private static List<LinearForm> gapsOf(Expr condition, int[] start) {
    if (!(NormalForm.of(condition) instanceof Expr.Apply apply)) {
      return List.of();
    }
    List<Expr> sides = apply.operands();
    return switch (apply.operator()) {
      case OR -> any(sides.stream().map(side -> gapsOf(side, start)).toList());
      case AND -> all(sides.stream().map(side -> gapsOf(side, start)).toList(), start);
      case AT_LEAST, GREATER ->
          LinearForm.of(sides.get(1).minus(sides.get(0))).stream()
              .map(gap -> apply.operator() == Operator.GREATER && gap.isWhole() ? gap.plus(1) : gap)
              .toList();
      case EQUAL ->
          gapsOf(
              Expr.apply(Operator.AT_LEAST, sides).and(Expr.apply(Operator.AT_MOST, sides)), start);
      default -> List.of();
    };
  }

  private static List<LinearForm> any(List<List<LinearForm>> parts) {
    return parts.contains(List.of()) ? List.of() : parts.stream().flatMap(List::stream).toList();
  }

  /** Each part is necessary, so the one that is furthest away at the start will do. */
  private static List<LinearForm> all(List<List<LinearForm>> parts, int[] start) {
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .max(Comparator.comparingDouble(part -> narrowest(part, start)))
        .orElse(List.of());
  }

  private static double narrowest(List<LinearForm> gaps, int[] state) {
    double narrowest = Double.POSITIVE_INFINITY;
    for (LinearForm gap : gaps) {
      narrowest = Math.min(narrowest, gap.at(state));
    }
    return narrowest;
  }
}
