package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import dev.seldom.jmt.internal.Simulation.Visit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows JMT's routing through routers and class switches to the stations. */
final class Routing {
  /** A sum this near to 1 is left as typed. */
  private static final double NEGLIGIBLE = 1e-12;

  private static final int LONGEST_CHAIN = 100;

  /**
   * A way on for a customer.
   *
   * @param rule a model file's key for it
   * @param stations none if it leaves the network; a join counts as one
   * @param chooser where it is forked or a choice among the stations is made; null otherwise
   * @param direct whether no junction lies on the way
   * @param tasks what a fork makes of it
   */
  record Branch(
      String rule,
      List<JsimNode> stations,
      String customers,
      @Nullable Visit chooser,
      boolean direct,
      List<Forks.Tasks> tasks) {
    static Branch to(List<JsimNode> stations, String customers) {
      return new Branch("to", stations, customers, null, true, List.of());
    }

    Branch indirect() {
      return new Branch(rule, stations, customers, chooser, false, tasks);
    }
  }

  private final Simulation simulation;
  private final Stopovers stopovers;
  private final Map<Visit, Map<Branch, Double>> known = new HashMap<>();
  private final Set<Visit> underWay = new HashSet<>();

  Routing(Simulation simulation, Stopovers stopovers) {
    this.stopovers = stopovers;
    this.simulation = simulation;
  }

  /** The ways on from a node, with their probabilities. */
  Map<Branch, Double> from(Visit visit) {
    Map<Branch, Double> ways = known.get(visit);
    if (ways == null) {
      if (!underWay.add(visit) || underWay.size() > LONGEST_CHAIN) {
        throw visit
            .node()
            .element()
            .unsupported(
                "a loop or long chain of routers and class switches through '"
                    + visit.node().name()
                    + "'",
                "Put a queue or a delay in it");
      }
      ways =
          switch (visit.node().role()) {
            case SINK -> Map.of(Branch.to(List.of(), visit.customers()), 1.0);
            case FORK -> new Forks(simulation, stopovers, visit).ways();
            default ->
                follow(
                    visit,
                    visit.node().router().get("RoutingStrategy").forClass(visit.customers()));
          };
      underWay.remove(visit);
      known.put(visit, ways);
    }
    return ways;
  }

  private Map<Branch, Double> follow(Visit visit, Element strategy) {
    boolean closed = simulation.isClosed(visit.customers());
    List<JsimNode> outputs =
        simulation.outputs(visit.node()).stream()
            .filter(node -> !closed || node.role() != JsimNode.Role.SINK)
            .toList();
    if (outputs.isEmpty() || strategy.kind().equals("DisabledRoutingStrategy")) {
      throw strategy.damaged(
          "class '"
              + visit.customers()
              + "' comes to '"
              + visit.node().name()
              + "' but cannot go on");
    }
    Map<JsimNode, Double> weights = new LinkedHashMap<>();
    if (strategy.kind().equals("EmpiricalStrategy")) {
      for (Element entry : strategy.get("EmpiricalEntryArray").parameters()) {
        JsimNode next = simulation.node(entry.get("stationName").value(), entry);
        weights.merge(next, weight(entry.get("probability")), Double::sum);
      }
    } else if (strategy.kind().equals("RandomStrategy")
        || (outputs.size() == 1 && !strategy.kind().contains("ClassSwitch"))) {
      outputs.forEach(next -> weights.put(next, 1.0));
    } else {
      return Map.of(choice(visit, strategy, outputs), 1.0);
    }
    Map<Branch, Double> ways = new LinkedHashMap<>();
    shares(weights, strategy)
        .forEach((next, share) -> enter(new Visit(next, visit.customers()), share, ways));
    return ways;
  }

  private Branch choice(Visit visit, Element strategy, List<JsimNode> outputs) {
    String where = " at '" + visit.node().name() + "'";
    String rule =
        switch (strategy.kind()) {
          case "RoundRobinStrategy" -> "round-robin";
          case "ShortestQueueLengthRoutingStrategy" -> "shortest-queue";
          default ->
              throw strategy.unsupported(
                  "the routing " + strategy.kind() + where,
                  "Choose Random, Probabilities, Round Robin or Join the Shortest Queue");
        };
    for (JsimNode next : outputs) {
      if (next.role() == Role.STATION) {
        continue;
      } else if (!rule.equals("round-robin") || !Stopovers.takesArrivals(next)) {
        throw strategy.unsupported(
            rule + " routing to '" + next.name() + "'" + where,
            "Connect it to queues and delays only");
      }
      stopovers.add(next);
    }
    return new Branch(rule, outputs, visit.customers(), visit, true, List.of());
  }

  private void enter(Visit visit, double share, Map<Branch, Double> ways) {
    JsimNode node = visit.node();
    if (node.role() == Role.SOURCE) {
      throw node.element().damaged("customers are routed into the source '" + node.name() + "'");
    }
    for (Map.Entry<String, Double> switched : classesAfter(visit).entrySet()) {
      double part = share * switched.getValue();
      if (stopovers.isStation(node) || node.role() == Role.JOIN) {
        ways.merge(Branch.to(List.of(node), switched.getKey()), part, Double::sum);
      } else {
        from(new Visit(node, switched.getKey()))
            .forEach(
                (way, rest) ->
                    ways.merge(
                        node.role() == Role.SINK ? way : way.indirect(), part * rest, Double::sum));
      }
    }
  }

  /** The classes in which a customer who comes to a node goes on, with their probabilities. */
  Map<String, Double> classesAfter(Visit visit) {
    if (!visit.node().switchesClass()) {
      return Map.of(visit.customers(), 1.0);
    }
    Element row = visit.node().server().get("matrix").forClass(visit.customers());
    Map<String, Double> weights = new LinkedHashMap<>();
    simulation.classes().forEach(next -> weights.put(next, weight(row.forClass(next))));
    return shares(weights, row);
  }

  static double weight(Element probability) {
    if (probability.number() < 0) {
      throw probability.damaged("a probability is negative");
    }
    return probability.number();
  }

  /** The positive weights, scaled to sum to 1 as JMT scales them. */
  static <T> Map<T, Double> shares(Map<T, Double> weights, Element where) {
    double sum = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    if (sum == 0) {
      throw where.damaged("the probabilities are all 0");
    }
    double scale = Math.abs(sum - 1) < NEGLIGIBLE ? 1 : sum;
    Map<T, Double> shares = new LinkedHashMap<>(weights);
    shares.values().removeIf(weight -> weight == 0);
    shares.replaceAll((key, weight) -> weight / scale);
    return shares;
  }
}
