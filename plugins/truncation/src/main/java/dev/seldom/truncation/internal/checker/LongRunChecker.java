package dev.seldom.truncation.internal.checker;

import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.run.Interval;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.builder.FrontierExplorer;
import dev.seldom.truncation.internal.builder.StrongComponents;
import dev.seldom.truncation.internal.problem.BoundedValue;
import dev.seldom.truncation.internal.problem.WorkBudget;
import dev.seldom.truncation.internal.solver.OccupancyBounds;
import dev.seldom.truncation.internal.solver.StationarySolver;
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
public final class LongRunChecker implements ModelChecker {
  private final ExploredChain graph;
  private final Question question;
  private final WorkBudget budget;
  private final StrongComponents components;
  private final List<Part> classes = new ArrayList<>();

  /** The states before the classes, with runs laid end to end; null if the start is in a class. */
  private final @Nullable Part approach;

  /** For each component, the index of its class; the number of classes if it is none. */
  private final int[] classOf;

  private final double largestReward;
  private Enclosure[] chances = {Enclosure.of(1), Enclosure.ZERO};

  public LongRunChecker(ExploredChain graph, Question question, WorkBudget budget) {
    this.graph = graph;
    this.question = question;
    this.budget = budget;
    components = new StrongComponents(graph);
    BitSet last = lastComponents();
    classOf = new int[components.count()];
    int none = last.cardinality();
    Arrays.fill(classOf, none);
    int[] places = new int[graph.size()];
    double largest = 0;
    for (int node = StateGraph.START; node < graph.size(); node++) {
      int own = components.of(node);
      if (last.get(own) && classOf[own] == none) {
        classOf[own] = classes.size();
        Subchain.Boundary omit = Subchain.Boundary.OMIT;
        classes.add(
            new Part(new Subchain(graph, node, n -> components.of(n) == own, omit, places)));
      }
      double possible = question.isProbability() ? graph.exposure(node) : graph.reward(node);
      largest = Math.max(largest, Math.abs(possible));
    }
    largestReward = largest;
    BitSet before = components.leadingTo(last);
    BitSet passed = new BitSet();
    for (int node = StateGraph.START; node < graph.size(); node++) {
      passed.set(node, before.get(components.of(node)));
    }
    approach =
        passed.isEmpty()
            ? null
            : new Part(Subchain.fromStart(graph, passed, Subchain.Boundary.RESTART));
  }

  /** A generous guess at how long the chain stays away from a subchain: its slowest way across. */
  static double returnTime(ExploredChain graph, Subchain subchain) {
    double slowest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < subchain.size(); row++) {
      int node = subchain.node(row);
      for (int edge = graph.first(node); edge < graph.end(node); edge++) {
        slowest = Math.min(slowest, graph.rate(edge));
      }
    }
    return 2 * (subchain.depth() + 1) / slowest;
  }

  @Override
  public BoundedValue advance() {
    if (classes.isEmpty()) {
      return BoundedValue.unknown(question);
    }
    if (approach != null) {
      chances = chancesAfter(approach);
    }
    Enclosure reward = Enclosure.ZERO;
    Enclosure exposure = Enclosure.ZERO;
    Enclosure away = chances[classes.size()];
    for (int c = 0; c < classes.size(); c++) {
      Part part = classes.get(c);
      part.time = part.stationary.advance();
      Enclosure total = part.time.total();
      reward = reward.plus(chances[c].times(part.time.weighted(part.reward).over(total)));
      exposure = exposure.plus(chances[c].times(part.time.weighted(part.exposure).over(total)));
      away = away.plus(chances[c].times(part.time.weighted(part.away).over(total)));
    }
    if (exposure.upper() == 0 && graph.isClosed()) {
      throw new InputException(
          "what the question looks from stops happening in the long run",
          "Ask about time instead, without 'seen-by'");
    }
    BoundedValue answer = answer(reward, exposure, away);
    return classes.size() == 1
        ? answer
        : answer.noting(
            "where the model ends up depends on chance; the answer is the mean over its "
                + classes.size()
                + " closed classes of states");
  }

  @Override
  public boolean isFinished() {
    return (approach == null || approach.stationary.isFinished())
        && classes.stream().allMatch(part -> part.stationary.isFinished());
  }

  @Override
  public void reportOutflow(FrontierExplorer explorer) {
    double scale = 0x1p600;
    for (int c = 0; c < classes.size(); c++) {
      Part part = classes.get(c);
      double weight = scale / part.time.total().lower() * part.returnTime * chances[c].lower();
      part.subchain.reportOutflow(part.time.lower, weight, explorer);
    }
    if (approach != null) {
      double runs = approach.time.weighted(approach.subchain.rateInto(node -> true)).lower();
      approach.subchain.reportOutflow(approach.time.lower, scale / Math.max(runs, 1), explorer);
    }
  }

  private BoundedValue answer(Enclosure reward, Enclosure exposure, Enclosure away) {
    if (exposure.lower() == 0) {
      return BoundedValue.unknown(question);
    }
    Enclosure ratio = reward.over(exposure);
    if (graph.isClosed() && earnsNothing()) {
      return BoundedValue.exactly(
          0, "the answer is exactly 0 in every state that the model returns to");
    }
    if (graph.isClosed()) {
      return limits(ratio.middle(), ratio, 0, Interval.BOUNDS);
    }
    if (largestReward == 0 || Double.isInfinite(ratio.width())) {
      return BoundedValue.unknown(question);
    }
    // Time spent outside adds its own reward, and dilutes the rest.
    Enclosure gain = away.scaled(largestReward).over(exposure);
    Enclosure dilution = away.scaled(Math.abs(ratio.middle()));
    double downwards = dilution.upper() + (question.isProbability() ? 0 : gain.upper());
    Enclosure range = ratio.plus(new Enclosure(-downwards, gain.upper()));
    double truncation = dilution.lower() + gain.lower() * (question.isProbability() ? 1 : 2);
    return limits(ratio.middle(), range, truncation, Interval.APPROXIMATE);
  }

  private BoundedValue limits(double guess, Enclosure range, double truncation, Interval interval) {
    return question.isProbability()
        ? BoundedValue.probability(guess, range, truncation, interval)
        : BoundedValue.number(
            guess, range.plus(new Enclosure(0, Double.MIN_VALUE)), truncation, interval);
  }

  private boolean earnsNothing() {
    return classes.stream()
        .flatMapToDouble(part -> Arrays.stream(part.reward))
        .allMatch(r -> r == 0);
  }

  /** The chance of entering each class, followed by that of being lost on the way. */
  private Enclosure[] chancesAfter(Part part) {
    part.time = part.stationary.advance();
    Enclosure[] flows = new Enclosure[classes.size() + 1];
    Arrays.fill(flows, Enclosure.ZERO);
    Enclosure all = Enclosure.ZERO;
    for (int exit = 0; exit < part.subchain.exits(); exit++) {
      Enclosure flow =
          part.time.of(part.subchain.exitRow(exit)).scaled(part.subchain.exitRate(exit));
      int entered = classOf[components.of(part.subchain.exitNode(exit))];
      flows[entered] = flows[entered].plus(flow);
      all = all.plus(flow);
    }
    for (int c = 0; c < flows.length; c++) {
      flows[c] = flows[c].over(all).within(new Enclosure(0, 1));
    }
    return flows;
  }

  /**
   * The components that are closed or large, and lead to no other such one. Small open ones are
   * mostly fringes, whose way back is not explored yet.
   */
  private BitSet lastComponents() {
    int[] sizes = new int[components.count()];
    for (int node = StateGraph.START; node < graph.size(); node++) {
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

  /** A subchain with its solver, and what each of its states yields per unit of time. */
  private final class Part {
    final Subchain subchain;
    final StationarySolver stationary;
    final double returnTime;
    final double[] reward;
    final double[] exposure;
    final double[] away;
    OccupancyBounds time = new OccupancyBounds(0);

    Part(Subchain subchain) {
      this.subchain = subchain;
      stationary = new StationarySolver(subchain.rates(), budget);
      returnTime = returnTime(graph, subchain);
      reward = new double[subchain.size()];
      exposure = new double[subchain.size()];
      away = subchain.rateInto(node -> true);
      for (int row = 0; row < subchain.size(); row++) {
        reward[row] = graph.reward(subchain.node(row));
        exposure[row] = graph.exposure(subchain.node(row));
        away[row] *= returnTime;
      }
    }
  }
}
