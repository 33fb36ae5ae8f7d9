package dev.seldom.internal.explain;

import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.run.Run;
import dev.seldom.internal.stats.BatchTally;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.internal.stats.Judge;
import dev.seldom.internal.stats.Sample;
import dev.seldom.internal.stats.Verdict;
import dev.seldom.internal.ways.SurveyingPilot;
import dev.seldom.internal.windows.WindowSampler;
import dev.seldom.internal.windows.WindowSampling;
import dev.seldom.internal.windows.WorkBatch;
import dev.seldom.model.Question;
import dev.seldom.run.SamplePath;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Follows a sample by weight windows event by event. Its weighted paths stand for the model's own,
 * so one that is drawn in proportion to its reward is typical of those that make up the answer.
 *
 * <p>A sample that has missed a way would explain the wrong thing. So it has to pass the checks of
 * any sample, and to give the answer that is already known.
 */
public final class Explainer {
  private static final int BATCHES_PER_ROUND = 8;
  private static final int MOST_BATCHES = 4000;
  private static final double PRECISION = 0.25;
  private static final double CONFIDENCE = 0.95;

  /** Shares are printed in whole points, so where it is cheap their standard error goes to this. */
  private static final double ERROR = 0.0015;

  /** In nanoseconds, by the prices of {@link Costs}. */
  private static final double CHEAP = 2e9;

  private final Target target;
  private final SurveyingPilot pilot;
  private final WindowSampling sampling;
  private final Judge judge;
  private final Sample sample = new Sample(1);
  private final List<Attribution.Part> parts = new ArrayList<>();

  private Explainer(Task task, SurveyingPilot pilot, WindowSampling sampling) {
    this.pilot = pilot;
    this.sampling = sampling;
    target = new Target(task, pilot.survey(), sampling.isInStretches() || sampling.regimes() > 1);
    judge = new Judge(PRECISION, CONFIDENCE, false, sampling.isInStretches());
  }

  /** False for the mean of a quantity that is usually there, such as the length of a queue. */
  private static boolean hasTarget(Run run) {
    Question question = run.task().question();
    return question.isProbability()
        || question instanceof Question.MeanTimeTo
        || question.measure().filter(own -> !own.integrates()).isPresent()
        || !run.survey().ways().plain().hasScored();
  }

  /**
   * Empty if no sound sample was had before the run was stopped, and {@link Explanation#NONE} if
   * there is nothing to explain.
   *
   * @param lower with {@code upper}, what is known of the answer
   * @param withWays whether the shares are wanted, which take a larger sample than a path
   */
  public static Optional<Explanation> explain(
      Run run, double lower, double upper, boolean withWays) {
    AtomicLong effort = new AtomicLong();
    SurveyingPilot pilot = run.sidePilot(WindowSampler.NAME, effort::addAndGet);
    Task task = run.task();
    Explainer explainer = null;
    try {
      if (!hasTarget(run)) {
        return Optional.of(Explanation.NONE);
      }
      WindowSampling sampling =
          WindowSampling.learn(task, pilot, run.host().all(ImportanceSource.class));
      if (sampling.doubts().isEmpty()) {
        explainer = new Explainer(task, pilot, sampling);
        double limit =
            (double) effort.get() + CHEAP / new Machines(task.simulator()).costs().event();
        explainer.sample(() -> withWays && (double) effort.get() < limit);
      }
    } catch (CancellationException stopped) {
      // The rounds that were finished stand.
    }
    return Optional.ofNullable(explainer).flatMap(own -> own.result(lower, upper));
  }

  private void sample(BooleanSupplier mayRefine) {
    pilot.phase("following paths to the target");
    while (sample.batches() < MOST_BATCHES
        && (soundEstimate().isEmpty() || (mayRefine.getAsBoolean() && shares().error() > ERROR))) {
      for (TracedBatch batch : pilot.parallel(BATCHES_PER_ROUND, (job, work) -> fill(work))) {
        sample.add(batch.tally);
        parts.addAll(batch.regimes);
      }
    }
  }

  private Optional<Estimate> soundEstimate() {
    Verdict verdict = judge.judge(sample);
    return verdict.estimate().filter(any -> verdict.isSufficient() && verdict.failures().isEmpty());
  }

  private Optional<Explanation> result(double lower, double upper) {
    return soundEstimate()
        .map(own -> own.widened(2 * own.inward(), 2 * own.outward()))
        .filter(own -> own.lower() <= upper && own.upper() >= lower)
        .map(any -> new Explanation(shares().leading(), draw()));
  }

  private WayShares shares() {
    return new WayShares(target.ways.alternatives(), parts);
  }

  private TracedBatch fill(Work work) {
    Histories histories = new Histories(target);
    List<Attribution> regimes =
        IntStream.range(0, sampling.regimes())
            .mapToObj(regime -> new Attribution(target, histories, regime > 0, work.random()))
            .toList();
    TracedBatch batch = new TracedBatch(work);
    double[] factors = sampling.tracedBy(histories).sample(batch, target.ways, regimes);
    for (int i = 0; i < factors.length; i++) {
      batch.regimes.add(regimes.get(i).finish(factors[i]));
    }
    return batch;
  }

  private Optional<SamplePath> draw() {
    Optional<SamplePath> path = Optional.empty();
    double total = 0;
    for (Attribution.Part part : parts) {
      total += part.total();
      path = pilot.random().nextDouble() * total < part.total() ? part.path() : path;
    }
    return path;
  }

  private static final class TracedBatch extends WorkBatch {
    final BatchTally tally = new BatchTally();
    final List<Attribution.Part> regimes = new ArrayList<>();

    TracedBatch(Work work) {
      super(work);
    }

    @Override
    public void observe(double reward, double exposure) {
      tally.observe(reward, exposure);
    }
  }
}
