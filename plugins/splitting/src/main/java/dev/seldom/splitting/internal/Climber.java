package dev.seldom.splitting.internal;

import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes one {@link Climb}. It sets its thresholds as it goes, and its effort is bounded. */
final class Climber {
  private static final int SCOUTS = 32;
  private static final double PASSING_SHARE = 0.25;

  /** A trial is given up once it is this many times less likely to get back than to have come. */
  private static final double HOPELESS = Math.exp(4);

  /** A stage settles for few successes after this many events, and for none after five times it. */
  private static final long PATIENCE = 600_000;

  private static final int FEW = 12;
  private static final long MOST_EVENTS = 60_000_000;
  private static final int MOST_STAGES = 2000;
  private static final double SMALLEST_REACH = 1e-290;
  private static final int STATES_KEPT = 3;

  private final Course course;
  private final Features features;
  private final Redraw redraw;
  private final int width;
  private final double leastReach;
  private final Work work;
  private final Trajectory run;
  private final List<Stage> stages = new ArrayList<>();
  private Pool entered;
  private Pool entering;
  private long runs = 1;

  /**
   * What all the climbs of a survey share.
   *
   * @param course one that tracks the importance function
   * @param width how many successes to gather at each level
   * @param leastReach the chance of a level at which to give up
   */
  record Brief(Course course, Features features, Redraw redraw, int width, double leastReach) {}

  Climber(Brief brief, Work work) {
    course = brief.course();
    features = brief.features();
    redraw = brief.redraw();
    width = brief.width();
    leastReach = Math.max(brief.leastReach(), SMALLEST_REACH);
    this.work = work;
    run = work.start(course.simulator());
    entered = new Pool(course.simulator(), work);
    entering = new Pool(course.simulator(), work);
  }

  Climb climb() {
    Foothills foothills = Foothills.explore(course, work);
    Stage approach = new Stage();
    Stage last = approach;
    Stage next = approach(foothills, approach);
    double found = approach.hitChance();
    long events = approach.events;
    while (!next.entries.isEmpty() && next.reach > found / 2) {
      if (events > MOST_EVENTS || stages.size() > MOST_STAGES || next.reach < leastReach) {
        break;
      }
      last = next;
      stages.add(last);
      next = ascend(last, floor(foothills, last));
      found += last.hitChance();
      events += last.events;
    }
    double unexplored = next.entries.isEmpty() ? last.reach / last.trials : next.reach;
    List<Stage.Entry> children = List.of();
    for (int i = stages.size() - 1; i >= 0; i--) {
      stages.get(i).appraise(children);
      children = stages.get(i).entries;
    }
    return new Climb(foothills, approach, runs, List.copyOf(stages), !(unexplored < found));
  }

  /** Simulates plainly, and gathers the first level's entries, one from each excursion. */
  private Stage approach(Foothills foothills, Stage approach) {
    Stage next = new Stage();
    run.advance(course.warmUp());
    double floor = Math.nextUp(foothills.base());
    while (goesOn(approach, next)) {
      runs += Course.renew(run) ? 1 : 0;
      run.clearScore();
      if (run.importance() < foothills.first()) {
        approach.events += 1 + run.advance(Double.NEGATIVE_INFINITY, foothills.first(), PATIENCE);
      }
      keepState(approach);
      if (course.score(run) > 0) {
        approach.hits++;
      } else if (hasPassed(foothills.first())) {
        enter(next, -1);
      }
      if (run.importance() >= floor) {
        approach.events += run.advance(floor, Double.POSITIVE_INFINITY, PATIENCE);
      }
    }
    approach.trials = Math.max(1, next.entries.size());
    return next;
  }

  /** Runs trials from a stage's entries in turn, and gives the next stage. */
  private Stage ascend(Stage stage, double floor) {
    Pool spare = entered;
    entered = entering;
    entering = spare;
    double ceiling = scout(stage, floor);
    Stage next = new Stage();
    while (goesOn(stage, next)) {
      int parent = (int) (stage.trials++ % stage.entries.size());
      Stage.Entry entry = stage.entries.get(parent);
      entry.trials++;
      launch(parent);
      keepState(stage);
      if (run.importance() < ceiling) {
        stage.events += Math.max(1, run.advance(floor, ceiling, PATIENCE));
      }
      if (course.score(run) > 0) {
        entry.hits++;
        stage.hits++;
      } else if (hasPassed(ceiling)) {
        enter(next, parent);
      }
    }
    next.reach = stage.reach * next.entries.size() / stage.trials;
    return next;
  }

  private boolean goesOn(Stage stage, Stage next) {
    int successes = stage.hits + next.entries.size();
    return successes < width && stage.events < (successes < FEW ? 5 : 1) * PATIENCE;
  }

  private boolean hasPassed(double ceiling) {
    return run.fate() == Fate.OPEN && Foothills.requireNumber(run.importance()) >= ceiling;
  }

  /** The importance that about a quarter of the trials reach, or else any rise at all. */
  private double scout(Stage stage, double floor) {
    double[] peaks = new double[SCOUTS];
    long events = 0;
    for (int scout = 0; scout < SCOUTS; scout++) {
      launch(scout * stage.entries.size() / SCOUTS);
      long limit = events + PATIENCE / SCOUTS;
      do {
        peaks[scout] = run.importance();
        events += 1 + run.advance(floor, Math.nextUp(peaks[scout]), limit - events);
      } while (events < limit && course.score(run) == 0 && hasPassed(Math.nextUp(peaks[scout])));
    }
    Arrays.sort(peaks);
    return Math.max(peaks[(int) ((1 - PASSING_SHARE) * SCOUTS)], Math.nextUp(stage.threshold()));
  }

  private double floor(Foothills foothills, Stage stage) {
    for (int i = stages.size() - 2; i >= 0; i--) {
      if (stages.get(i).reach > HOPELESS * stage.reach) {
        return Math.nextUp(stages.get(i).threshold());
      }
    }
    return Math.nextUp(foothills.base());
  }

  private void launch(int entry) {
    run.copyFrom(entered.get(entry));
    run.clearScore();
    redraw.apply(run);
    work.charge(redraw.cost());
  }

  private void enter(Stage next, int parent) {
    entering.get(next.entries.size()).copyFrom(run);
    next.add(new Stage.Entry(run.importance(), features.read(run), parent));
  }

  private void keepState(Stage stage) {
    if (stage.states.size() < STATES_KEPT) {
      stage.states.add(features.variables(run));
    }
  }
}
