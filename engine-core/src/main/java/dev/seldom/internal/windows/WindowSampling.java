package dev.seldom.internal.windows;

import dev.seldom.internal.kernel.Tracer;
import dev.seldom.internal.stats.LongRuns;
import dev.seldom.internal.ways.SurveyingPilot;
import dev.seldom.internal.ways.Ways;
import dev.seldom.internal.windows.tree.Border;
import dev.seldom.internal.windows.tree.MainRun;
import dev.seldom.internal.windows.tree.RetrialTree;
import dev.seldom.internal.windows.tree.Sums;
import dev.seldom.model.Question;
import dev.seldom.spi.Batch;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills batches by a plan. */
public final class WindowSampling implements Sampler.Sampling {
  private static final int STRETCHES = 16;

  /** Retrials from one step that cost this many batches have met windows that are far too light. */
  private static final double BATCHES_PER_STEP = 10;

  private final WindowPlan plan;
  private final List<String> doubts;

  WindowSampling(WindowPlan plan, List<String> doubts) {
    this.plan = plan;
    this.doubts = doubts;
  }

  /** Learns a plan for use in this process. */
  public static WindowSampling learn(
      Task task, SurveyingPilot pilot, List<ImportanceSource> sources) {
    WindowPlanner planner = new WindowPlanner(task, pilot, sources);
    return new WindowSampling(planner.plan(), planner.doubts());
  }

  /** Why its answer cannot be trusted, as clauses. */
  public List<String> doubts() {
    return doubts;
  }

  /** Whether a batch's observations are stretches of one run. */
  public boolean isInStretches() {
    return plan.scheme().isInStretches();
  }

  Plan toPlan() {
    return plan.toPlan();
  }

  /** The number of regimes, each of which has a tree of its own. */
  public int regimes() {
    return plan.parts().size();
  }

  /** The same sampling, with a tracer that follows every run. */
  public WindowSampling tracedBy(Tracer tracer) {
    return new WindowSampling(plan.withDesign(plan.design().tracedBy(tracer)), doubts);
  }

  @Override
  public void sample(Batch batch) {
    sample(batch, null, List.of());
  }

  /** Fills a batch, and tells one listener of the scores in all regimes. */
  public void sample(Batch batch, @Nullable Ways names, RetrialTree.Listener listener) {
    sample(batch, names, Collections.nCopies(regimes(), listener));
  }

  /**
   * Fills a batch, and tells where its scores come from.
   *
   * @param names tells the rare steps
   * @param listeners one for each regime, or none
   * @return for each regime, what its scores are multiplied by in the batch
   */
  public double[] sample(
      Batch batch, @Nullable Ways names, List<? extends RetrialTree.Listener> listeners) {
    List<RetrialTree> trees = new ArrayList<>();
    for (WindowPlan.Part part : plan.parts()) {
      RetrialTree tree = new RetrialTree(plan.design(), part.projections(), names, batch);
      tree.thinAfter(BATCHES_PER_STEP * part.effort());
      Border border = plan.border();
      if (border != null) {
        tree.confine(trees.isEmpty() ? border : border.reversed());
      }
      if (!listeners.isEmpty()) {
        tree.tell(listeners.get(trees.size()));
      }
      trees.add(tree);
    }
    switch (plan.scheme()) {
      case REPLICATIONS, CYCLES -> replicate(trees.get(0), batch);
      case LONG_RUN -> runLong(trees.get(0), batch);
      case RENEWALS -> renew(trees.get(0), batch);
      case LONG_HORIZON -> extrapolate(trees.get(0), batch);
      case TWO_REGIMES -> {
        return alternate(trees.get(0), trees.get(1), batch);
      }
    }
    return new double[] {1};
  }

  /** Every replication that starts is finished, so by Wald's identity their number adds no bias. */
  private void replicate(RetrialTree tree, Batch batch) {
    for (long left = steps(0); left > 0; ) {
      tree.restart();
      left -= 1 + tree.advance(Long.MAX_VALUE);
      Sums run = tree.take();
      if (plan.scheme() == Scheme.CYCLES) {
        batch.observe(run.exposure(), run.reward());
      } else {
        boolean measured = plan.design().question() instanceof Question.FiniteRun;
        batch.observe(LongRuns.finite(run.reward()), measured ? run.exposure() : 1);
      }
    }
  }

  /**
   * A stretch is credited with the whole of the retrials that start in it. What the last of them
   * add beyond the end makes up for those that the warm-up did not start.
   */
  private void runLong(RetrialTree tree, Batch batch) {
    MainRun run = MainRun.warmedUp(tree, null, plan.warmUp(), batch.random());
    for (int i = 0; i < STRETCHES; i++) {
      run.goOn(stretch());
      Sums sums = tree.take();
      batch.observe(LongRuns.finite(sums.reward()), sums.exposure());
    }
  }

  /**
   * The mean time is that of a warm-up, plus the chance of outlasting it over the rate of hits
   * after it. The number of attempts at the warm-up estimates one over that chance.
   */
  private void renew(RetrialTree tree, Batch batch) {
    int attempts = 0;
    double warmUps = 0;
    do {
      tree.startFrom(null);
      tree.skip(plan.warmUp() + batch.random().nextLong(1 + plan.warmUp() / 4));
      attempts++;
      warmUps += tree.main().time();
    } while (tree.hasEnded());
    for (int i = 0; i < STRETCHES; i++) {
      tree.advance(stretch());
      Sums sums = tree.take();
      batch.observe(warmUps * sums.reward() + sums.exposure(), attempts * sums.reward());
    }
  }

  /**
   * After the start, hits come as a Poisson stream. The chance 1 - exp(-x) of one among a mean of x
   * is taken along its tangent at the pilot's x, so that it is a ratio of sums too.
   */
  private void extrapolate(RetrialTree tree, Batch batch) {
    tree.restart();
    tree.advance(plan.warmUp());
    double early = Math.min(1, tree.take().reward());
    double rest = plan.design().question().horizon() - tree.main().time();
    double slope = Math.exp(-plan.meanHits());
    double offset = plan.meanHits() < 1e-3 ? 0 : 1 - slope - slope * plan.meanHits();
    MainRun run = MainRun.warmedUp(tree, null, plan.warmUp(), batch.random());
    for (int i = 0; i < STRETCHES; i++) {
      run.goOn(stretch());
      Sums sums = tree.take();
      double later = offset * sums.exposure() + slope * rest * sums.reward();
      batch.observe(early * sums.exposure() + (1 - early) * later, sums.exposure());
    }
  }

  /**
   * Each regime counts in proportion to the rate at which the other is left. The two runs are
   * independent, so the products of their sums are unbiased.
   */
  private double[] alternate(RetrialTree first, RetrialTree second, Batch batch) {
    MainRun here = MainRun.warmedUp(first, null, plan.warmUp(), batch.random());
    here.goOn(steps(0));
    Sums one = first.take();
    while (first.arrival() == null) {
      here.goOn(steps(0) / STRETCHES + 1);
    }
    MainRun.warmedUp(second, first.arrival(), plan.warmUp(), batch.random()).goOn(steps(1));
    Sums other = second.take();
    batch.observe(
        one.reward() * other.escapes() + other.reward() * one.escapes(),
        one.exposure() * other.escapes() + other.exposure() * one.escapes());
    return new double[] {other.escapes(), one.escapes()};
  }

  private long steps(int part) {
    return plan.parts().get(part).steps();
  }

  private long stretch() {
    return steps(0) / STRETCHES + 1;
  }
}
