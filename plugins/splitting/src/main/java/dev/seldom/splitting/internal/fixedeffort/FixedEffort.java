package dev.seldom.splitting.internal.fixedeffort;

import dev.seldom.model.Question;
import dev.seldom.run.Table;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Batch;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.splitting.internal.importance.ImportanceOptions;
import dev.seldom.splitting.internal.importance.ImportanceSelection;
import dev.seldom.splitting.internal.pilot.Calibration;
import dev.seldom.splitting.internal.trial.Rescheduler;
import dev.seldom.splitting.internal.trial.RunScheme;
import dev.seldom.splitting.internal.trial.TrajectoryPool;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Fixed-effort splitting (Garvels and Kroese): a set number of trials at each level, from the
 * states in which the trials before them entered it. A batch is one pass through all the levels.
 */
public final class FixedEffort implements Sampler {
  private static final Option<Integer> TRIALS =
      Option.integer("trials", 0, 0, 100_000_000, "trials at each level; 0 finds them by a pilot");

  /** The entries to aim for at each level, for each level that there is. */
  private static final int ENTRIES_PER_LEVEL = 4;

  private static final int FEWEST_ENTRIES = 100;
  private static final int MOST_ENTRIES_KEPT = 4000;
  private static final double MOST_TRIALS = 1e8;

  private final Extensions extensions;

  @Inject
  FixedEffort(Extensions extensions) {
    this.extensions = extensions;
  }

  @Override
  public String name() {
    return "fixed-effort";
  }

  @Override
  public Entry entry(Task task) {
    return Entry.LAST_RESORT;
  }

  @Override
  public String summary() {
    return "Splitting with a set number of trials at each level, for transient probabilities";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        ImportanceOptions.IMPORTANCE, ImportanceOptions.THRESHOLDS, ImportanceOptions.FIT, TRIALS);
  }

  @Override
  public Optional<String> declines(Task task) {
    return task.question() instanceof Question.Reach || task.question() instanceof Question.HoldsAt
        ? Optional.empty()
        : Optional.of("it answers only 'reach' and 'holds' questions");
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    ImportanceOptions given = ImportanceOptions.of(task);
    RunScheme scheme = new RunScheme(RunScheme.Kind.REPLICATIONS, task.simulator(), 0);
    Calibration calibration =
        new ImportanceSelection(task, pilot, scheme, given).select(extensions);
    double[] thresholds = given.thresholdsOr(calibration.thresholds());
    double entries = Math.max(FEWEST_ENTRIES, ENTRIES_PER_LEVEL * thresholds.length);
    int[] trials = new int[thresholds.length + 1];
    List<List<Double>> rows = new ArrayList<>();
    double reached = 1;
    for (int level = 0; level < trials.length; level++) {
      double next =
          level < thresholds.length
              ? calibration.chanceOf(thresholds[level])
              : calibration.chanceOfHit();
      double wanted = next > 0 ? entries * Math.max(1, reached / next) : entries;
      trials[level] =
          task.option(TRIALS) > 0 ? task.option(TRIALS) : (int) Math.min(wanted, MOST_TRIALS);
      if (level > 0) {
        rows.add(List.of(thresholds[level - 1], reached, (double) trials[level]));
      }
      reached = next;
    }
    List<String> columns = List.of("importance", "probability", "trials");
    pilot.show(new Table("Levels", Table.Shape.CURVE, columns, rows));
    return Plan.empty()
        .with("importance", calibration.importance())
        .with("thresholds", thresholds)
        .with("trials", trials);
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    Simulator simulator = task.simulator().withImportance(plan.expression("importance"));
    double[] thresholds = plan.numbers("thresholds");
    int[] trials = plan.integers("trials");
    Rescheduler rescheduler = new Rescheduler(task.model(), task.question().target());
    return batch ->
        batch.observe(new LevelPass(simulator, rescheduler, batch).run(thresholds, trials), 1);
  }

  /** One pass through the levels. */
  private static final class LevelPass {
    private final Rescheduler rescheduler;
    private final Batch batch;
    private final Trajectory run;
    private TrajectoryPool entered;
    private TrajectoryPool entering;

    LevelPass(Simulator simulator, Rescheduler rescheduler, Batch batch) {
      this.rescheduler = rescheduler;
      this.batch = batch;
      run = batch.start(simulator);
      entered = new TrajectoryPool(simulator, batch);
      entering = new TrajectoryPool(simulator, batch);
    }

    /**
     * A hit counts with the weight of the level that it came from. An entry that is past the next
     * threshold already passes on as it is, so no level's factor is left out.
     */
    double run(double[] thresholds, int[] trials) {
      double estimate = 0;
      double weight = 1;
      int entries = 1;
      for (int level = 0; level < trials.length && entries > 0; level++) {
        double ceiling = level < thresholds.length ? thresholds[level] : Double.POSITIVE_INFINITY;
        int offset = batch.random().nextInt(entries);
        int passes = 0;
        weight /= trials[level];
        for (int trial = 0; trial < trials[level]; trial++) {
          start(level, (offset + trial) % entries);
          while (run.fate() == Fate.OPEN
              && !(level < thresholds.length && run.importance() >= ceiling)) {
            run.advance(Double.NEGATIVE_INFINITY, ceiling, Long.MAX_VALUE);
          }
          if (run.fate() == Fate.HIT) {
            estimate += weight;
          } else if (run.fate() == Fate.OPEN) {
            keep(passes++);
          }
        }
        weight *= passes;
        entries = Math.min(passes, MOST_ENTRIES_KEPT);
        TrajectoryPool spare = entered;
        entered = entering;
        entering = spare;
      }
      return estimate;
    }

    private void start(int level, int entry) {
      if (level == 0) {
        run.reset();
      } else {
        run.copyFrom(entered.get(entry));
        rescheduler.apply(run);
      }
      batch.charge(rescheduler.cost());
    }

    /** Reservoir sampling, which bounds the memory and keeps each entry with the same chance. */
    private void keep(int earlier) {
      int place = earlier < MOST_ENTRIES_KEPT ? earlier : batch.random().nextInt(earlier + 1);
      if (place < MOST_ENTRIES_KEPT) {
        entering.get(place).copyFrom(run);
      }
    }
  }
}
