package dev.seldom.splitting.internal.restart;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Table;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Batch;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.splitting.internal.importance.ImportanceOptions;
import dev.seldom.splitting.internal.importance.ImportanceSelection;
import dev.seldom.splitting.internal.pilot.Calibration;
import dev.seldom.splitting.internal.pilot.DepthProfile;
import dev.seldom.splitting.internal.trial.MeanTimeScheme;
import dev.seldom.splitting.internal.trial.Rescheduler;
import dev.seldom.splitting.internal.trial.RunScheme;
import dev.seldom.toolkit.internal.sampling.Timetable;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * RESTART (M. and J. Villén-Altamirano 1991, 2013): a run that rises through a threshold is retried
 * from there, and each retrial ends when it falls back.
 */
public final class Restart implements Sampler {
  private static final Option<Double> PROLONG =
      Option.number(
          "prolong",
          1.2,
          0,
          10,
          "how far a retrial may fall below its threshold, as a log of odds");
  private static final Option<Double> STEP =
      Option.number(
          "step", 0, 0, 1e300, "the importance between thresholds; 0 spaces them by odds");

  /** The log of the retrial count at each threshold, where they are chosen freely. */
  private static final double SPACING = 0.5;

  private static final int MOST_LEVELS = 2000;
  private static final double BATCH_EVENTS = 140_000;
  private static final double WARM_UPS_PER_BATCH = 20;
  private static final int STRETCHES = 16;

  private final Kernel kernel;
  private final Extensions extensions;
  private final Meters meters;

  @Inject
  Restart(Kernel kernel, Extensions extensions, Meters meters) {
    this.kernel = kernel;
    this.extensions = extensions;
    this.meters = meters;
  }

  @Override
  public String name() {
    return "restart";
  }

  @Override
  public Entry entry(Task task) {
    return task.query().importance().isPresent() ? Entry.FIRST_ROUND : Entry.RESERVE;
  }

  @Override
  public String summary() {
    return "Splitting by retrials, for a rare target that is reached in many small steps";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        ImportanceOptions.IMPORTANCE,
        ImportanceOptions.THRESHOLDS,
        ImportanceOptions.FIT,
        STEP,
        PROLONG);
  }

  @Override
  public Optional<String> declines(Task task) {
    Question question = task.question();
    return question.isProbability() || question instanceof Question.MeanTimeTo
        ? Optional.empty()
        : Optional.of(
            "it estimates probabilities and mean times to a target, not averages or rates; a share of"
                + " occurrences is a probability if it is asked as a condition, such as value > 0");
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    ImportanceOptions given = ImportanceOptions.of(task);
    RunScheme scheme = scheme(task, pilot);
    Calibration calibration =
        new ImportanceSelection(task, pilot, scheme, given).select(extensions);
    DepthProfile profile = new DepthProfile(calibration);
    double step = task.option(STEP);
    double[] chosen =
        given.thresholdsOr(
            step > 0 ? profile.multiplesOf(step, MOST_LEVELS) : profile.spacedInDepth(SPACING));
    RestartLevels levels = RestartLevels.balanced(profile, chosen, task.option(PROLONG));
    show(levels, pilot);
    // Each unit of depth takes about as many events as the main trial does.
    double growth = 1 + Math.log(levels.oversampling(levels.top()));
    double mainEvents = Math.max(BATCH_EVENTS, WARM_UPS_PER_BATCH * scheme.warmUp()) / growth;
    Plan plan =
        levels
            .addTo(Plan.empty())
            .with("importance", calibration.importance())
            .with("course", scheme.kind().name())
            .with("warm-up", (double) scheme.warmUp());
    if (scheme.isTransient()) {
      double runs = mainEvents / calibration.mean(run -> run.typical().eventsPerRun());
      return plan.with("runs", Math.ceil(runs));
    }
    return plan.with("stretch", Math.ceil(mainEvents / STRETCHES)).inStretches();
  }

  private RunScheme scheme(Task task, Pilot pilot) {
    if (task.question() instanceof Question.MeanTimeTo) {
      return MeanTimeScheme.choose(task, pilot, kernel);
    }
    return task.question() instanceof Question.LongRun
        ? new RunScheme(RunScheme.Kind.LONG_RUN, task.simulator(), pilot.warmUp())
        : new RunScheme(RunScheme.Kind.REPLICATIONS, task.simulator(), 0);
  }

  private void show(RestartLevels levels, Pilot pilot) {
    List<List<Double>> rows = new ArrayList<>();
    meters.describe("seldom.restart.retrials", "Mean number of retrials at a level of restart.");
    for (int level = 1; level <= levels.top(); level++) {
      double retrials = levels.retrials(level);
      rows.add(List.of(levels.threshold(level), 1 / levels.oversampling(level), retrials));
      meters.set("seldom.restart.retrials", retrials, "level", Integer.toString(level));
    }
    List<String> columns = List.of("importance", "relative probability", "retrials");
    pilot.show(new Table("Levels", Table.Shape.CURVE, columns, rows));
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    RunScheme.Kind kind = RunScheme.Kind.valueOf(plan.text("course"));
    Simulator simulator =
        kind == RunScheme.Kind.CYCLES
            ? MeanTimeScheme.cycles(task, kernel).simulator()
            : task.simulator();
    RunScheme scheme =
        new RunScheme(kind, simulator, (long) plan.number("warm-up"))
            .tracking(plan.expression("importance"));
    RestartLevels levels = RestartLevels.from(plan);
    Rescheduler rescheduler = new Rescheduler(task.model(), task.question().target());
    long size = (long) plan.number(scheme.isTransient() ? "runs" : "stretch");
    return batch -> {
      Retrials trials = new Retrials(scheme, levels, rescheduler, batch);
      switch (kind) {
        case REPLICATIONS, CYCLES -> replicate(trials, kind, size, batch);
        case LONG_RUN -> runLong(trials, task.model(), scheme.warmUp(), size, batch);
        case RENEWALS -> renew(trials, task.model(), scheme.warmUp(), size, batch);
      }
    };
  }

  /** A mean time is the mean length of a cycle over the chance that it hits. */
  private static void replicate(Retrials trials, RunScheme.Kind kind, long runs, Batch batch) {
    for (long run = 0; run < runs; run++) {
      trials.restart();
      trials.advance(Long.MAX_VALUE);
      if (kind == RunScheme.Kind.CYCLES) {
        batch.observe(trials.main().time(), trials.takeScore());
      } else {
        batch.observe(trials.takeScore(), 1);
      }
    }
  }

  /**
   * A stretch is credited with the whole of the retrials that start in it. What the last of them
   * add beyond the end makes up for those that the warm-up did not start.
   */
  private static void runLong(
      Retrials trials, Model model, long warmUp, long stretch, Batch batch) {
    trials.skip(warmUp + Timetable.delay(model, warmUp, batch.random()));
    for (int i = 0; i < STRETCHES; i++) {
      trials.advance(stretch);
      batch.observe(trials.takeScore(), trials.takeExposure());
    }
  }

  /**
   * The mean time is the chance of outlasting the warm-up over the rate of hits after it. The
   * number of attempts at the warm-up estimates one over that chance.
   */
  private static void renew(Retrials trials, Model model, long warmUp, long stretch, Batch batch) {
    Trajectory main = trials.main();
    int attempts = 0;
    do {
      main.reset();
      trials.skip(warmUp + Timetable.delay(model, warmUp, batch.random()));
      attempts++;
    } while (main.fate() != Fate.OPEN);
    for (int i = 0; i < STRETCHES; i++) {
      double start = main.time();
      trials.advance(stretch);
      batch.observe(main.time() - start, attempts * trials.takeScore());
    }
  }
}
