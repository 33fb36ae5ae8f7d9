package dev.seldom.truncation.internal;

import dev.seldom.model.Question;
import dev.seldom.run.Interval;
import java.util.BitSet;

/**
 * Answers {@code reach} without a horizon, and {@code mean-time-to}. Runs are laid end to end,
 * which makes an irreducible chain; the answers are then ratios of its long-run flows to the
 * target, to a miss and over the frontier.
 */
final class Passage implements Analysis {
  private final Region region;
  private final Stationary stationary;
  private final boolean meanTime;
  private final double[] hitRate;
  private final double[] missRate;
  private final double[] lossRate;
  private final double returnTime;
  private Occupancy time = new Occupancy(0);

  private Passage(Graph graph, BitSet hopeful, boolean meanTime, Means means) {
    this.meanTime = meanTime;
    region = Region.fromStart(graph, hopeful, Region.Boundary.RESTART);
    stationary = new Stationary(region.rates(), means);
    hitRate = region.rateInto(node -> node == Graph.HIT);
    missRate = region.rateInto(node -> node != Graph.HIT && !graph.isFrontier(node));
    lossRate = region.rateInto(graph::isFrontier);
    returnTime = meanTime ? LongRun.returnTime(graph, region) : 0;
  }

  static Analysis of(Graph graph, Question question, Means means) {
    BitSet hit = new BitSet();
    hit.set(Graph.HIT);
    BitSet hopeful = new Components(graph).statesThatMayReach(hit);
    boolean meanTime = question instanceof Question.MeanTimeTo;
    if (meanTime && (hopeful.cardinality() < graph.expandedStates() || canMiss(graph))) {
      return new Known(
          Answer.exactly(
              Double.POSITIVE_INFINITY,
              "the mean time is infinite: the model can come to a state from which no path leads"
                  + " to the target. Ask for the probability to 'reach' it instead"));
    }
    return hopeful.get(Graph.START)
        ? new Passage(graph, hopeful, meanTime, means)
        : new Known(Answer.unreachable());
  }

  @Override
  public Answer advance() {
    time = stationary.advance();
    Range hits = time.weighted(hitRate);
    Range losses = time.weighted(lossRate);
    return meanTime ? meanTime(hits, losses) : probability(hits, time.weighted(missRate), losses);
  }

  @Override
  public boolean isFinished() {
    return stationary.isFinished();
  }

  @Override
  public void spill(Explorer explorer) {
    region.spill(time.lower, 1, explorer);
  }

  /** A lost run counts as a miss for the lower bound, and as a hit for the upper. */
  private static Answer probability(Range hits, Range misses, Range losses) {
    Range least = hits.shareBeside(misses.plus(losses));
    Range most = hits.plus(losses).shareBeside(misses);
    Range range = new Range(least.lower(), Math.min(1, most.upper()));
    double truncation = losses.shareBeside(hits.plus(misses)).lower();
    double guess = Double.isInfinite(hits.upper()) ? 0 : least.within(range).middle();
    return Answer.probability(guess, range, truncation, Interval.BOUNDS);
  }

  /**
   * A lost run counts as a hit for the lower bound. Nothing bounds the time that it would still
   * take, so the upper limit lets it return and begin anew.
   */
  private Answer meanTime(Range hits, Range losses) {
    Range least = time.total().over(hits.plus(losses));
    Range most = time.total().plus(losses.scaled(returnTime)).over(hits);
    // An overflow must not pass for a proof that the mean is infinite.
    Range range = new Range(Math.min(least.lower(), 1e305), most.upper());
    double truncation =
        Double.isInfinite(most.lower()) ? most.lower() : Math.max(0, most.lower() - least.upper());
    Interval interval = losses.upper() == 0 ? Interval.BOUNDS : Interval.APPROXIMATE;
    return Answer.number(least.middle(), range, truncation, interval);
  }

  private static boolean canMiss(Graph graph) {
    for (int edge = 0; edge < graph.edges(); edge++) {
      if (graph.target(edge) == Graph.MISS) {
        return true;
      }
    }
    return false;
  }
}
