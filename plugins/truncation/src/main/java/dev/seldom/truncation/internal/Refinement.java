package dev.seldom.truncation.internal;

import dev.seldom.model.Question;

/** Solves a question on ever larger sets of states, until the frontier no longer matters. */
final class Refinement {
  /** Beyond this many states it pays to drop those that cannot reach the target in time. */
  private static final int FEW = 4000;

  /** From this many states or this much work on, growth that brings nothing is given up. */
  private static final int MANY = 1_000_000;

  private static final long MUCH = 4_000_000_000L;

  private final Problem problem;
  private final Means means;
  private final Standing standing;
  private final Graph graph;
  private final Lookout lookout;
  private final double precision;
  private Answer previous;
  private int previousStates;
  private int idleRounds;
  private boolean sprinted;

  Refinement(Problem problem, Means means, Standing standing) {
    this.problem = problem;
    this.means = means;
    this.standing = standing;
    graph = new Graph(problem, means, null);
    lookout = new Lookout(problem, graph, means);
    precision = problem.precision();
    previous = Answer.unknown(problem.question());
  }

  void run() {
    Explorer explorer = new Explorer(graph);
    explorer.pour(Graph.START, Occupancy.SCALE);
    explorer.growTo(isTimed() ? 200 : 1500);
    while (true) {
      explorer = new Explorer(graph);
      Answer answer = solve(explorer);
      standing.update(answer, graph.expandedStates());
      while (standing.isMet()) {
        if (standing.answer().isGuaranteed() || !lookout.growsWorthSolving(explorer)) {
          return;
        }
        explorer = new Explorer(graph);
        answer = solve(explorer);
        standing.update(answer, graph.expandedStates());
      }
      double width = answer.range().width();
      if (graph.isClosed() || (Double.isFinite(width) && answer.truncation() < 0.01 * width)) {
        standing.note("rounding keeps the limits from coming closer");
        return;
      }
      means.require(2.0 * Graph.EDGE_COST * graph.edges());
      explorer.growTo(nextSize(answer));
      if (!sprinted && isTimed() && graph.expandedStates() > FEW && sprint()) {
        return;
      }
    }
  }

  /** Sharpens the answer until it is precise or needs more states. */
  private Answer solve(Explorer explorer) {
    Analysis analysis = analysis();
    means.spend(20L * (graph.edges() + graph.size()));
    while (true) {
      Answer answer = analysis.advance();
      boolean needsStates =
          answer.excess(precision) > 0.9 && answer.truncation() >= 0.6 * answer.range().width();
      if (answer.meets(precision) || analysis.isFinished() || (needsStates && isBounded(answer))) {
        analysis.spill(explorer);
        return answer;
      }
      if (answer.isGuaranteed() == standing.answer().isGuaranteed()
          && answer.range().width() < standing.answer().range().width()) {
        standing.update(answer, graph.expandedStates());
      }
    }
  }

  /** Whether it says anything, as the first sweeps do not. */
  private boolean isBounded(Answer answer) {
    return !answer.equals(Answer.unknown(problem.question()));
  }

  private Analysis analysis() {
    if (problem.question() instanceof Question.LongRun) {
      return new LongRun(graph, problem.question(), means);
    }
    return isTimed()
        ? Transient.of(graph, problem, means)
        : Passage.of(graph, problem.question(), means);
  }

  private boolean isTimed() {
    return Double.isFinite(problem.question().horizon());
  }

  /** Tries a {@link Sprint} if the horizon is short, and tells whether it gave the answer. */
  private boolean sprint() {
    sprinted = true;
    Distance distance = new Distance(problem);
    return Outlook.atStart(problem, distance) < Sprint.SHORT
        && Sprint.run(new Terrain(problem, graph, distance), means, standing);
  }

  /** Extrapolates the last round's gain, taking the excess to fall as a power of the size. */
  private int nextSize(Answer answer) {
    int states = graph.expandedStates();
    boolean progress =
        answer.truncation() < 0.9 * previous.truncation()
            || answer.range().lower() > 5 * Math.abs(previous.range().lower())
            || isTimed();
    idleRounds = progress ? 0 : idleRounds + 1;
    if (idleRounds >= 3 && (states >= MANY || means.spent() > MUCH) && !problem.isBounded()) {
      throw new Means.Exhausted(driftMessage(states));
    }
    double needed = Math.log(2 * answer.excess(precision));
    double gained = Math.log(previous.truncation() / answer.truncation());
    double factor = Math.pow((double) states / previousStates, needed / gained);
    double most = states < 300_000 ? 3 : 2;
    previous = answer;
    previousStates = states;
    double growth = gained > 0 && factor < most ? Math.max(1.2, factor) : most;
    return (int) Math.min(Integer.MAX_VALUE, states * growth + 1);
  }

  private String driftMessage(int states) {
    return "the model seems to drift off for ever: as much probability leaves "
        + states
        + " states as left far fewer. "
        + (problem.question() instanceof Question.Reach
            ? "The lower bound holds; limit the question with 'before' or 'within'"
            : "If so, there is no finite answer; check that every queue is stable");
  }
}
