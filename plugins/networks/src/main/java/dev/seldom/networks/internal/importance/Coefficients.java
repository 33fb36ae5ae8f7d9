package dev.seldom.networks.internal.importance;

import dev.seldom.model.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The weight of each queue in the importance function: formulas (2) to (6) of J. and M.
 * Villén-Altamirano, Simulation Modelling Practice and Theory 37 (2013). Only nodes one or two
 * moves from the target count.
 */
final class Coefficients {
  private final List<Topology.Node> nodes;
  private final List<Topology.Link> links;
  private final double[] loads;

  /** For these effective loads, by node. */
  Coefficients(Topology topology, double[] loads) {
    nodes = topology.nodes();
    links = topology.links().stream().filter(link -> link.probability() > 0).toList();
    this.loads = loads.clone();
  }

  /** The coefficient of each node, which is 1 for the target. */
  double[] forTarget(int target) {
    double[] direct = new double[nodes.size()];
    for (Topology.Link link : links) {
      if (link.to() == target && link.from() != target) {
        direct[link.from()] += link.probability();
      }
    }
    List<Topology.Link> second =
        links.stream()
            .filter(
                link -> link.from() != target && direct[link.from()] == 0 && direct[link.to()] > 0)
            .toList();
    // What reaches the target from outside in at most two moves, by the node next to the target.
    double[] fed = new double[direct.length];
    Arrays.setAll(fed, node -> outside(node) * direct[node]);
    second.forEach(l -> fed[l.to()] += outside(l.from()) * l.probability() * direct[l.to()]);
    double inflow = outside(target) + Arrays.stream(fed).sum();

    double[] coefficients = new double[direct.length];
    coefficients[target] = 1;
    for (int node = 0; node < direct.length; node++) {
      if (direct[node] > 0 && canQueue(node)) {
        double alpha = 1 + (inflow - fed[node]) / (speed(node) * direct[node]);
        coefficients[node] = Math.min(1, alpha * effect(target, spare(node) * direct[node]));
      }
    }
    Map<Integer, List<Topology.Link>> ways =
        second.stream().collect(Collectors.groupingBy(Topology.Link::from));
    ways.forEach(
        (node, out) -> {
          if (canQueue(node)) {
            coefficients[node] = atTwoMoves(node, out, target, direct, inflow, coefficients);
          }
        });
    return coefficients;
  }

  private double atTwoMoves(
      int node,
      List<Topology.Link> out,
      int target,
      double[] direct,
      double inflow,
      double[] near) {
    double onward = 0;
    double arriving = 0;
    double surge = 0;
    for (Topology.Link link : out) {
      onward += link.probability();
      arriving += link.probability() * direct[link.to()];
      surge += Math.min(spare(node) * link.probability(), spare(link.to())) * direct[link.to()];
    }
    double alpha = 1 + (inflow - outside(node) * arriving) / (speed(node) * arriving);
    double own = alpha * effect(target, surge);
    double sum = 0;
    for (Topology.Link link : out) {
      sum += link.probability() / onward * Math.min(near[link.to()], own);
    }
    return sum;
  }

  /** The share of the target's log load that this much more inflow takes away. */
  private double effect(int target, double surge) {
    return Math.log1p(surge / nodes.get(target).throughput()) / -Math.log(loads[target]);
  }

  private boolean canQueue(int node) {
    return nodes.get(node).throughput() > 0 && loads[node] < 1;
  }

  private double outside(int node) {
    return nodes.get(node).arrivalRate();
  }

  /** The effective service rate. A node with unlimited servers is taken to be all but idle. */
  private double speed(int node) {
    return nodes.get(node).throughput() / Math.max(loads[node], 1e-3);
  }

  /** How much faster than usual a node sends customers on while it is busy. */
  private double spare(int node) {
    return Math.max(0, speed(node) - nodes.get(node).throughput());
  }
}
