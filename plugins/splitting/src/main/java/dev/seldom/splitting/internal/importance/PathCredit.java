package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.chain.BestFirstSearch;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.toolkit.internal.target.Expressions;
import dev.seldom.toolkit.internal.target.Total;
import dev.seldom.toolkit.internal.target.WeightedSum;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Turns paths to one alternative of a target into an importance function, by crediting each
 * variable with what the paths pay to move it.
 */
final class PathCredit {
  /** A variable that moves further than this is not counted unit by unit. */
  private static final int LONGEST_MOVE = 5_000;

  /** Neighbouring steps whose costs differ by less than this share are given one slope. */
  private static final double ALIKE = 0.15;

  private final Model model;
  private final StateGraph graph;
  private final Expr alternative;
  private final BestFirstSearch.Prefix likeliest;
  private final Map<Move, UnitCosts> moves = new LinkedHashMap<>();

  /** Credits the likeliest path. */
  PathCredit(Model model, StateGraph graph, Expr alternative, BestFirstSearch.Prefix likeliest) {
    this.model = model;
    this.graph = graph;
    this.alternative = alternative;
    this.likeliest = likeliest;
    add(likeliest);
  }

  double leastCost() {
    return likeliest.cost();
  }

  /**
   * Credits a path. The variables that a step takes further than they have been share the credit
   * that brings the function up to the path's cost, so a customer who moves on takes its credit
   * along. Costs are scaled to end at the likeliest path's, as the target is no nearer by one way
   * than by another.
   */
  void add(BestFirstSearch.Prefix path) {
    for (Variable variable : model.variables()) {
      int direction = graph.state(path.node())[variable.index()] < variable.initial() ? -1 : 1;
      moves.computeIfAbsent(new Move(variable, direction), UnitCosts::new);
    }
    double scale = path.cost() > 0 ? leastCost() / path.cost() : 1;
    for (BestFirstSearch.Prefix step : path.steps()) {
      int[] state = graph.state(step.node());
      int units = moves.values().stream().mapToInt(move -> move.newUnits(state)).sum();
      if (units > 0) {
        double due = scale * step.cost() - creditAt(state, variable -> true);
        moves.values().forEach(move -> move.credit(state, Math.max(0, due) / units));
      }
    }
  }

  /**
   * The cost paid off. Any mix of a total's terms meets the total, also one that no path took. So
   * the total is credited at least in proportion to how far it has come.
   */
  Expr importance() {
    return Total.in(alternative).stream()
        .findFirst()
        .flatMap(this::withFloor)
        .orElseGet(() -> credit(variable -> true));
  }

  private Optional<Expr> withFloor(Total total) {
    int[] end = graph.state(likeliest.node());
    double start = Expressions.value(total.sum(), model.initialState());
    double rise = Expressions.value(total.sum(), end) - start;
    if (rise == 0) {
      return Optional.empty();
    }
    Set<Variable> otherParts = new HashSet<>(Expressions.variables(alternative));
    Expressions.variables(total.sum()).forEach(otherParts::remove);
    Predicate<Variable> own = variable -> !otherParts.contains(variable);
    if (countsParts(total, rise)) {
      return Optional.of(creditOfSum(total, start, rise, own).plus(credit(otherParts::contains)));
    }
    Expr share = Expr.apply(Operator.MIN, total.sum().plus(-start).times(1 / rise), Expr.of(1));
    Expr least = share.times(creditAt(end, own));
    return Optional.of(
        Expr.apply(Operator.MAX, credit(own), least).plus(credit(otherParts::contains)));
  }

  /**
   * Whether it counts parts, as in k out of n. What a part costs on a path then depends on its
   * place in the order, so crediting it with that would favour some parts over their equals.
   */
  private static boolean countsParts(Total total, double rise) {
    return Expressions.operands(Operator.ADD, total.sum()).stream()
        .allMatch(term -> Enclosure.of(term).width() <= Math.min(1, Math.abs(rise) / 2));
  }

  /** What the likeliest path had paid when the total had come as far. */
  private Expr creditOfSum(Total total, double start, double rise, Predicate<Variable> own) {
    Expr moved = total.sum().plus(-start).times(Math.signum(rise));
    WeightedSum line = new WeightedSum();
    double reached = 0;
    double paid = 0;
    for (BestFirstSearch.Prefix step : likeliest.steps()) {
      int[] state = graph.state(step.node());
      double at = Expressions.value(moved, state);
      if (at > reached) {
        double slope = (creditAt(state, own) - paid) / (at - reached);
        line.add(slope, Expr.apply(Operator.MIN, moved, Expr.of(at)));
        line.add(-slope, Expr.apply(Operator.MIN, moved, Expr.of(reached)));
        paid = creditAt(state, own);
        reached = at;
      }
    }
    return line.expression();
  }

  private double creditAt(int[] state, Predicate<Variable> counted) {
    return costsOf(counted).mapToDouble(costs -> costs.creditAt(state)).sum();
  }

  private Expr credit(Predicate<Variable> counted) {
    WeightedSum sum = new WeightedSum();
    costsOf(counted).forEach(costs -> costs.addTo(sum));
    return sum.expression();
  }

  private Stream<UnitCosts> costsOf(Predicate<Variable> counted) {
    return moves.values().stream().filter(costs -> counted.test(costs.variable));
  }

  /** A variable's way from its initial value: 1 for up, -1 for down. */
  private record Move(Variable variable, int direction) {}

  /** What has been paid for each unit of a move. */
  private static final class UnitCosts {
    private final Variable variable;
    private final int direction;
    private final List<Double> costs = new ArrayList<>();

    UnitCosts(Move move) {
      variable = move.variable();
      direction = move.direction();
    }

    private int moved(int[] state) {
      long moved = direction * ((long) state[variable.index()] - variable.initial());
      return (int) Math.max(0, Math.min(moved, LONGEST_MOVE));
    }

    int newUnits(int[] state) {
      return Math.max(0, moved(state) - costs.size());
    }

    double creditAt(int[] state) {
      return costs.stream().limit(moved(state)).mapToDouble(Double::doubleValue).sum();
    }

    void credit(int[] state, double each) {
      costs.addAll(Collections.nCopies(newUnits(state), each));
    }

    /** Adds the broken line that rises by these costs, and is flat after the last. */
    void addTo(WeightedSum sum) {
      Expr offset = variable.initial() == 0 ? variable : variable.plus(-variable.initial());
      Expr moved = direction > 0 ? offset : offset.times(-1);
      int from = 0;
      while (from < costs.size()) {
        double total = costs.get(from);
        int to = from + 1;
        while (to < costs.size()
            && Math.abs(costs.get(to) - costs.get(from)) <= ALIKE * costs.get(from)) {
          total += costs.get(to++);
        }
        double slope = total / (to - from);
        sum.add(slope, Expr.apply(Operator.MIN, moved, Expr.of(to)));
        sum.add(from == 0 ? 0 : -slope, Expr.apply(Operator.MIN, moved, Expr.of(from)));
        from = to;
      }
    }
  }
}
