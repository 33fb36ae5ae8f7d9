package dev.seldom.model;

import java.io.Serializable;
import java.util.List;

/**
 * The outline of a queueing network, attached to its model so that methods, checks and diagrams
 * need not know how it was built. Rates that depend on the state are taken at a typical state.
 */
public record Topology(List<Node> nodes, List<Link> links) implements Serializable {
  public Topology {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
  }

  /**
   * A station.
   *
   * @param population its number of customers
   * @param arrivalRate the mean rate of arrivals from outside
   * @param throughput the rate of all its arrivals if none is lost; NaN in a closed network
   * @param serviceRate one over the mean service time
   * @param servers {@link Variable#UNLIMITED} if there is always a free one
   * @param capacity {@link Variable#UNLIMITED} if it is never full
   */
  public record Node(
      String name,
      Variable population,
      double arrivalRate,
      double throughput,
      double serviceRate,
      int servers,
      int capacity)
      implements Serializable {

    /** The offered load on each server; NaN in a closed network. */
    public double load() {
      return servers == Variable.UNLIMITED || throughput == 0
          ? 0
          : throughput / (servers * serviceRate);
    }
  }

  /** The share of the customers leaving one node that go to another, by their indices. */
  public record Link(int from, int to, double probability) implements Serializable {}
}
