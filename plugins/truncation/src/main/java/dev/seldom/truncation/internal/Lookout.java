package dev.seldom.truncation.internal;

import dev.seldom.model.InputException;

/**
 * Explores beyond the states that gave a precise but approximate answer. The chain may turn out to
 * be finite, which gives guaranteed bounds. Or it may have a second well of probability behind a
 * barrier, of which the flow over the frontier tells nothing.
 */
final class Lookout {
  /** It goes no further than this many states. */
  private static final int FARTHEST = 150_000;

  /** The work that it may cause in a chain that is not known to be finite. */
  private static final long ALLOWANCE = 200_000_000;

  private static final int GROWTH = 4;

  private final Graph graph;
  private final Means means;
  private final boolean bounded;
  private final boolean timed;
  private long limit = -1;

  Lookout(Problem problem, Graph graph, Means means) {
    this.graph = graph;
    this.means = means;
    bounded = problem.isBounded();
    timed = Double.isFinite(problem.question().horizon());
  }

  /** Grows the graph until it is whole or cheap to solve again, and tells whether it got there. */
  boolean growsWorthSolving(Explorer explorer) {
    limit = limit < 0 ? means.spent() + ALLOWANCE : limit;
    while ((bounded || (!timed && means.spent() < limit)) && grow(explorer)) {
      if (graph.isClosed() || (!timed && isNarrow())) {
        return true;
      }
    }
    return false;
  }

  private boolean grow(Explorer explorer) {
    int before = graph.expandedStates();
    try {
      explorer.growTo((int) Math.min(FARTHEST, (long) GROWTH * before));
    } catch (InputException farOut) {
      if (bounded) {
        throw farOut;
      }
      // A rate may overflow, say, in states so unlikely that the answer did not need them.
      return false;
    }
    return graph.expandedStates() > before;
  }

  /** Whether elimination would be cheap, if its front is about as wide as the frontier. */
  private boolean isNarrow() {
    double frontier = graph.size() - Graph.START - graph.expandedStates();
    return graph.expandedStates() * frontier * frontier <= ALLOWANCE;
  }
}
