package dev.seldom.truncation.internal;

import dev.seldom.model.Question;
import java.util.BitSet;

/** A graph with what flows need to know of its states. It is kept from pass to pass. */
final class Terrain {
  private final Problem problem;
  private final Graph graph;
  private final Distance distance;
  private final Ints distances = new Ints();
  private final BitSet targets = new BitSet();
  private double fastest;

  Terrain(Problem problem, Graph graph, Distance distance) {
    this.problem = problem;
    this.graph = graph;
    this.distance = distance;
    distances.add(0);
    distances.add(0);
    if (graph.isFrontier(Graph.START)) {
      graph.expand(Graph.START);
    }
    for (int node = Graph.START; node < graph.size(); node++) {
      fastest = Math.max(fastest, rateOf(node));
    }
    surveyNewStates();
  }

  Problem problem() {
    return problem;
  }

  Graph graph() {
    return graph;
  }

  /** The greatest total rate of any expanded state, in the model or the guide. */
  double fastest() {
    return fastest;
  }

  /** The greatest rate at which any state can come nearer to the target. */
  double approachRate() {
    return distance.rate();
  }

  /** See {@link Outlook#atStart}. */
  double ceiling() {
    return Outlook.atStart(problem, distance);
  }

  int distance(int node) {
    return distances.get(node);
  }

  boolean isTarget(int node) {
    return targets.get(node);
  }

  /** Expands a frontier state, and gives its total rate. */
  double expand(int node) {
    graph.expand(node);
    surveyNewStates();
    double rate = rateOf(node);
    fastest = Math.max(fastest, rate);
    return rate;
  }

  private double rateOf(int node) {
    return Math.max(graph.totalRate(node), graph.isGuided() ? graph.totalGuideRate(node) : 0);
  }

  private void surveyNewStates() {
    for (int node = distances.size(); node < graph.size(); node++) {
      graph.owe(distance.cost() + 2L * problem.model().variables().size());
      distances.add(distance.from(graph.state(node)));
      if (problem.question() instanceof Question.HoldsAt && graph.isTarget(node)) {
        targets.set(node);
      }
    }
  }
}
