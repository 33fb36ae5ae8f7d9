package dev.seldom.networks.internal.measure;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A network's clocks as movements of customers, seen from its bottleneck. */
final class Flows {
  private static final int OUTSIDE = -1;
  private static final int MOST_SWEEPS = 10_000;

  /**
   * The customers that one clock moves.
   *
   * @param rate one over the mean time of each copy
   * @param moves the station that each outcome leads to, and its probability
   */
  record Flow(int clock, int from, int copies, double rate, List<Move> moves) {}

  record Move(int to, double probability) {}

  private final List<Topology.Node> nodes;
  private final Map<String, Integer> stations;
  private final int bottleneck;
  private final List<Flow> all = new ArrayList<>();
  private final List<Flow> tilted;
  private final double[] chanceOfBottleneck;

  Flows(Model model, int bottleneck) {
    this.bottleneck = bottleneck;
    nodes = model.attachment(Topology.class).orElseThrow().nodes();
    stations = stations(model);
    for (int clock = 0; clock < model.clocks().size(); clock++) {
      all.add(flow(clock, model.clocks().get(clock)));
    }
    chanceOfBottleneck = new double[nodes.size()];
    chanceOfBottleneck[bottleneck] = 1;
    int sweeps = 0;
    while (sweep() > 1e-15 && sweeps < MOST_SWEEPS) {
      sweeps++;
    }
    tilted = all.stream().filter(this::isTilted).toList();
  }

  /**
   * Whether each clock is the arrival or service of a station, with fixed routes and no batches.
   */
  static boolean describe(Model model) {
    Map<String, Integer> stations = stations(model);
    boolean batches = model.variables().stream().anyMatch(v -> v.name().endsWith(".batch"));
    return !batches
        && model.clocks().stream()
            .allMatch(
                clock ->
                    (clock.tags().contains(Clock.ARRIVAL) || clock.tags().contains(Clock.SERVICE))
                        && stations.containsKey(owner(clock))
                        && clock.outcomes().stream()
                            .allMatch(outcome -> outcome.probability() instanceof Expr.Constant));
  }

  List<Flow> all() {
    return all;
  }

  /** The flows whose times change. At any other station only the routing does. */
  List<Flow> tilted() {
    return tilted;
  }

  boolean isTilted(Flow flow) {
    return flow.from() == bottleneck || (flow.from() == OUTSIDE && meanFactor(flow, 2) > 1);
  }

  double load() {
    return nodes.get(bottleneck).load();
  }

  /** For each outcome, z(to) / z(from). */
  double[] factors(Flow flow, double worth) {
    return flow.moves().stream().mapToDouble(move -> factor(flow, move, worth)).toArray();
  }

  double meanFactor(Flow flow, double worth) {
    return flow.moves().stream().mapToDouble(m -> m.probability() * factor(flow, m, worth)).sum();
  }

  private double factor(Flow flow, Move move, double worth) {
    return (1 + chance(move.to()) * (worth - 1)) / (1 + chance(flow.from()) * (worth - 1));
  }

  private double chance(int station) {
    return station == OUTSIDE ? 0 : chanceOfBottleneck[station];
  }

  /** One Gauss-Seidel sweep for r(i) = Σ p(i, j) r(j); gives the largest change. */
  private double sweep() {
    double change = 0;
    for (int i = all.size() - 1; i >= 0; i--) {
      Flow flow = all.get(i);
      if (flow.from() != OUTSIDE && flow.from() != bottleneck) {
        double sum = 0;
        for (Move move : flow.moves()) {
          sum += move.probability() * chance(move.to());
        }
        change = Math.max(change, sum - chanceOfBottleneck[flow.from()]);
        chanceOfBottleneck[flow.from()] = sum;
      }
    }
    return change;
  }

  private Flow flow(int index, Clock clock) {
    int station = Objects.requireNonNull(stations.get(owner(clock)));
    Topology.Node node = nodes.get(station);
    List<Move> moves =
        clock.outcomes().stream()
            .map(o -> new Move(destination(o.action()), ((Expr.Constant) o.probability()).value()))
            .toList();
    return clock.tags().contains(Clock.ARRIVAL)
        ? new Flow(index, OUTSIDE, 1, node.arrivalRate(), moves)
        : new Flow(index, station, node.servers(), node.serviceRate(), moves);
  }

  /** The station whose arrival signal the action gives first. */
  private int destination(Action action) {
    return action
        .flatten()
        .filter(Action.Emit.class::isInstance)
        .map(emit -> stations.getOrDefault(((Action.Emit) emit).signal().name(), OUTSIDE))
        .filter(station -> station != OUTSIDE)
        .findFirst()
        .orElse(OUTSIDE);
  }

  private static String owner(Clock clock) {
    return clock.name().substring(0, Math.max(0, clock.name().lastIndexOf('.')));
  }

  private static Map<String, Integer> stations(Model model) {
    Map<String, Integer> stations = new HashMap<>();
    for (Topology.Node node : model.attachment(Topology.class).orElseThrow().nodes()) {
      stations.put(node.name(), stations.size());
    }
    return stations;
  }
}
