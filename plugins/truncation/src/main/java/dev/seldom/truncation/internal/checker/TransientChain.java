package dev.seldom.truncation.internal.checker;

import dev.seldom.run.Interval;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.builder.IntList;
import dev.seldom.truncation.internal.problem.BoundedValue;
import dev.seldom.truncation.internal.solver.SparseMatrix;
import java.util.BitSet;
import java.util.Optional;

/**
 * A question with a horizon, on a subchain. Its answer is the chance of having left for a goal by
 * then, or of being in a goal then. Goals that cannot be left count as outside the subchain.
 */
final class TransientChain {
  final Subchain subchain;

  /** For each state: 1 if it is a goal, otherwise 0. */
  final double[] goal;

  final double[] hitRate;
  final double[] lossRate;
  final double[] missRate;
  final double[] exitRate;

  /** The rate of the uniformised chain's steps. It exceeds every state's, against periodicity. */
  final double stepRate;

  /** The mean number of steps up to the horizon. */
  final double steps;

  private final ExploredChain graph;
  private final BitSet members;

  TransientChain(ExploredChain graph, BitSet maybe, BitSet goals, double time) {
    this.graph = graph;
    members = (BitSet) maybe.clone();
    for (int node = goals.nextSetBit(0); node >= 0; node = goals.nextSetBit(node + 1)) {
      members.set(node, graph.end(node) > graph.first(node));
    }
    subchain = Subchain.fromStart(graph, members, Subchain.Boundary.OMIT);
    hitRate = subchain.rateInto(goals::get);
    lossRate = subchain.rateInto(graph::isFrontier);
    missRate = subchain.rateInto(node -> !goals.get(node) && !graph.isFrontier(node));
    exitRate = subchain.rateInto(node -> true);
    goal = new double[subchain.size()];
    double fastest = 0;
    for (int row = 0; row < goal.length; row++) {
      goal[row] = goals.get(subchain.node(row)) ? 1 : 0;
      fastest = Math.max(fastest, graph.totalRate(subchain.node(row)));
    }
    stepRate = 1.05 * fastest;
    steps = Math.min(stepRate * time, Double.MAX_VALUE);
  }

  /** The chance that a step leaves a state where it is. */
  double stay(int row) {
    return 1 - graph.totalRate(subchain.node(row)) / stepRate;
  }

  /**
   * The rates of the chain that starts anew on leaving the subchain, if that one is irreducible.
   */
  Optional<SparseMatrix> restarting() {
    SparseMatrix rates = Subchain.fromStart(graph, members, Subchain.Boundary.RESTART).rates();
    SparseMatrix inverse = rates.transposed();
    BitSet returning = new BitSet();
    IntList found = new IntList();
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

  static BoundedValue answer(Enclosure hit, Enclosure lost, Interval interval) {
    Enclosure range = new Enclosure(hit.lower(), hit.upper() + lost.upper());
    double guess = hit.width() <= hit.lower() ? hit.middle() : hit.lower();
    return BoundedValue.probability(guess, range, lost.lower(), interval);
  }
}
