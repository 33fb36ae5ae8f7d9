package dev.seldom.truncation.internal.dynamic;

import dev.seldom.model.Question;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.target.EventDistance;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.builder.IntList;
import dev.seldom.truncation.internal.problem.ChainProblem;
import java.util.BitSet;

/**
 * A graph with what dynamic truncation needs to know of its states. It is kept from pass to pass.
 */
public final class AnnotatedChain {
  private final ChainProblem problem;
  private final ExploredChain graph;
  private final EventDistance distance;
  private final IntList distances = new IntList();
  private final BitSet targets = new BitSet();
  private double fastest;

  public AnnotatedChain(ChainProblem problem, ExploredChain graph, EventDistance distance) {
    this.problem = problem;
    this.graph = graph;
    this.distance = distance;
    distances.add(0);
    distances.add(0);
    if (graph.isFrontier(StateGraph.START)) {
      graph.expand(StateGraph.START);
    }
    for (int node = StateGraph.START; node < graph.size(); node++) {
      fastest = Math.max(fastest, rateOf(node));
    }
    annotateNewStates();
  }

  public ChainProblem problem() {
    return problem;
  }

  public ExploredChain graph() {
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

  /** See {@link ContributionBound#atStart}. */
  public double ceiling() {
    return ContributionBound.atStart(problem, distance);
  }

  public int distance(int node) {
    return distances.get(node);
  }

  boolean isTarget(int node) {
    return targets.get(node);
  }

  /** Expands a frontier state, and gives its total rate. */
  double expand(int node) {
    graph.expand(node);
    annotateNewStates();
    double rate = rateOf(node);
    fastest = Math.max(fastest, rate);
    return rate;
  }

  private double rateOf(int node) {
    return Math.max(graph.totalRate(node), graph.isGuided() ? graph.totalGuideRate(node) : 0);
  }

  private void annotateNewStates() {
    for (int node = distances.size(); node < graph.size(); node++) {
      graph.charge(distance.cost() + 2L * problem.model().variables().size());
      distances.add(distance.from(graph.state(node)));
      if (problem.question() instanceof Question.HoldsAt && graph.isTarget(node)) {
        targets.set(node);
      }
    }
  }
}
