package dev.seldom.truncation.internal;

import dev.seldom.run.Interval;
import dev.seldom.run.Table;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Passes of guided truncation with ever lower thresholds. */
final class Tightening {
  private static final double FIRST = 1e-5;
  private static final double LAST = 1e-250;

  /** The factor from one threshold to the next, where bounds give no better advice. */
  private static final double STEP = 1e-3;

  private final Task task;
  private final Means means;
  private final Standing standing;
  private final boolean rungeKutta;
  private final boolean timed;
  private final List<Pass> passes = new ArrayList<>();

  Tightening(Task task, Means means, Standing standing) {
    this.task = task;
    this.means = means;
    this.standing = standing;
    rungeKutta = GuidedSolver.isRungeKutta(task);
    timed = Double.isFinite(task.question().horizon());
  }

  /** Ends at this threshold, after two coarser passes from which to estimate its error. */
  void runTo(Terrain terrain, double threshold) {
    for (int coarser = 2; coarser >= 0; coarser--) {
      pass(terrain, threshold / Math.pow(STEP, coarser));
    }
  }

  /** Ends when the bounds meet, the values settle, or it plainly leads nowhere. */
  void run(Terrain terrain) {
    boolean hasOutlook = !rungeKutta && terrain.ceiling() < Sprint.SHORT;
    double threshold = FIRST;
    while (threshold > LAST) {
      long began = means.spent();
      Pass pass = pass(terrain, threshold);
      boolean exhaustive = pass.bounds().width() <= 1e-10 * pass.value();
      boolean boundsAreNear = hasOutlook && pass.answer().excess(task.precision()) < 1e4;
      boolean settled = estimate().filter(answer -> answer.meets(task.precision())).isPresent();
      if (standing.isMet() || !pass.complete() || exhaustive || (settled && !boundsAreNear)) {
        return;
      }
      means.require((double) (means.spent() - began));
      Pass before = passes.size() > 1 ? fromLast(1) : null;
      threshold =
          boundsAreNear || pass.value() == 0
              ? pass.nextThreshold(before, task.precision())
              : threshold * STEP;
    }
  }

  /**
   * The last value, with twice its last change as its error. That needs changes that shrink at
   * least by half, over thresholds far enough apart to show it.
   */
  Optional<Answer> estimate() {
    if (passes.size() < 3 || fromLast(2).value() == 0 || !fromLast(0).complete()) {
      return Optional.empty();
    }
    double value = fromLast(0).value();
    double change = Math.abs(value - fromLast(1).value());
    double earlier = Math.abs(fromLast(1).value() - fromLast(2).value());
    if (change > earlier / 2 + 1e-13 * value
        || fromLast(0).threshold() > fromLast(1).threshold() / 20) {
      return Optional.empty();
    }
    Range range = new Range(rungeKutta && timed ? value - change : value, value + 2 * change);
    return Optional.of(Answer.probability(value, range, range.width(), Interval.APPROXIMATE));
  }

  Table history() {
    List<List<Double>> rows = new ArrayList<>();
    for (Pass pass : passes) {
      rows.add(
          List.of(pass.threshold(), pass.value(), pass.meanStates(), (double) pass.peakStates()));
    }
    List<String> columns = List.of("threshold", "probability", "mean states", "most states");
    return new Table("Passes", Table.Shape.ROWS, columns, rows);
  }

  private Pass pass(Terrain terrain, double threshold) {
    Integrator integrator = new Integrator(terrain, means);
    double admit = threshold * task.option(GuidedSolver.ADMISSION);
    // Shorter steps in each pass let the change between passes show their error too.
    double share = timed ? Math.pow(0.6, passes.size()) : 1;
    Pass pass =
        rungeKutta
            ? integrator.rungeKutta(threshold, admit, share)
            : integrator.uniformise(threshold, admit);
    passes.add(pass);
    standing.update(pass.answer(), terrain.graph().expandedStates());
    return pass;
  }

  private Pass fromLast(int back) {
    return passes.get(passes.size() - 1 - back);
  }
}
