package dev.seldom.truncation.internal;

import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.run.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers long-run questions. Each class of states that the chain may end up in is solved alone,
 * with the transitions that leave it left out, and weighted by the chance of ending up there.
 *
 * <p>While there is a frontier the error is an estimate: whatever flows out is taken to stay away
 * for {@link #returnTime}, and to earn the largest reward seen all the while.
 */
final class LongRun implements Analysis {
  private final Graph graph;
  private final Question question;
  private final Means means;
  private final Components components;
  private final List<Part> classes = new ArrayList<>();

  /** The states before the classes, with runs laid end to end; null if the start is in a class. */
  private final @Nullable Part approach;

  /** For each component, the index of its class; the number of classes if it is none. */
  private final int[] classOf;

  private final double largestReward;
  private Range[] chances = {Range.of(1), Range.ZERO};

  LongRun(Graph graph, Question question, Means means) {
    this.graph = graph;
    this.question = question;
    this.means = means;
    components = new Components(graph);
    BitSet last = lastComponents();
    classOf = new int[components.count()];
    int none = last.cardinality();
    Arrays.fill(classOf, none);
    int[] places = new int[graph.size()];
    double largest = 0;
    for (int node = Graph.START; node < graph.size(); node++) {
      int own = components.of(node);
      if (last.get(own) && classOf[own] == none) {
        classOf[own] = classes.size();
        Region.Boundary omit = Region.Boundary.OMIT;
        classes.add(new Part(new Region(graph, node, n -> components.of(n) == own, omit, places)));
      }
      double possible = question.isProbability() ? graph.exposure(node) : graph.reward(node);
      largest = Math.max(largest, Math.abs(possible));
    }
    largestReward = largest;
    BitSet before = components.leadingTo(last);
    BitSet passed = new BitSet();
    for (int node = Graph.START; node < graph.size(); node++) {
      passed.set(node, before.get(components.of(node)));
    }
    approach =
        passed.isEmpty()
            ? null
            : new Part(Region.fromStart(graph, passed, Region.Boundary.RESTART));
  }

  /** A generous guess at how long the chain stays away from a region: its slowest way across. */
  static double returnTime(Graph graph, Region region) {
    double slowest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < region.size(); row++) {
      int node = region.node(row);
      for (int edge = graph.first(node); edge < graph.end(node); edge++) {
        slowest = Math.min(slowest, graph.rate(edge));
      }
    }
    return 2 * (region.depth() + 1) / slowest;
  }

  @Override
  public Answer advance() {
    if (classes.isEmpty()) {
      return Answer.unknown(question);
    }
    if (approach != null) {
      chances = chancesAfter(approach);
    }
    Range reward = Range.ZERO;
    Range exposure = Range.ZERO;
    Range away = chances[classes.size()];
    for (int c = 0; c < classes.size(); c++) {
      Part part = classes.get(c);
      part.time = part.stationary.advance();
      Range total = part.time.total();
      reward = reward.plus(chances[c].times(part.time.weighted(part.reward).over(total)));
      exposure = exposure.plus(chances[c].times(part.time.weighted(part.exposure).over(total)));
      away = away.plus(chances[c].times(part.time.weighted(part.away).over(total)));
    }
    if (exposure.upper() == 0 && graph.isClosed()) {
      throw new InputException(
          "what the question looks from stops happening in the long run",
          "Ask about time instead, without 'seen-by'");
    }
    Answer answer = answer(reward, exposure, away);
    return classes.size() == 1
        ? answer
        : answer.noting(
            "where the model ends up depends on chance; the answer is the mean over its "
                + classes.size()
                + " closed classes of states");
  }

  @Override
  public boolean isFinished() {
    boolean finished = approach == null || approach.stationary.isFinished();
    for (Part part : classes) {
      finished &= part.stationary.isFinished();
    }
    return finished;
  }

  @Override
  public void spill(Explorer explorer) {
    double scale = 0x1p600;
    for (int c = 0; c < classes.size(); c++) {
      Part part = classes.get(c);
      double weight = scale / part.time.total().lower() * part.returnTime * chances[c].lower();
      part.region.spill(part.time.lower, weight, explorer);
    }
    if (approach != null) {
      double runs = approach.time.weighted(approach.region.rateInto(node -> true)).lower();
      approach.region.spill(approach.time.lower, scale / Math.max(runs, 1), explorer);
    }
  }

  private Answer answer(Range reward, Range exposure, Range away) {
    if (exposure.lower() == 0) {
      return Answer.unknown(question);
    }
    Range ratio = reward.over(exposure);
    if (graph.isClosed() && earnsNothing()) {
      return Answer.exactly(0, "the answer is exactly 0 in every state that the model returns to");
    }
    if (graph.isClosed()) {
      return limits(ratio.middle(), ratio, 0, Interval.BOUNDS);
    }
    if (largestReward == 0 || Double.isInfinite(ratio.width())) {
      return Answer.unknown(question);
    }
    // Time spent outside adds its own reward, and dilutes the rest.
    Range gain = away.scaled(largestReward).over(exposure);
    Range dilution = away.scaled(Math.abs(ratio.middle()));
    double downwards = dilution.upper() + (question.isProbability() ? 0 : gain.upper());
    Range range = ratio.plus(new Range(-downwards, gain.upper()));
    double truncation = dilution.lower() + gain.lower() * (question.isProbability() ? 1 : 2);
    return limits(ratio.middle(), range, truncation, Interval.APPROXIMATE);
  }

  private Answer limits(double guess, Range range, double truncation, Interval interval) {
    return question.isProbability()
        ? Answer.probability(guess, range, truncation, interval)
        : Answer.number(guess, range.plus(new Range(0, Double.MIN_VALUE)), truncation, interval);
  }

  private boolean earnsNothing() {
    for (Part part : classes) {
      for (double reward : part.reward) {
        if (reward != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** The chance of entering each class, followed by that of being lost on the way. */
  private Range[] chancesAfter(Part part) {
    part.time = part.stationary.advance();
    Range[] flows = new Range[classes.size() + 1];
    Arrays.fill(flows, Range.ZERO);
    Range all = Range.ZERO;
    for (int exit = 0; exit < part.region.exits(); exit++) {
      Range flow = part.time.of(part.region.exitRow(exit)).scaled(part.region.exitRate(exit));
      int entered = classOf[components.of(part.region.exitNode(exit))];
      flows[entered] = flows[entered].plus(flow);
      all = all.plus(flow);
    }
    for (int c = 0; c < flows.length; c++) {
      flows[c] = flows[c].over(all).within(new Range(0, 1));
    }
    return flows;
  }

  /**
   * The components that are closed or large, and lead to no other such one. Small open ones are
   * mostly fringes, whose way back is not explored yet.
   */
  private BitSet lastComponents() {
    int[] sizes = new int[components.count()];
    for (int node = Graph.START; node < graph.size(); node++) {
      sizes[components.of(node)] += graph.isExpanded(node) ? 1 : 0;
    }
    BitSet all = new BitSet();
    all.set(0, sizes.length);
    BitSet open = components.leadingTo(all);
    BitSet candidates = new BitSet();
    for (int c = 0; c < sizes.length; c++) {
      boolean large = sizes[c] > Math.sqrt(graph.expandedStates());
      candidates.set(c, sizes[c] > 0 && (large || !open.get(c)));
    }
    candidates.andNot(components.leadingTo(candidates));
    return candidates;
  }

  /** A region with its solver, and what each of its states yields per unit of time. */
  private final class Part {
    final Region region;
    final Stationary stationary;
    final double returnTime;
    final double[] reward;
    final double[] exposure;
    final double[] away;
    Occupancy time = new Occupancy(0);

    Part(Region region) {
      this.region = region;
      stationary = new Stationary(region.rates(), means);
      returnTime = returnTime(graph, region);
      reward = new double[region.size()];
      exposure = new double[region.size()];
      away = region.rateInto(node -> true);
      for (int row = 0; row < region.size(); row++) {
        reward[row] = graph.reward(region.node(row));
        exposure[row] = graph.exposure(region.node(row));
        away[row] *= returnTime;
      }
    }
  }
}
