package dev.seldom.truncation.internal.numeric;

import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.builder.FrontierExplorer;
import dev.seldom.truncation.internal.problem.ChainProblem;
import dev.seldom.truncation.internal.problem.WorkBudget;

/**
 * Explores beyond the states that gave a precise but approximate answer. The chain may turn out to
 * be finite, which gives guaranteed bounds. Or it may have a second regime behind a barrier, of
 * which the flow over the frontier tells nothing.
 */
final class LookAhead {
  /** It goes no further than this many states. */
  private static final int FARTHEST = 150_000;

  /** The work that it may cause in a chain that is not known to be finite. */
  private static final long ALLOWANCE = 200_000_000;

  private static final int GROWTH = 4;

  private final ExploredChain graph;
  private final WorkBudget budget;
  private final boolean bounded;
  private final boolean timed;
  private long limit = -1;

  LookAhead(ChainProblem problem, ExploredChain graph, WorkBudget budget) {
    this.graph = graph;
    this.budget = budget;
    bounded = problem.isBounded();
    timed = Double.isFinite(problem.question().horizon());
  }

  /** Grows the graph until it is whole or cheap to solve again, and tells whether it got there. */
  boolean growsWorthSolving(FrontierExplorer explorer) {
    limit = limit < 0 ? budget.spent() + ALLOWANCE : limit;
    while ((bounded || (!timed && budget.spent() < limit)) && grow(explorer)) {
      if (graph.isClosed() || (!timed && isNarrow())) {
        return true;
      }
    }
    return false;
  }

  private boolean grow(FrontierExplorer explorer) {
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
    double frontier = graph.size() - StateGraph.START - graph.expandedStates();
    return graph.expandedStates() * frontier * frontier <= ALLOWANCE;
  }
}
