package dev.seldom.truncation.internal.checker;

import dev.seldom.model.Question;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.builder.FrontierExplorer;
import dev.seldom.truncation.internal.builder.StrongComponents;
import dev.seldom.truncation.internal.problem.BoundedValue;
import dev.seldom.truncation.internal.problem.ChainProblem;
import dev.seldom.truncation.internal.problem.WorkBudget;
import java.util.BitSet;

/**
 * Answers questions with a horizon. It takes the steps of the uniformised chain one by one, and
 * changes to {@link MatrixSquaring} if that is cheaper than the steps left, and they have not
 * settled in an eighth of its cost.
 */
public final class TransientChecker implements ModelChecker {
  private final TransientChain chain;
  private final WorkBudget budget;
  private final Uniformisation steps;
  private final double squaringWork;
  private final long spentBefore;
  private double[] time;
  private boolean finished;

  private TransientChecker(TransientChain chain, double precision, WorkBudget budget) {
    this.chain = chain;
    this.budget = budget;
    steps = new Uniformisation(chain, precision, budget);
    time = steps.time();
    squaringWork = MatrixSquaring.work(chain);
    spentBefore = budget.spent();
  }

  public static ModelChecker of(ExploredChain graph, ChainProblem problem, WorkBudget budget) {
    BitSet goals = new BitSet();
    goals.set(StateGraph.HIT);
    if (problem.question() instanceof Question.HoldsAt) {
      for (int node = StateGraph.START; node < graph.size(); node++) {
        goals.set(node, graph.isExpanded(node) && graph.isTarget(node));
      }
    }
    BitSet maybe = new StrongComponents(graph).statesThatMayReach(goals);
    if (!maybe.get(StateGraph.START)) {
      return new Known(BoundedValue.unreachable());
    }
    if (graph.totalRate(StateGraph.START) == 0) {
      return new Known(
          BoundedValue.exactly(1, "the target holds at the start, and nothing happens"));
    }
    TransientChain chain = new TransientChain(graph, maybe, goals, problem.question().horizon());
    return new TransientChecker(chain, problem.precision(), budget);
  }

  @Override
  public BoundedValue advance() {
    boolean cheaper =
        squaringWork < Math.min(8.0 * (budget.spent() - spentBefore), steps.workLeft());
    if (cheaper || (steps.isStuck() && Double.isFinite(squaringWork))) {
      budget.require(squaringWork);
      MatrixSquaring squaring = new MatrixSquaring(chain, budget);
      time = squaring.time();
      finished = true;
      return squaring.answer();
    }
    if (steps.isStuck()) {
      throw new WorkBudget.Exhausted(
          "the horizon is too long beside the fastest rate for a chain this large and slow to mix");
    }
    BoundedValue answer = steps.advance();
    finished = steps.isFinished();
    return answer;
  }

  @Override
  public boolean isFinished() {
    return finished;
  }

  @Override
  public void reportOutflow(FrontierExplorer explorer) {
    chain.subchain.reportOutflow(time, 1, explorer);
  }
}
