package dev.seldom.truncation.internal;

import dev.seldom.model.Question;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Solution;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import jakarta.inject.Inject;
import java.util.Optional;

/** Grows the set of states until lower and upper bounds on the answer meet. */
public final class NumericSolver implements Solver {
  private final Kernel kernel;

  @Inject
  public NumericSolver(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public String name() {
    return "numeric";
  }

  @Override
  public String summary() {
    return "Solves the Markov chain on a growing set of states, with guaranteed bounds";
  }

  @Override
  public Optional<String> declines(Task task) {
    if (task.question() instanceof Question.LongRun && task.model().instability().isPresent()) {
      return task.model().instability();
    }
    return Problem.obstacle(task, kernel);
  }

  @Override
  public Solution solve(Task task, Budget budget) {
    Problem problem = Problem.of(task, kernel);
    Standing standing = new Standing(problem, budget);
    solve(problem, new Means(budget), standing);
    return standing.solution();
  }

  static void solve(Problem problem, Means means, Standing standing) {
    Optional<Answer> decided = problem.decidedAtStart();
    if (decided.isPresent()) {
      standing.update(decided.get(), 1);
    } else {
      standing.attempt(() -> new Refinement(problem, means, standing).run());
    }
  }
}
