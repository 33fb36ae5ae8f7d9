package dev.seldom.report.internal;

import dev.seldom.model.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places a network's stations in columns so that routes lead to the right, except those that close
 * a loop: the longest-path layering of the routes that a depth-first search finds to lead forward.
 */
final class Layers {
  private final Topology network;
  private final boolean[] seen;
  private final List<Integer> order = new ArrayList<>();
  private final int[] column;
  private final int[] row;
  private final int[] heights;

  Layers(Topology network) {
    this.network = network;
    int size = network.nodes().size();
    seen = new boolean[size];
    column = new int[size];
    row = new int[size];
    heights = new int[size];
    IntStream.range(0, size)
        .filter(node -> network.nodes().get(node).arrivalRate() > 0)
        .forEach(this::visit);
    IntStream.range(0, size).forEach(this::visit);
    for (int from : order) {
      successors(from)
          .filter(to -> order.indexOf(to) > order.indexOf(from))
          .forEach(to -> column[to] = Math.max(column[to], column[from] + 1));
    }
    for (int node = 0; node < size; node++) {
      row[node] = heights[column[node]]++;
    }
  }

  int column(int node) {
    return column[node];
  }

  /** The row, with each column centred on the tallest. */
  double row(int node) {
    return row[node] + (rows() - heights[column[node]]) / 2.0;
  }

  int columns() {
    return IntStream.of(column).max().orElse(0) + 1;
  }

  int rows() {
    return IntStream.of(heights).max().orElse(0);
  }

  private void visit(int node) {
    if (!seen[node]) {
      seen[node] = true;
      successors(node).forEach(this::visit);
      order.add(0, node);
    }
  }

  private IntStream successors(int node) {
    return network.links().stream().filter(link -> link.from() == node).mapToInt(Topology.Link::to);
  }
}
