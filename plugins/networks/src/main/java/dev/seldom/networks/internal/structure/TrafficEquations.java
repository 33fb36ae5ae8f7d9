package dev.seldom.networks.internal.structure;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The traffic equations: a node's flow is what enters it from outside plus its share of the others'
 * flows.
 *
 * <p>Nodes with few links are eliminated exactly and without subtraction, as in the method of
 * Grassmann, Taksar and Heyman. That solves small networks, and chains, rings and trees of any size
 * in linear time. Whatever is too tangled for it is iterated from below a bounded number of times,
 * so a flow is never overstated.
 */
public final class TrafficEquations {
  public static final int EXIT = -1;

  private static final int SMALL_NETWORK = 100;
  private static final int MOST_NEW_LINKS = 16;
  private static final int MOST_SWEEPS = 1000;

  private static final class FlowNode {
    final Map<Integer, Double> in = new LinkedHashMap<>();
    final Map<Integer, Double> out = new LinkedHashMap<>();
    double entering;
    double exiting;
    boolean eliminated;

    /** The share of its flow that does not come straight back. */
    double leaving() {
      return exiting + out.values().stream().mapToDouble(Double::doubleValue).sum();
    }
  }

  private final List<FlowNode> nodes;

  public TrafficEquations(int size) {
    nodes = Stream.generate(FlowNode::new).limit(size).toList();
  }

  public void enter(int node, double rate) {
    nodes.get(node).entering += rate;
  }

  /**
   * Sends a share of one node's flow to another or to the exit. A node's shares sum to 1, so that
   * of the exit is negative where a fork adds to the flow.
   */
  public void link(int from, int to, double share) {
    if (to == EXIT) {
      nodes.get(from).exiting += share;
    } else if (to != from && share > 0) {
      nodes.get(from).out.merge(to, share, Double::sum);
      nodes.get(to).in.merge(from, share, Double::sum);
    }
  }

  /** The flows; infinite where customers enter and cannot leave. Call it once. */
  public double[] solve() {
    Deque<Integer> eliminated = eliminateSparseNodes();
    double[] leaving = nodes.stream().mapToDouble(FlowNode::leaving).toArray();
    double[] flow = new double[nodes.size()];
    int[] tangle = IntStream.range(0, flow.length).filter(i -> !nodes.get(i).eliminated).toArray();
    boolean moving = true;
    for (int sweep = 0; moving && sweep < MOST_SWEEPS; sweep++) {
      moving = false;
      for (int node : tangle) {
        double before = flow[node];
        flow[node] = balance(node, leaving[node], flow);
        moving |= flow[node] > before * (1 + 1e-13);
      }
    }
    eliminated.forEach(node -> flow[node] = balance(node, leaving[node], flow));
    return flow;
  }

  /** Gives the nodes that went, the last one first. */
  private Deque<Integer> eliminateSparseNodes() {
    Deque<Integer> eliminated = new ArrayDeque<>();
    Deque<Integer> candidates = new ArrayDeque<>(IntStream.range(0, nodes.size()).boxed().toList());
    while (!candidates.isEmpty()) {
      int index = candidates.remove();
      FlowNode node = nodes.get(index);
      boolean cheap =
          nodes.size() - eliminated.size() <= SMALL_NETWORK
              || (long) node.in.size() * node.out.size() <= MOST_NEW_LINKS;
      if (cheap && !node.eliminated) {
        eliminate(index);
        eliminated.push(index);
        candidates.addAll(node.in.keySet());
        candidates.addAll(node.out.keySet());
      }
    }
    return eliminated;
  }

  /**
   * Links the node's sources straight to its targets. It keeps its own links, to be solved last.
   */
  private void eliminate(int index) {
    FlowNode node = nodes.get(index);
    node.eliminated = true;
    double leaving = node.leaving();
    node.out.forEach(
        (to, share) -> {
          nodes.get(to).in.remove(index);
          enter(to, node.entering * share / leaving);
        });
    node.in.forEach(
        (from, share) -> {
          nodes.get(from).out.remove(index);
          link(from, EXIT, leaving == 0 ? share : share * node.exiting / leaving);
          node.out.forEach((to, onward) -> link(from, to, share * onward / leaving));
        });
  }

  private double balance(int node, double leaving, double[] flow) {
    double inflow = nodes.get(node).entering;
    for (Map.Entry<Integer, Double> link : nodes.get(node).in.entrySet()) {
      inflow += flow[link.getKey()] * link.getValue();
    }
    return inflow == 0 ? 0 : inflow / leaving;
  }
}
