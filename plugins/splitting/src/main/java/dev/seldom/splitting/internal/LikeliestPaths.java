package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * An importance function from the state graph. For each way to the target it finds the likeliest
 * path there, and credits each variable with what the path pays to move it. The function is the
 * greatest cost that any of the ways has paid off.
 */
final class LikeliestPaths implements ImportanceSource {
  private static final int MOST_ROUTES = 32;

  /** A variable that moves further than this is not counted unit by unit. */
  private static final int LONGEST_MOVE = 5_000;

  /** Neighbouring steps whose costs differ by less than this share are given one slope. */
  private static final double ALIKE = 0.15;

  private final Kernel kernel;

  @Inject
  LikeliestPaths(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public String name() {
    return "likeliest-paths";
  }

  /** In a network a lone target is better served by its own distance, fitted to the pilots. */
  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    List<Expr> open = new ArrayList<>(Routes.of(task.question().target()));
    boolean network = task.model().attachment(Topology.class).isPresent();
    if (!PathSearch.suits(task) || open.size() > MOST_ROUTES || (open.size() == 1 && network)) {
      return List.of();
    }
    PathSearch search = new PathSearch(task, kernel, pilot, clock -> false, 0);
    List<Expr> paid = new ArrayList<>();
    // A route that the search does not reach is less likely than all that it does.
    while (!open.isEmpty()) {
      Optional<PathSearch.Visit> end = search.next(Double.POSITIVE_INFINITY);
      if (end.isEmpty()) {
        break;
      }
      if (open.removeIf(route -> search.holds(route, end.get()))) {
        paid.add(paid(end.get().path(), task.model()));
      }
    }
    return paid.isEmpty() ? List.of() : List.of(Expr.apply(Operator.MAX, paid));
  }

  /**
   * The variables that a step takes further than they have been share the credit that brings the
   * function up to the path's cost. So a customer who moves on takes its credit along.
   */
  private static Expr paid(List<PathSearch.Visit> path, Model model) {
    int[] end = path.get(path.size() - 1).state;
    List<Progress> all = model.variables().stream().map(v -> new Progress(v, end)).toList();

    for (PathSearch.Visit visit : path) {
      int units = all.stream().mapToInt(progress -> progress.newUnits(visit.state)).sum();
      if (units > 0) {
        double paid = all.stream().mapToDouble(progress -> progress.creditAt(visit.state)).sum();
        double each = Math.max(0, visit.cost - paid) / units;
        all.forEach(progress -> progress.credit(visit.state, each));
      }
    }
    WeightedSum sum = new WeightedSum();
    all.forEach(progress -> progress.addTo(sum));
    return sum.expression();
  }

  /** What a path has paid for each unit that it moves one variable from its initial value. */
  private static final class Progress {
    private final Variable variable;
    private final int direction;
    private final List<Double> costs = new ArrayList<>();

    Progress(Variable variable, int[] end) {
      this.variable = variable;
      direction = end[variable.index()] < variable.initial() ? -1 : 1;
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
