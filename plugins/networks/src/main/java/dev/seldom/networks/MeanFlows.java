package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.JobClass;
import dev.seldom.networks.internal.structure.JoinPoint;
import dev.seldom.networks.internal.structure.Junction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Looks through forks and joins to the stations, for the analyses that go by mean flows. */
final class MeanFlows {
  private final Network network;
  private final Visits visits;
  private final List<JoinPoint> joins;

  MeanFlows(Network network, Visits visits, List<JoinPoint> joins) {
    this.network = network;
    this.visits = visits;
    this.joins = joins;
  }

  /** Hops to stations and the exit alone, each weighted by the customers that it carries. */
  List<Hop> of(List<Hop> routes) {
    return routes.stream().allMatch(hop -> hop.junction() == null)
        ? routes
        : routes.stream().flatMap(hop -> through(hop, 0)).toList();
  }

  private Stream<Hop> through(Hop hop, int joinsPassed) {
    if (hop.junction() instanceof Junction.Fork fork) {
      Map<Integer, Integer> tasks = new LinkedHashMap<>();
      fork.buffers().forEach(buffer -> tasks.merge(buffer, 1, Integer::sum));
      return tasks.entrySet().stream()
          .map(
              each ->
                  new Hop(
                      each.getKey(),
                      hop.probability().times(each.getValue()),
                      hop.share() * each.getValue(),
                      null));
    }
    if (hop.junction() instanceof Junction.Join join) {
      return joinsPassed < joins.size() ? beyond(join, hop, joinsPassed) : Stream.empty();
    }
    return Stream.of(hop);
  }

  /** A task may be lost on the way, so no share beyond a join is certain. */
  private Stream<Hop> beyond(Junction.Join join, Hop hop, int joinsPassed) {
    Set<Visits.Origin> origins = visits.originsAt(network.joins().get(join.index()));
    Map<JobClass, Double> customersPerTask = new LinkedHashMap<>();
    for (Visits.Origin origin : origins) {
      customersPerTask.merge(
          network.jobClass(origin.customers()),
          1.0 / origin.fork().tasks().size() / origins.size(),
          Double::sum);
    }
    if (origins.isEmpty()) {
      customersPerTask.put(join.customers(), 1.0);
    }
    List<Hop> hops = new ArrayList<>();
    customersPerTask.forEach(
        (customers, share) ->
            joins.get(join.index()).routes().get(network.jobClasses().indexOf(customers)).stream()
                .flatMap(next -> through(next, joinsPassed + 1))
                .forEach(
                    next -> {
                      Expr flow = hop.probability().times(next.probability()).times(share);
                      hops.add(new Hop(next.buffer(), flow, Double.NaN, null));
                    }));
    return hops.stream();
  }
}
