package dev.seldom.truncation.internal.dynamic;

import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.builder.IntList;
import dev.seldom.truncation.internal.problem.WorkBudget;
import java.util.stream.Stream;

/**
 * Probability moving through a chain that is generated on the fly, on the states that are
 * significant at the moment. A state's significance is its mass under the guide if there is one,
 * and otherwise the most that its mass could add to the answer.
 */
final class TruncatedDistribution {
  /** A state was met that is too fast for the step rate, so the pass must begin again. */
  static final class RateExceeded extends RuntimeException {
    final double rate;

    RateExceeded(double rate) {
      super(null, null, false, false);
      this.rate = rate;
    }
  }

  private static final int PARALLEL_STATES = 20_000;

  private final AnnotatedChain chain;
  private final ExploredChain graph;
  private final WorkBudget budget;
  private final double stepRate;
  private final ProbabilityVector mass;

  /** The significant states, in rising order. */
  private IntList states = new IntList();

  private IntList spare = new IntList();
  private final Sieve[] sieves =
      Stream.generate(Sieve::new).limit(ProbabilityVector.LANES).toArray(Sieve[]::new);

  private double lost;
  private double potential;
  private long sumOfSizes;
  private int counts;
  private int peak;

  TruncatedDistribution(AnnotatedChain chain, double stepRate, WorkBudget budget) {
    this.chain = chain;
    this.stepRate = stepRate;
    this.budget = budget;
    graph = chain.graph();
    mass = new ProbabilityVector(graph);
  }

  /** The contributions where no better bound than 1 is known. */
  static double[] trivialBound() {
    return new double[] {1};
  }

  /** Takes a step, and gives the probability that reaches the target in it. */
  double step() {
    mass.makeRoom();
    int lanes = states.size() < PARALLEL_STATES ? 1 : ProbabilityVector.LANES;
    budget.inParallel(lanes, lane -> send(lane, lanes));
    long edges = (long) states.size() * graph.edges() / graph.expandedStates();
    budget.spend((graph.isGuided() ? 2 : 1) * (3 * edges + 2L * graph.size()));
    return mass.collect(StateGraph.HIT) ? mass.own(StateGraph.HIT) / ProbabilityVector.ONE : 0;
  }

  /**
   * Takes in what the last step sent, and drops what is insignificant.
   *
   * @param keep the significance that a state needs to stay
   * @param admit the significance that a state needs to join
   * @param contribution by distance, the most that a unit of mass can still add to the answer
   */
  void truncate(double keep, double admit, double[] contribution) {
    IntList before = startAfresh();
    int nodes = graph.size();
    int lanes = nodes < PARALLEL_STATES ? 1 : ProbabilityVector.LANES;
    budget.inParallel(
        lanes,
        lane ->
            sieves[lane].sift(
                Math.max(StateGraph.START, (int) ((long) nodes * lane / lanes)),
                (int) ((long) nodes * (lane + 1) / lanes),
                before,
                keep,
                admit,
                contribution));
    for (int lane = 0; lane < lanes; lane++) {
      Sieve sieve = sieves[lane];
      potential += sieve.held;
      lost += sieve.dropped;
      for (int i = 0; i < sieve.kept.size(); i++) {
        hold(sieve.kept.get(i));
      }
    }
  }

  /** Parts the significant states of a range from the others, on one thread. */
  private final class Sieve {
    final IntList kept = new IntList();
    double held;
    double dropped;

    void sift(int from, int to, IntList before, double keep, double admit, double[] contribution) {
      boolean guided = graph.isGuided();
      double worthHeld = 0;
      double worthDropped = 0;
      kept.clear();
      for (int node = from, next = before.countBelow(from); node < to; node++) {
        boolean member = next < before.size() && before.get(next) == node;
        next += member ? 1 : 0;
        if (mass.collect(node) || (member && keep == 0)) {
          double worth =
              mass.own(node)
                  * contribution[Math.min(chain.distance(node), contribution.length - 1)];
          double significance = guided ? mass.underGuide(node) * contribution[0] : worth;
          if (significance >= (member ? keep : admit) * ProbabilityVector.ONE) {
            kept.add(node);
            worthHeld += worth;
          } else {
            worthDropped += worth;
          }
        }
      }
      held = worthHeld;
      dropped = worthDropped;
    }
  }

  /** Puts a share of the distribution aside. */
  void save(double share) {
    for (int i = 0; i < states.size(); i++) {
      mass.save(states.get(i), share);
    }
  }

  /** Becomes the sum of what was put aside, less the states that are too unlikely in it. */
  void restore(double keep) {
    IntList before = startAfresh();
    for (int i = 0; i < before.size(); i++) {
      int node = before.get(i);
      mass.restore(node);
      if (mass.underGuide(node) >= keep * ProbabilityVector.ONE) {
        hold(node);
        potential += mass.own(node);
      }
    }
  }

  /**
   * Counts the present states towards {@link TruncatedSolution#meanStates} and {@link
   * TruncatedSolution#peakStates}.
   */
  void tally() {
    sumOfSizes += states.size();
    counts++;
    peak = Math.max(peak, states.size());
  }

  /** The probability of being in a state where the target holds. */
  double inTarget() {
    double sum = 0;
    for (int i = 0; i < states.size(); i++) {
      sum += chain.isTarget(states.get(i)) ? mass.own(states.get(i)) : 0;
    }
    return sum / ProbabilityVector.ONE;
  }

  /** The most that the mass still held can add to the answer. */
  double potential() {
    return potential / ProbabilityVector.ONE;
  }

  /** The most that the mass dropped so far could have added. */
  double lost() {
    return lost / ProbabilityVector.ONE;
  }

  TruncatedSolution result(double threshold, double value, Enclosure bounds, boolean complete) {
    double mean = (double) sumOfSizes / Math.max(1, counts);
    return new TruncatedSolution(threshold, value, bounds, complete, mean, peak);
  }

  /** Empties the set of significant states, and gives what it was. */
  private IntList startAfresh() {
    IntList before = states;
    states = spare;
    spare = before;
    states.clear();
    potential = 0;
    return before;
  }

  private void hold(int node) {
    if (graph.isFrontier(node)) {
      double rate = chain.expand(node);
      if (stepRate != ProbabilityVector.JUMPS && rate > stepRate) {
        throw new RateExceeded(rate);
      }
    }
    states.add(node);
  }

  private void send(int lane, int lanes) {
    int end = (int) ((long) states.size() * (lane + 1) / lanes);
    for (int i = (int) ((long) states.size() * lane / lanes); i < end; i++) {
      mass.send(states.get(i), stepRate, lane);
    }
  }
}
