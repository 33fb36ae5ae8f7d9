package dev.seldom.truncation.internal.guided;

import dev.seldom.run.Table;
import dev.seldom.spi.Task;
import dev.seldom.truncation.internal.dynamic.AnnotatedChain;
import dev.seldom.truncation.internal.dynamic.Integrator;
import dev.seldom.truncation.internal.dynamic.ShortHorizonSolver;
import dev.seldom.truncation.internal.dynamic.TruncatedSolution;
import dev.seldom.truncation.internal.problem.BestBounds;
import dev.seldom.truncation.internal.problem.WorkBudget;
import java.util.ArrayList;
import java.util.List;

/** Passes of guided truncation with ever lower thresholds. */
final class ThresholdSchedule {
  private static final double FIRST = 1e-5;
  private static final double LAST = 1e-250;

  /** The factor from one threshold to the next, where bounds give no better advice. */
  private static final double STEP = 1e-3;

  private final Task task;
  private final WorkBudget budget;
  private final BestBounds best;
  private final boolean rungeKutta;
  private final boolean timed;
  private final List<TruncatedSolution> passes = new ArrayList<>();

  ThresholdSchedule(Task task, WorkBudget budget, BestBounds best) {
    this.task = task;
    this.budget = budget;
    this.best = best;
    rungeKutta = GuidedSolver.isRungeKutta(task);
    timed = Double.isFinite(task.question().horizon());
  }

  /** Ends at this threshold, after two coarser passes that show how the value settles. */
  void runTo(AnnotatedChain chain, double threshold) {
    for (int coarser = 2; coarser >= 0; coarser--) {
      pass(chain, threshold / Math.pow(STEP, coarser));
    }
  }

  /** Ends when the bounds meet, the values settle, or it plainly leads nowhere. */
  void run(AnnotatedChain chain) {
    boolean hasContributionBound = !rungeKutta && chain.ceiling() < ShortHorizonSolver.SHORT;
    double threshold = FIRST;
    while (threshold > LAST) {
      long began = budget.spent();
      TruncatedSolution pass = pass(chain, threshold);
      boolean exhaustive = pass.bounds().width() <= 1e-10 * pass.value();
      boolean boundsAreNear = hasContributionBound && pass.answer().excess(task.precision()) < 1e4;
      if (best.isMet() || !pass.complete() || exhaustive || (hasSettled() && !boundsAreNear)) {
        return;
      }
      budget.require((double) (budget.spent() - began));
      TruncatedSolution before = passes.size() > 1 ? fromLast(1) : null;
      threshold =
          boundsAreNear || pass.value() == 0
              ? pass.nextThreshold(before, task.precision())
              : threshold * STEP;
    }
  }

  /**
   * Whether a lower threshold would hardly change the value. That needs changes that shrink at
   * least by half, over thresholds far enough apart to show it. It says nothing of ways that the
   * guide misses.
   */
  private boolean hasSettled() {
    if (passes.size() < 3 || fromLast(2).value() == 0) {
      return false;
    }
    double value = fromLast(0).value();
    double change = Math.abs(value - fromLast(1).value());
    double earlier = Math.abs(fromLast(1).value() - fromLast(2).value());
    return change <= earlier / 2 + 1e-13 * value
        && fromLast(0).threshold() <= fromLast(1).threshold() / 20
        && change <= task.precision() * value;
  }

  Table history() {
    List<List<Double>> rows = new ArrayList<>();
    for (TruncatedSolution pass : passes) {
      rows.add(
          List.of(pass.threshold(), pass.value(), pass.meanStates(), (double) pass.peakStates()));
    }
    List<String> columns = List.of("threshold", "probability", "mean states", "most states");
    return new Table("Passes", Table.Shape.ROWS, columns, rows);
  }

  private TruncatedSolution pass(AnnotatedChain chain, double threshold) {
    Integrator integrator = new Integrator(chain, budget);
    double admit = threshold * task.option(GuidedSolver.ADMISSION);
    // Shorter steps in each pass let the change between passes show their error too.
    double share = timed ? Math.pow(0.6, passes.size()) : 1;
    TruncatedSolution pass =
        rungeKutta
            ? integrator.rungeKutta(threshold, admit, share)
            : integrator.uniformise(threshold, admit);
    passes.add(pass);
    best.update(pass.answer(), chain.graph().expandedStates());
    return pass;
  }

  private TruncatedSolution fromLast(int back) {
    return passes.get(passes.size() - 1 - back);
  }
}
