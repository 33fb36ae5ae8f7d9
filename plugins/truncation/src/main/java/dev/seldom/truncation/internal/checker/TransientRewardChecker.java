package dev.seldom.truncation.internal.checker;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.run.Interval;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.builder.FrontierExplorer;
import dev.seldom.truncation.internal.problem.BoundedValue;
import dev.seldom.truncation.internal.problem.WorkBudget;
import dev.seldom.truncation.internal.solver.OccupancyBounds;
import dev.seldom.truncation.internal.solver.PoissonWeights;
import dev.seldom.truncation.internal.solver.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Answers a mean at a time, or over a finite run, by Jensen's uniformisation. Runs that leave the
 * explored states may bring in whatever the question's value can be. Where that has no limit, it is
 * taken to be ten times the largest seen, and the limits are approximate.
 */
public final class TransientRewardChecker implements ModelChecker {
  private static final double UNSEEN = 10;

  private final ExploredChain graph;
  private final Question question;
  private final WorkBudget budget;
  private final Subchain subchain;

  /** For each state, the mean share of the run that is spent there, and its chance at the end. */
  private final double[] time;

  private final double[] atEnd;
  private double lostTime;
  private double lostAtEnd;

  public TransientRewardChecker(ExploredChain graph, Question question, WorkBudget budget) {
    this.graph = graph;
    this.question = question;
    this.budget = budget;
    BitSet expanded = new BitSet();
    IntStream.range(StateGraph.START, graph.size())
        .filter(graph::isExpanded)
        .forEach(expanded::set);
    subchain = Subchain.fromStart(graph, expanded, Subchain.Boundary.OMIT);
    time = new double[subchain.size()];
    atEnd = new double[subchain.size()];
  }

  /** Whether it is for such a question. */
  public static boolean answers(Question question) {
    return question instanceof Question.MeanAt || question instanceof Question.FiniteRun;
  }

  @Override
  public BoundedValue advance() {
    integrate();
    Question.LongRun measure = question.measure().orElse(null);
    double[] weights = measure == null ? atEnd : time;
    double lost = measure == null ? lostAtEnd : lostTime;
    Enclosure values = Enclosure.of(question.target());
    boolean signals = measure != null && measure.signal() != null;
    boolean bounded = !signals && Double.isFinite(values.width());
    Enclosure unseen = bounded ? values : unseen(graph::reward, values);
    double reward = sum(weights, graph::reward);
    double exposure = signals ? sum(weights, graph::exposure) : 1;
    if (exposure == 0 && lost == 0) {
      throw new InputException(
          "nothing to average over happens by the time " + Expr.of(question.horizon()),
          "Ask about a longer run");
    }
    Enclosure range = Enclosure.of(reward).plus(unseen.scaled(lost));
    if (signals) {
      Enclosure more = unseen(graph::exposure, new Enclosure(0, 1)).scaled(lost);
      range = range.over(Enclosure.of(exposure).plus(more));
    }
    Interval kind = bounded || graph.isClosed() ? Interval.BOUNDS : Interval.APPROXIMATE;
    return BoundedValue.number(
        exposure == 0 ? 0 : reward / exposure, range.widened(rounding()), range.width(), kind);
  }

  @Override
  public boolean isFinished() {
    return true;
  }

  @Override
  public void reportOutflow(FrontierExplorer explorer) {
    subchain.reportOutflow(time, OccupancyBounds.SCALE, explorer);
  }

  private double stepRate() {
    return Math.max(
        IntStream.range(0, time.length)
            .mapToDouble(row -> graph.totalRate(subchain.node(row)))
            .max()
            .orElseThrow(),
        Double.MIN_NORMAL);
  }

  /** Each step may round every mass a few times. */
  private double rounding() {
    return 4 * Math.ulp(1.0) * (1 + stepRate() * question.horizon());
  }

  private void integrate() {
    double rate = stepRate();
    double steps = rate * question.horizon();
    SparseMatrix into = subchain.rates().transposed();
    long stepCost = into.sweepCost() + 4L * time.length + 50;
    budget.require(steps * stepCost);
    if (steps > 1e9) {
      throw new WorkBudget.Exhausted("the horizon is too long beside the fastest rate");
    }
    PoissonWeights poisson = new PoissonWeights(steps);
    double[] exits = subchain.rateInto(node -> true);
    double[] stay = new double[time.length];
    Arrays.setAll(stay, row -> 1 - graph.totalRate(subchain.node(row)) / rate);
    double[] mass = new double[time.length];
    double[] next = new double[time.length];
    mass[0] = 1;
    double lost = 0;
    for (int step = 0; step < poisson.most(); step++) {
      double ending = poisson.exactly(step);
      double share = steps < 1e-100 ? ending : poisson.atLeast(step + 1) / steps;
      lostAtEnd += ending * lost;
      lostTime += share * lost;
      for (int row = 0; row < mass.length; row++) {
        atEnd[row] += ending * mass[row];
        time[row] += share * mass[row];
        lost += mass[row] * exits[row] / rate;
        double after = mass[row] * stay[row] + into.rowTimes(row, mass) / rate;
        next[row] = after < Double.MIN_NORMAL ? 0 : after;
      }
      double[] spare = mass;
      mass = next;
      next = spare;
      budget.spend(stepCost);
    }
  }

  private double sum(double[] weights, IntToDoubleFunction byNode) {
    return IntStream.range(0, weights.length)
        .filter(row -> weights[row] > 0)
        .mapToDouble(row -> weights[row] * byNode.applyAsDouble(subchain.node(row)))
        .sum();
  }

  /** A guess at the rates in unexplored states, with the signs that the values allow. */
  private Enclosure unseen(IntToDoubleFunction byNode, Enclosure values) {
    double largest =
        IntStream.range(0, time.length)
            .mapToDouble(row -> Math.abs(byNode.applyAsDouble(subchain.node(row))))
            .max()
            .orElseThrow();
    double most = UNSEEN * (largest > 0 ? largest : Math.max(1, stepRate()));
    return new Enclosure(values.lower() < 0 ? -most : 0, values.upper() > 0 ? most : 0);
  }
}
