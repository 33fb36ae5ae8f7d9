package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Junction;
import dev.seldom.networks.internal.structure.Probabilities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns routes into {@link Hop}s. */
final class RouteCompiler {
  /**
   * As expressions, the probabilities of a shortest-queue route grow with the cube of its width.
   */
  private static final int WIDEST_CHOICE = 8;

  /** Classes that share a station's round-robin route share its pointer. */
  private record RouteOrigin(String name, Route route) {}

  private final Network network;
  private final Model.Builder model;
  private final ToIntBiFunction<Station, CustomerClass> buffers;
  private final UnaryOperator<String> uniqueName;
  private final Map<RouteOrigin, Variable> turns = new HashMap<>();

  RouteCompiler(
      Network network,
      Model.Builder model,
      ToIntBiFunction<Station, CustomerClass> buffers,
      UnaryOperator<String> uniqueName) {
    this.network = network;
    this.model = model;
    this.buffers = buffers;
    this.uniqueName = uniqueName;
  }

  /** The hops of a customer who leaves a station, or a source if {@code from} is null. */
  List<Hop> hops(String origin, @Nullable Station from, List<Route> routes, CustomerClass who) {
    double sum = Route.constantSum(routes, origin);
    List<Hop> hops = new ArrayList<>();
    for (Route route : routes) {
      Expr chance = route.probability();
      if (sum > 1 + Probabilities.ROUNDING) {
        chance = chance.times(1 / sum);
      }
      hops.addAll(spread(new RouteOrigin(origin, route), chance, from, route.classAfter(who)));
    }
    Expr rest = Expr.of(1).minus(Expr.sum(routes.stream().map(Route::probability).toList()));
    if (!(rest instanceof Expr.Constant)) {
      Expr beyondRounding = rest.greaterThan(Probabilities.ROUNDING);
      hops.add(new Hop(Hop.EXIT, rest.times(beyondRounding), Double.NaN, null));
    } else if (1 - sum > Probabilities.ROUNDING) {
      hops.add(new Hop(Hop.EXIT, Expr.of(1 - sum), 1 - sum, null));
    }
    return List.copyOf(hops);
  }

  private List<Hop> spread(
      RouteOrigin origin, Expr chance, @Nullable Station from, CustomerClass who) {
    double share = chance instanceof Expr.Constant constant ? constant.value() : Double.NaN;
    Junction junction = junction(origin.route(), who);
    if (junction != null) {
      return List.of(new Hop(junction, chance, share));
    }
    List<Station> stations = origin.route().stations();
    int[] targets =
        stations.stream().mapToInt(station -> buffers.applyAsInt(station, who)).toArray();
    if (targets.length == 1) {
      return List.of(new Hop(targets[0], chance, share, null));
    }
    List<Hop> hops = new ArrayList<>();
    if (origin.route().inTurn()) {
      Variable turn = turns.computeIfAbsent(origin, this::newTurn);
      for (int i = 0; i < targets.length; i++) {
        hops.add(
            new Hop(targets[i], chance.times(turn.isEqualTo(i)), share / targets.length, turn));
      }
    } else if (targets.length > WIDEST_CHOICE) {
      List<Integer> rivals = Arrays.stream(targets).boxed().toList();
      rivals.forEach(
          buffer ->
              hops.add(
                  new Hop(
                      buffer, chance.times(1.0 / rivals.size()), Double.NaN, null, rivals, null)));
    } else {
      List<Expr> shortest = areShortest(stations, from);
      for (int i = 0; i < targets.length; i++) {
        Expr part = Expr.apply(Operator.DIVIDE, shortest.get(i), Expr.sum(shortest));
        hops.add(new Hop(targets[i], chance.times(part), Double.NaN, null));
      }
    }
    return hops;
  }

  private @Nullable Junction junction(Route route, CustomerClass who) {
    Join join = route.join();
    if (join != null) {
      return new Junction.Join(network.jobClass(who), network.joins().indexOf(join));
    }
    List<Integer> tasks =
        route.tasks().stream()
            .map(task -> buffers.applyAsInt(task.stations().get(0), task.classAfter(who)))
            .toList();
    return tasks.isEmpty() ? null : new Junction.Fork(network.jobClass(who), tasks);
  }

  private Variable newTurn(RouteOrigin origin) {
    String name = uniqueName.apply(origin.name() + ".turn");
    return model.variable(name, 0, 0, origin.route().stations().size() - 1);
  }

  /** Whether each station has the fewest customers, the one on the move not counted. */
  private static List<Expr> areShortest(List<Station> stations, @Nullable Station from) {
    List<Expr> lengths = new ArrayList<>();
    for (Station station : stations) {
      lengths.add(station == from ? station.population().plus(-1) : station.population());
    }
    Expr least = Expr.apply(Operator.MIN, lengths);
    return lengths.stream().map(length -> Expr.apply(Operator.EQUAL, length, least)).toList();
  }
}
