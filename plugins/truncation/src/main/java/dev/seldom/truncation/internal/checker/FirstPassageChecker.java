package dev.seldom.truncation.internal.checker;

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
import java.util.BitSet;

/**
 * Answers {@code reach} without a horizon, and {@code mean-time-to}. Runs are laid end to end,
 * which makes an irreducible chain; the answers are then ratios of its long-run flows to the
 * target, to a miss and over the frontier.
 */
public final class FirstPassageChecker implements ModelChecker {
  private final Subchain subchain;
  private final StationarySolver stationary;
  private final boolean meanTime;
  private final double[] hitRate;
  private final double[] missRate;
  private final double[] lossRate;
  private final double returnTime;
  private OccupancyBounds time = new OccupancyBounds(0);

  private FirstPassageChecker(
      ExploredChain graph, BitSet maybe, boolean meanTime, WorkBudget budget) {
    this.meanTime = meanTime;
    subchain = Subchain.fromStart(graph, maybe, Subchain.Boundary.RESTART);
    stationary = new StationarySolver(subchain.rates(), budget);
    hitRate = subchain.rateInto(node -> node == StateGraph.HIT);
    missRate = subchain.rateInto(node -> node != StateGraph.HIT && !graph.isFrontier(node));
    lossRate = subchain.rateInto(graph::isFrontier);
    returnTime = meanTime ? LongRunChecker.returnTime(graph, subchain) : 0;
  }

  public static ModelChecker of(ExploredChain graph, Question question, WorkBudget budget) {
    BitSet hit = new BitSet();
    hit.set(StateGraph.HIT);
    BitSet maybe = new StrongComponents(graph).statesThatMayReach(hit);
    boolean meanTime = question instanceof Question.MeanTimeTo;
    if (meanTime && (maybe.cardinality() < graph.expandedStates() || canMiss(graph))) {
      return new Known(
          BoundedValue.exactly(
              Double.POSITIVE_INFINITY,
              "the mean time is infinite: the model can come to a state from which no path leads"
                  + " to the target. Ask for the probability to 'reach' it instead"));
    }
    return maybe.get(StateGraph.START)
        ? new FirstPassageChecker(graph, maybe, meanTime, budget)
        : new Known(BoundedValue.unreachable());
  }

  @Override
  public BoundedValue advance() {
    time = stationary.advance();
    Enclosure hits = time.weighted(hitRate);
    Enclosure losses = time.weighted(lossRate);
    return meanTime ? meanTime(hits, losses) : probability(hits, time.weighted(missRate), losses);
  }

  @Override
  public boolean isFinished() {
    return stationary.isFinished();
  }

  @Override
  public void reportOutflow(FrontierExplorer explorer) {
    subchain.reportOutflow(time.lower, 1, explorer);
  }

  /** A lost run counts as a miss for the lower bound, and as a hit for the upper. */
  private static BoundedValue probability(Enclosure hits, Enclosure misses, Enclosure losses) {
    Enclosure least = hits.shareBeside(misses.plus(losses));
    Enclosure most = hits.plus(losses).shareBeside(misses);
    Enclosure range = new Enclosure(least.lower(), Math.min(1, most.upper()));
    double truncation = losses.shareBeside(hits.plus(misses)).lower();
    double guess = Double.isInfinite(hits.upper()) ? 0 : least.within(range).middle();
    return BoundedValue.probability(guess, range, truncation, Interval.BOUNDS);
  }

  /**
   * A lost run counts as a hit for the lower bound. Nothing bounds the time that it would still
   * take, so the upper limit lets it return and begin anew.
   */
  private BoundedValue meanTime(Enclosure hits, Enclosure losses) {
    Enclosure least = time.total().over(hits.plus(losses));
    Enclosure most = time.total().plus(losses.scaled(returnTime)).over(hits);
    // An overflow must not pass for a proof that the mean is infinite.
    Enclosure range = new Enclosure(Math.min(least.lower(), 1e305), most.upper());
    double truncation =
        Double.isInfinite(most.lower()) ? most.lower() : Math.max(0, most.lower() - least.upper());
    Interval interval = losses.upper() == 0 ? Interval.BOUNDS : Interval.APPROXIMATE;
    return BoundedValue.number(least.middle(), range, truncation, interval);
  }

  private static boolean canMiss(ExploredChain graph) {
    for (int edge = 0; edge < graph.edges(); edge++) {
      if (graph.target(edge) == StateGraph.MISS) {
        return true;
      }
    }
    return false;
  }
}
