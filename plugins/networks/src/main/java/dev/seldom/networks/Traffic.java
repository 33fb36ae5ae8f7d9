package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The flows through a network if nobody is lost, with rates taken at a typical state. */
final class Traffic {
  private final Layout layout;
  private final Set<Variable> counts = new HashSet<>();
  private final double[] entering;
  private final double[] flow;

  Traffic(Layout layout) {
    this.layout = layout;
    layout.sites().forEach(site -> counts.add(site.population()));
    layout.lanes().forEach(lane -> counts.add(lane.count()));
    entering = new double[layout.lanes().size()];
    for (Inflow inflow : layout.inflows()) {
      for (Hop hop : inflow.hops()) {
        if (!hop.exits()) {
          entering[hop.lane()] += rate(inflow) * share(hop);
        }
      }
    }
    Flows flows = routes();
    layout.lanes().forEach(lane -> flows.enter(lane.index(), entering[lane.index()]));
    flow = flows.solve();
  }

  /** How often a customer who leaves a lane goes on to visit each. */
  double[] visitsAfter(Lane lane) {
    Flows flows = routes();
    lane.hops().stream()
        .filter(hop -> !hop.exits())
        .forEach(hop -> flows.enter(hop.lane(), share(hop)));
    return flows.solve();
  }

  private Flows routes() {
    Flows flows = new Flows(entering.length);
    for (Lane lane : layout.lanes()) {
      lane.hops().forEach(hop -> flows.link(lane.index(), hop.lane(), share(hop)));
    }
    return flows;
  }

  /** The rate of arrivals at a lane; 0 for a closed class. */
  double flow(Lane lane) {
    return flow[lane.index()];
  }

  /** The part of a lane's flow that comes from stations. */
  double routedFlow(Lane lane) {
    return Math.max(0, flow(lane) - entering[lane.index()]);
  }

  double mean(Timing time) {
    return time.mean(this::typical);
  }

  /** The network's shortest time scale; 1 if it has none. */
  double shortestService() {
    return layout.lanes().stream()
        .mapToDouble(this::meanService)
        .filter(mean -> mean > 0 && Double.isFinite(mean))
        .min()
        .orElse(1);
  }

  /** The mean time that a customer needs of a server, its breakdowns included. */
  double meanService(Lane lane) {
    return mean(lane.service()) / layout.siteOf(lane).availability(this::mean);
  }

  /** The fraction of customers who make this hop. */
  double share(Hop hop) {
    return hop.hasFixedShare() ? hop.share() : Math.min(1, typical(hop.probability()));
  }

  Topology topology() {
    List<Topology.Node> nodes = new ArrayList<>();
    List<Topology.Link> links = new ArrayList<>();
    for (int from = 0; from < layout.sites().size(); from++) {
      nodes.add(node(from));
      Map<Integer, Double> shares = new LinkedHashMap<>();
      for (Lane lane : layout.lanesBySite().get(from)) {
        for (Hop hop : lane.hops()) {
          if (!hop.exits()) {
            shares.merge(layout.target(hop).site(), weight(lane) * share(hop), Double::sum);
          }
        }
      }
      for (Map.Entry<Integer, Double> link : shares.entrySet()) {
        links.add(new Topology.Link(from, link.getKey(), link.getValue()));
      }
    }
    return new Topology(nodes, links);
  }

  private Topology.Node node(int index) {
    Site site = layout.sites().get(index);
    List<Lane> lanes = layout.lanesBySite().get(index);
    double meanService =
        lanes.stream()
            .filter(l -> weight(l) > 0)
            .mapToDouble(l -> weight(l) * meanService(l))
            .sum();
    return new Topology.Node(
        site.name(),
        site.population(),
        lanes.stream().mapToDouble(lane -> entering[lane.index()]).sum(),
        layout.inflows().isEmpty() ? Double.NaN : lanes.stream().mapToDouble(this::flow).sum(),
        lanes.isEmpty() ? 0 : 1 / meanService,
        site.servers(),
        site.capacity());
  }

  /** The lane's part of its station's customers. */
  private double weight(Lane lane) {
    double all = layout.beside(lane).stream().mapToDouble(this::flow).sum();
    return all > 0 && Double.isFinite(all) ? flow(lane) / all : 1.0 / layout.beside(lane).size();
  }

  /** The number of customers that a stream brings per unit of time. */
  double rate(Inflow inflow) {
    return Double.isNaN(inflow.rate())
        ? Inflow.meanSize(inflow.batches()) / mean(inflow.gap())
        : inflow.rate();
  }

  /** A rate or probability with one customer everywhere and the other variables as they start. */
  private double typical(Expr expression) {
    Expr value =
        expression.substitute(
            leaf ->
                leaf instanceof Variable v ? Expr.of(counts.contains(v) ? 1 : v.initial()) : leaf);
    return value instanceof Expr.Constant c && c.value() > 0 && Double.isFinite(c.value())
        ? c.value()
        : 0;
  }
}
