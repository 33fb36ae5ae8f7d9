package dev.seldom.truncation.internal;

import dev.seldom.model.Question;
import java.util.BitSet;

/**
 * Answers questions with a horizon. It takes the steps of the uniformised chain one by one, and
 * changes to {@link Squaring} if that is cheaper than the steps left, and they have not settled in
 * an eighth of its cost.
 */
final class Transient implements Analysis {
  private final Horizon horizon;
  private final Means means;
  private final Uniformisation steps;
  private final double squaringWork;
  private final long spentBefore;
  private double[] time;
  private boolean finished;

  private Transient(Horizon horizon, double precision, Means means) {
    this.horizon = horizon;
    this.means = means;
    steps = new Uniformisation(horizon, precision, means);
    time = steps.time();
    squaringWork = Squaring.work(horizon);
    spentBefore = means.spent();
  }

  static Analysis of(Graph graph, Problem problem, Means means) {
    BitSet goals = new BitSet();
    goals.set(Graph.HIT);
    if (problem.question() instanceof Question.HoldsAt) {
      for (int node = Graph.START; node < graph.size(); node++) {
        goals.set(node, graph.isExpanded(node) && graph.isTarget(node));
      }
    }
    BitSet hopeful = new Components(graph).statesThatMayReach(goals);
    if (!hopeful.get(Graph.START)) {
      return new Known(Answer.unreachable());
    }
    if (graph.totalRate(Graph.START) == 0) {
      return new Known(Answer.exactly(1, "the target holds at the start, and nothing happens"));
    }
    Horizon horizon = new Horizon(graph, hopeful, goals, problem.question().horizon());
    return new Transient(horizon, problem.precision(), means);
  }

  @Override
  public Answer advance() {
    boolean cheaper =
        squaringWork < Math.min(8.0 * (means.spent() - spentBefore), steps.workLeft());
    if (cheaper || (steps.isStuck() && Double.isFinite(squaringWork))) {
      means.require(squaringWork);
      Squaring squaring = new Squaring(horizon, means);
      time = squaring.time();
      finished = true;
      return squaring.answer();
    }
    if (steps.isStuck()) {
      throw new Means.Exhausted(
          "the horizon is too long beside the fastest rate for a chain this large and slow to mix");
    }
    Answer answer = steps.advance();
    finished = steps.isFinished();
    return answer;
  }

  @Override
  public boolean isFinished() {
    return finished;
  }

  @Override
  public void spill(Explorer explorer) {
    horizon.region.spill(time, 1, explorer);
  }
}
