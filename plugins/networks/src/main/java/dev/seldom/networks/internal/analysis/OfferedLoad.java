package dev.seldom.networks.internal.analysis;

import dev.seldom.model.Expr;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.networks.internal.structure.TrafficEquations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The flows through a network if nobody is lost, with rates taken at a typical state. */
public final class OfferedLoad {
  private final NetworkStructure structure;
  private final Set<Variable> counts = new HashSet<>();
  private final double[] entering;
  private final double[] flow;

  public OfferedLoad(NetworkStructure structure) {
    this.structure = structure;
    structure.centres().forEach(centre -> counts.add(centre.population()));
    structure.buffers().forEach(buffer -> counts.add(buffer.count()));
    entering = new double[structure.buffers().size()];
    for (Inflow inflow : structure.inflows()) {
      for (Hop hop : inflow.hops()) {
        if (!hop.exits()) {
          entering[hop.buffer()] += rate(inflow) * share(hop);
        }
      }
    }
    TrafficEquations flows = routes();
    structure.buffers().forEach(buffer -> flows.enter(buffer.index(), entering[buffer.index()]));
    flow = flows.solve();
  }

  /** How often a customer who leaves a buffer goes on to visit each. */
  public double[] visitsAfter(Buffer buffer) {
    TrafficEquations flows = routes();
    buffer.hops().stream()
        .filter(hop -> !hop.exits())
        .forEach(hop -> flows.enter(hop.buffer(), share(hop)));
    return flows.solve();
  }

  private TrafficEquations routes() {
    TrafficEquations flows = new TrafficEquations(entering.length);
    for (Buffer buffer : structure.buffers()) {
      buffer.hops().forEach(hop -> flows.link(buffer.index(), hop.buffer(), share(hop)));
      if (buffer.branches()) {
        flows.link(
            buffer.index(), Hop.EXIT, 1 - buffer.hops().stream().mapToDouble(this::share).sum());
      }
    }
    return flows;
  }

  /** The rate of arrivals at a buffer; 0 for a closed class. */
  public double flow(Buffer buffer) {
    return flow[buffer.index()];
  }

  /** The part of a buffer's flow that comes from stations. */
  public double routedFlow(Buffer buffer) {
    return Math.max(0, flow(buffer) - entering[buffer.index()]);
  }

  public double mean(TimeLaw time) {
    return time.mean(this::typical);
  }

  /** The network's shortest time scale; 1 if it has none. */
  public double shortestService() {
    return structure.buffers().stream()
        .mapToDouble(this::meanService)
        .filter(mean -> mean > 0 && Double.isFinite(mean))
        .min()
        .orElse(1);
  }

  /** The mean time that a customer needs of a server, its breakdowns included. */
  public double meanService(Buffer buffer) {
    return mean(buffer.service()) / structure.centreOf(buffer).availability(this::mean);
  }

  /** The fraction of customers who make this hop. */
  public double share(Hop hop) {
    return hop.hasFixedShare() ? hop.share() : Math.min(1, typical(hop.probability()));
  }

  public Topology topology() {
    List<Topology.Node> nodes = new ArrayList<>();
    List<Topology.Link> links = new ArrayList<>();
    for (int from = 0; from < structure.centres().size(); from++) {
      nodes.add(node(from));
      Map<Integer, Double> shares = new LinkedHashMap<>();
      for (Buffer buffer : structure.buffersByCentre().get(from)) {
        for (Hop hop : buffer.hops()) {
          if (!hop.exits()) {
            shares.merge(structure.target(hop).centre(), weight(buffer) * share(hop), Double::sum);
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
    ServiceCentre centre = structure.centres().get(index);
    List<Buffer> buffers = structure.buffersByCentre().get(index);
    double meanService =
        buffers.stream()
            .filter(l -> weight(l) > 0)
            .mapToDouble(l -> weight(l) * meanService(l))
            .sum();
    return new Topology.Node(
        centre.name(),
        centre.population(),
        buffers.stream().mapToDouble(buffer -> entering[buffer.index()]).sum(),
        structure.inflows().isEmpty() ? Double.NaN : buffers.stream().mapToDouble(this::flow).sum(),
        buffers.isEmpty() ? 0 : 1 / meanService,
        centre.servers(),
        centre.capacity());
  }

  /** The buffer's part of its station's customers. */
  private double weight(Buffer buffer) {
    double all = structure.beside(buffer).stream().mapToDouble(this::flow).sum();
    return all > 0 && Double.isFinite(all)
        ? flow(buffer) / all
        : 1.0 / structure.beside(buffer).size();
  }

  /** The number of customers that a stream brings per unit of time. */
  public double rate(Inflow inflow) {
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
