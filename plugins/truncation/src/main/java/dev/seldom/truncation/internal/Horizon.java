package dev.seldom.truncation.internal;

import dev.seldom.run.Interval;
import java.util.BitSet;
import java.util.Optional;

/**
 * A question with a horizon, on a region. Its answer is the chance of having left for a goal by
 * then, or of being in a goal then. Goals that cannot be left count as outside the region.
 */
final class Horizon {
  final Region region;

  /** For each state: 1 if it is a goal, otherwise 0. */
  final double[] goal;

  final double[] hitRate;
  final double[] lossRate;
  final double[] missRate;
  final double[] exitRate;

  /** The rate of the uniformised chain's steps. It exceeds every state's, against periodicity. */
  final double pace;

  /** The mean number of steps up to the horizon. */
  final double steps;

  private final Graph graph;
  private final BitSet members;

  Horizon(Graph graph, BitSet hopeful, BitSet goals, double time) {
    this.graph = graph;
    members = (BitSet) hopeful.clone();
    for (int node = goals.nextSetBit(0); node >= 0; node = goals.nextSetBit(node + 1)) {
      members.set(node, graph.end(node) > graph.first(node));
    }
    region = Region.fromStart(graph, members, Region.Boundary.OMIT);
    hitRate = region.rateInto(goals::get);
    lossRate = region.rateInto(graph::isFrontier);
    missRate = region.rateInto(node -> !goals.get(node) && !graph.isFrontier(node));
    exitRate = region.rateInto(node -> true);
    goal = new double[region.size()];
    double fastest = 0;
    for (int row = 0; row < goal.length; row++) {
      goal[row] = goals.get(region.node(row)) ? 1 : 0;
      fastest = Math.max(fastest, graph.totalRate(region.node(row)));
    }
    pace = 1.05 * fastest;
    steps = Math.min(pace * time, Double.MAX_VALUE);
  }

  /** The chance that a step leaves a state where it is. */
  double stay(int row) {
    return 1 - graph.totalRate(region.node(row)) / pace;
  }

  /** The rates of the chain that starts anew on leaving the region, if that one is irreducible. */
  Optional<Matrix> restarting() {
    Matrix rates = Region.fromStart(graph, members, Region.Boundary.RESTART).rates();
    Matrix inverse = rates.transposed();
    BitSet returning = new BitSet();
    Ints found = new Ints();
    returning.set(0);
    found.add(0);
    for (int i = 0; i < found.size(); i++) {
      for (int e = inverse.start[found.get(i)]; e < inverse.start[found.get(i) + 1]; e++) {
        if (!returning.get(inverse.column[e])) {
          returning.set(inverse.column[e]);
          found.add(inverse.column[e]);
        }
      }
    }
    return found.size() == rates.size() ? Optional.of(rates) : Optional.empty();
  }

  static Answer answer(Range hit, Range lost, Interval interval) {
    Range range = new Range(hit.lower(), hit.upper() + lost.upper());
    double guess = hit.width() <= hit.lower() ? hit.middle() : hit.lower();
    return Answer.probability(guess, range, lost.lower(), interval);
  }
}
