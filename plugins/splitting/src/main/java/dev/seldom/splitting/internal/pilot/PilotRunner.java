package dev.seldom.splitting.internal.pilot;

import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import dev.seldom.splitting.internal.trial.Rescheduler;
import dev.seldom.splitting.internal.trial.RunScheme;
import dev.seldom.splitting.internal.trial.TrajectoryPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes one {@link PilotRun}. It sets its thresholds as it goes, and its effort is bounded. */
public final class PilotRunner {
  private static final int PROBES = 32;
  private static final double PASSING_SHARE = 0.25;

  /** A trial is given up once it is this many times less likely to get back than to have come. */
  private static final double HOPELESS = Math.exp(4);

  /** A stage settles for few successes after this many events, and for none after five times it. */
  private static final long STAGE_EVENTS = 600_000;

  private static final int FEW = 12;
  private static final long MOST_EVENTS = 60_000_000;
  private static final int MOST_STAGES = 2000;
  private static final double SMALLEST_REACH = 1e-290;

  private final RunScheme scheme;
  private final StateFeatures features;
  private final Rescheduler rescheduler;
  private final int successes;
  private final double leastReach;
  private final Work work;
  private final Trajectory run;
  private final List<PilotStage> stages = new ArrayList<>();
  private TrajectoryPool entered;
  private TrajectoryPool entering;
  private long plainRuns = 1;

  /**
   * What all the pilot runs of a calibration share.
   *
   * @param successes how many to gather at each level
   * @param leastReach the chance of a level at which to give up
   */
  public record Setup(
      RunScheme scheme,
      StateFeatures features,
      Rescheduler rescheduler,
      int successes,
      double leastReach) {}

  PilotRunner(Setup setup, RunScheme tracking, Work work) {
    scheme = tracking;
    features = setup.features();
    rescheduler = setup.rescheduler();
    successes = setup.successes();
    leastReach = Math.max(setup.leastReach(), SMALLEST_REACH);
    this.work = work;
    run = work.start(scheme.simulator());
    entered = new TrajectoryPool(scheme.simulator(), work);
    entering = new TrajectoryPool(scheme.simulator(), work);
  }

  PilotRun run() {
    TypicalValues typical = TypicalValues.measure(scheme, work);
    PilotStage approach = new PilotStage();
    PilotStage last = approach;
    PilotStage next = approach(typical, approach);
    double found = approach.hitChance();
    long events = approach.events;
    while (!next.entries.isEmpty() && next.reach > found / 2) {
      if (events > MOST_EVENTS || stages.size() > MOST_STAGES || next.reach < leastReach) {
        break;
      }
      last = next;
      stages.add(last);
      next = runStage(last, floor(typical, last));
      found += last.hitChance();
      events += last.events;
    }
    double unexplored = next.entries.isEmpty() ? last.reach / last.trials : next.reach;
    List<PilotStage.Entry> children = List.of();
    for (int i = stages.size() - 1; i >= 0; i--) {
      stages.get(i).appraise(children);
      children = stages.get(i).entries;
    }
    return new PilotRun(typical, approach, plainRuns, List.copyOf(stages), !(unexplored < found));
  }

  /** Simulates plainly, and gathers the first level's entries, one from each excursion. */
  private PilotStage approach(TypicalValues typical, PilotStage approach) {
    PilotStage next = new PilotStage();
    run.advance(scheme.warmUp());
    double floor = Math.nextUp(typical.base());
    while (goesOn(approach, next)) {
      plainRuns += RunScheme.renew(run) ? 1 : 0;
      run.clearScore();
      if (run.importance() < typical.first()) {
        approach.events += 1 + run.advance(Double.NEGATIVE_INFINITY, typical.first(), STAGE_EVENTS);
      }
      if (scheme.score(run) > 0) {
        approach.hits++;
      } else if (hasPassed(typical.first())) {
        enter(next, -1);
      }
      if (run.importance() >= floor) {
        approach.events += run.advance(floor, Double.POSITIVE_INFINITY, STAGE_EVENTS);
      }
    }
    approach.trials = Math.max(1, next.entries.size());
    return next;
  }

  /** Runs trials from a stage's entries in turn, and gives the next stage. */
  private PilotStage runStage(PilotStage stage, double floor) {
    TrajectoryPool spare = entered;
    entered = entering;
    entering = spare;
    double ceiling = nextThreshold(stage, floor);
    PilotStage next = new PilotStage();
    while (goesOn(stage, next)) {
      int parent = (int) (stage.trials++ % stage.entries.size());
      PilotStage.Entry entry = stage.entries.get(parent);
      entry.trials++;
      launch(parent);
      if (run.importance() < ceiling) {
        stage.events += Math.max(1, run.advance(floor, ceiling, STAGE_EVENTS));
      }
      if (scheme.score(run) > 0) {
        entry.hits++;
        stage.hits++;
      } else if (hasPassed(ceiling)) {
        enter(next, parent);
      }
    }
    next.reach = stage.reach * next.entries.size() / stage.trials;
    return next;
  }

  private boolean goesOn(PilotStage stage, PilotStage next) {
    int found = stage.hits + next.entries.size();
    return found < successes && stage.events < (found < FEW ? 5 : 1) * STAGE_EVENTS;
  }

  private boolean hasPassed(double ceiling) {
    return run.fate() == Fate.OPEN && TypicalValues.requireNumber(run.importance()) >= ceiling;
  }

  /** The importance that about a quarter of the trials reach, or else any rise at all. */
  private double nextThreshold(PilotStage stage, double floor) {
    double[] peaks = new double[PROBES];
    long events = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      launch(probe * stage.entries.size() / PROBES);
      long limit = events + STAGE_EVENTS / PROBES;
      do {
        peaks[probe] = run.importance();
        events += 1 + run.advance(floor, Math.nextUp(peaks[probe]), limit - events);
      } while (events < limit && scheme.score(run) == 0 && hasPassed(Math.nextUp(peaks[probe])));
    }
    Arrays.sort(peaks);
    return Math.max(peaks[(int) ((1 - PASSING_SHARE) * PROBES)], Math.nextUp(stage.threshold()));
  }

  private double floor(TypicalValues typical, PilotStage stage) {
    for (int i = stages.size() - 2; i >= 0; i--) {
      if (stages.get(i).reach > HOPELESS * stage.reach) {
        return Math.nextUp(stages.get(i).threshold());
      }
    }
    return Math.nextUp(typical.base());
  }

  private void launch(int entry) {
    run.copyFrom(entered.get(entry));
    run.clearScore();
    rescheduler.apply(run);
    work.charge(rescheduler.cost());
  }

  private void enter(PilotStage next, int parent) {
    entering.get(next.entries.size()).copyFrom(run);
    next.add(new PilotStage.Entry(run.importance(), features.read(run), parent));
  }
}
