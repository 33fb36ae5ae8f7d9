package dev.seldom.crossentropy.internal;

import java.util.PriorityQueue;

/** Opens a graph's states in the order of their likeliest paths from the start. */
final class Patch {
  private record Candidate(double cost, int node) {}

  private final ValueGraph graph;
  private final PriorityQueue<Candidate> border =
      new PriorityQueue<>((a, b) -> Double.compare(a.cost(), b.cost()));
  private boolean touchesTarget;

  Patch(ValueGraph graph) {
    this.graph = graph;
    border.add(new Candidate(0, ValueGraph.START));
  }

  /** Grows to this many states. False if the chain or the memory ends first. */
  boolean growTo(int size) {
    while (graph.openCount() < size && !border.isEmpty() && !graph.isFull()) {
      Candidate next = border.remove();
      if (!graph.isOpen(next.node())) {
        graph.open(next.node());
        offerSuccessors(next);
      }
    }
    graph.clearLeaks();
    return graph.openCount() >= size;
  }

  private void offerSuccessors(Candidate from) {
    for (int edge = graph.firstEdge(from.node()); edge < graph.endEdge(from.node()); edge++) {
      int head = graph.head(edge);
      if (head == ValueGraph.TARGET) {
        touchesTarget = true;
      } else if (!graph.isOpen(head)) {
        double probability = graph.rate(edge) * graph.meanStay(from.node());
        border.add(new Candidate(from.cost() - Math.log(probability), head));
      }
    }
  }

  boolean touchesTarget() {
    return touchesTarget;
  }
}
