package dev.seldom.networks.internal.measure;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import dev.seldom.networks.internal.analysis.StationClocks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A network's clocks as movements of customers, seen from its bottleneck. */
final class BottleneckFlows {
  private static final int OUTSIDE = StationClocks.OUTSIDE;
  private static final int MOST_SWEEPS = 10_000;

  /**
   * The customers that one clock moves.
   *
   * @param rate one over the mean time of each copy
   * @param moves the station that each outcome leads to, and its probability
   */
  record ClockFlow(int clock, int from, int copies, double rate, List<Transfer> moves) {}

  record Transfer(int to, double probability) {}

  private final List<Topology.Node> nodes;
  private final StationClocks stations;
  private final int bottleneck;
  private final List<ClockFlow> all = new ArrayList<>();
  private final List<ClockFlow> tilted;
  private final double[] chanceOfBottleneck;

  BottleneckFlows(Model model, int bottleneck) {
    this.bottleneck = bottleneck;
    nodes = model.attachment(Topology.class).orElseThrow().nodes();
    stations = new StationClocks(model.attachment(Topology.class).orElseThrow());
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
   * Whether each clock is the only arrival or service of a station, with fixed routes and no
   * batches.
   */
  static boolean describe(Model model) {
    StationClocks stations = new StationClocks(model.attachment(Topology.class).orElseThrow());
    Set<Integer> served = new HashSet<>();
    Set<Integer> fed = new HashSet<>();
    for (Clock clock : model.clocks()) {
      int from = stations.servedBy(clock);
      int to = stations.fedBy(clock);
      boolean only = from != OUTSIDE ? served.add(from) : to != OUTSIDE && fed.add(to);
      if (!only
          || !clock.outcomes().stream().allMatch(o -> o.probability() instanceof Expr.Constant)) {
        return false;
      }
    }
    return true;
  }

  List<ClockFlow> all() {
    return all;
  }

  /** The flows whose times change. At any other station only the routing does. */
  List<ClockFlow> tilted() {
    return tilted;
  }

  boolean isTilted(ClockFlow flow) {
    return flow.from() == bottleneck || (flow.from() == OUTSIDE && meanFactor(flow, 2) > 1);
  }

  double load() {
    return nodes.get(bottleneck).load();
  }

  /** For each outcome, z(to) / z(from). */
  double[] factors(ClockFlow flow, double worth) {
    return flow.moves().stream().mapToDouble(move -> factor(flow, move, worth)).toArray();
  }

  double meanFactor(ClockFlow flow, double worth) {
    return flow.moves().stream().mapToDouble(m -> m.probability() * factor(flow, m, worth)).sum();
  }

  private double factor(ClockFlow flow, Transfer move, double worth) {
    return (1 + chance(move.to()) * (worth - 1)) / (1 + chance(flow.from()) * (worth - 1));
  }

  private double chance(int station) {
    return station == OUTSIDE ? 0 : chanceOfBottleneck[station];
  }

  /** One Gauss-Seidel sweep for r(i) = Σ p(i, j) r(j); gives the largest change. */
  private double sweep() {
    double change = 0;
    for (int i = all.size() - 1; i >= 0; i--) {
      ClockFlow flow = all.get(i);
      if (flow.from() != OUTSIDE && flow.from() != bottleneck) {
        double sum = 0;
        for (Transfer move : flow.moves()) {
          sum += move.probability() * chance(move.to());
        }
        change = Math.max(change, sum - chanceOfBottleneck[flow.from()]);
        chanceOfBottleneck[flow.from()] = sum;
      }
    }
    return change;
  }

  private ClockFlow flow(int index, Clock clock) {
    int station = Math.max(stations.servedBy(clock), stations.fedBy(clock));
    Topology.Node node = nodes.get(station);
    List<Transfer> moves =
        clock.outcomes().stream()
            .map(
                o ->
                    new Transfer(
                        stations.destination(o.action()),
                        ((Expr.Constant) o.probability()).value()))
            .toList();
    return clock.tags().contains(Clock.ARRIVAL)
        ? new ClockFlow(index, OUTSIDE, 1, node.arrivalRate(), moves)
        : new ClockFlow(index, station, node.servers(), node.serviceRate(), moves);
  }
}
