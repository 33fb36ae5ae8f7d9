package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import jakarta.inject.Inject;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An importance function from the state graph. For each way to the target it finds the likeliest
 * path there, and gives each variable the cost that the path pays to move it. The function is the
 * greatest cost that any of the ways has paid off.
 *
 * <p>A step costs the log of how much slower it is than the fastest step from the same state.
 */
final class LikeliestPaths implements ImportanceSource {
  private static final int MOST_ROUTES = 32;
  private static final int MOST_STATES = 40_000;
  private static final long MOST_VALUES = 20_000_000;

  /** Every step costs a little, so that the search does not wander among the usual states. */
  private static final double LEAST_COST = 0.05;

  /** Neighbouring steps whose costs differ by less than this share are given one slope. */
  private static final double ALIKE = 0.15;

  private final Kernel kernel;

  @Inject
  LikeliestPaths(Kernel kernel) {
    this.kernel = kernel;
  }

  /** A state, and the likeliest path to it. */
  private static final class Visit {
    final int[] state;
    final double cost;
    final @Nullable Visit previous;

    Visit(int[] state, double cost, @Nullable Visit previous) {
      this.state = state;
      this.cost = cost;
      this.previous = previous;
    }
  }

  @Override
  public String name() {
    return "likeliest-paths";
  }

  /** In a network a lone target is better served by its own distance, fitted to the pilots. */
  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    Model model = task.model();
    Expr target = task.question().target();
    List<List<Expr>> routes = Routes.of(target);
    if (model.behavior().isPresent()
        || routes.size() > MOST_ROUTES
        || (routes.size() == 1 && model.attachment(Topology.class).isPresent())
        || !target.leaves().allMatch(x -> x instanceof Variable || x instanceof Expr.Constant)) {
      return List.of();
    }
    Chain chain = kernel.chain(Surrogate.of(model), Question.reach(target));
    List<Expr> open =
        routes.stream()
            .map(route -> Expr.apply(Operator.AND, route))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Expr> costs =
        search(chain, model, open, pilot).stream().map(end -> paid(end, model)).toList();
    return costs.isEmpty() ? List.of() : List.of(Expr.apply(Operator.MAX, costs));
  }

  /** Dijkstra's search. A route that it does not reach is less likely than all that it does. */
  private static List<Visit> search(Chain chain, Model model, List<Expr> routes, Pilot pilot) {
    List<Visit> ends = new ArrayList<>();
    Set<IntBuffer> settled = new HashSet<>();
    PriorityQueue<Visit> queue = new PriorityQueue<>(Comparator.comparingDouble(v -> v.cost));
    queue.add(new Visit(model.initialState(), 0, null));
    long values = 0;
    while (!routes.isEmpty() && !queue.isEmpty()) {
      Visit visit = queue.remove();
      if (settled.size() > MOST_STATES || values > MOST_VALUES) {
        break;
      }
      if (!settled.add(IntBuffer.wrap(visit.state))) {
        continue;
      }
      if (chain.isTarget(visit.state)) {
        if (routes.removeIf(route -> chain.evaluate(route, visit.state) != 0)) {
          ends.add(visit);
        }
        continue;
      }
      int transitions = chain.expand(visit.state);
      double fastest = IntStream.range(0, transitions).mapToDouble(chain::rate).max().orElse(0);
      for (int t = 0; t < transitions; t++) {
        if (!settled.contains(IntBuffer.wrap(chain.successor(t)))) {
          double cost = visit.cost + LEAST_COST + Math.log(fastest / chain.rate(t));
          queue.add(new Visit(chain.successor(t).clone(), cost, visit));
          values += visit.state.length + 16;
        }
      }
      pilot.charge(4L * transitions);
      pilot.count(0);
    }
    return ends;
  }

  /** The sum, over the variables, of what the path has paid to bring each to its present value. */
  private static Expr paid(Visit end, Model model) {
    List<Visit> path = new ArrayList<>();
    for (Visit visit = end; visit != null; visit = visit.previous) {
      path.add(visit);
    }
    Collections.reverse(path);
    int size = end.state.length;
    int[] direction = new int[size];
    Arrays.setAll(direction, v -> Integer.compare(end.state[v], path.get(0).state[v]) < 0 ? -1 : 1);
    List<List<Double>> unitCosts =
        Stream.<List<Double>>generate(ArrayList::new).limit(size).toList();
    double unspent = 0;
    for (int i = 1; i < path.size(); i++) {
      int[] state = path.get(i).state;
      int[] fresh = new int[size];
      Arrays.setAll(
          fresh,
          v ->
              Math.max(
                  0, direction[v] * (state[v] - path.get(0).state[v]) - unitCosts.get(v).size()));
      int units = Arrays.stream(fresh).sum();
      unspent += path.get(i).cost - path.get(i - 1).cost;
      if (units > MOST_STATES) {
        return Expr.of(0);
      }
      for (int v = 0; v < size && units > 0; v++) {
        unitCosts.get(v).addAll(Collections.nCopies(fresh[v], unspent / units));
      }
      unspent = units > 0 ? 0 : unspent;
    }
    WeightedSum sum = new WeightedSum();
    for (Variable variable : model.variables()) {
      Expr moved = variable.plus(-variable.initial()).times(direction[variable.index()]);
      addBrokenLine(sum, moved, unitCosts.get(variable.index()));
    }
    return sum.expression();
  }

  /** Adds the function of {@code moved} that rises by these amounts, one for each unit. */
  private static void addBrokenLine(WeightedSum sum, Expr moved, List<Double> rises) {
    int from = 0;
    while (from < rises.size()) {
      double total = rises.get(from);
      int to = from + 1;
      while (to < rises.size() && Math.abs(rises.get(to) / rises.get(from) - 1) < ALIKE) {
        total += rises.get(to++);
      }
      double slope = total / (to - from);
      sum.add(slope, Expr.apply(Operator.MIN, moved, Expr.of(to)));
      sum.add(-slope, Expr.apply(Operator.MIN, moved, Expr.of(from)));
      from = to;
    }
  }
}
