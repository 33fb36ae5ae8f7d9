package dev.seldom.splitting.internal.restart;

import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import dev.seldom.splitting.internal.trial.Rescheduler;
import dev.seldom.splitting.internal.trial.RunScheme;
import dev.seldom.splitting.internal.trial.TrajectoryPool;
import java.util.random.RandomGenerator;

/**
 * Runs a main trial with the tree of its retrials, depth first. A run waits where it split, so it
 * serves as the saved state, and the tree needs one trajectory for each generation.
 */
final class Retrials {
  private final RunScheme scheme;
  private final RestartLevels levels;
  private final Rescheduler rescheduler;
  private final Work work;
  private final RandomGenerator random;
  private final TrajectoryPool pool;
  private final Trajectory main;
  private int mainLevel;
  private double score;
  private double exposure;

  /**
   * Starts a main trial at time 0.
   *
   * @param scheme one that tracks the importance function
   */
  Retrials(RunScheme scheme, RestartLevels levels, Rescheduler rescheduler, Work work) {
    this.scheme = scheme;
    this.levels = levels;
    this.rescheduler = rescheduler;
    this.work = work;
    random = work.random();
    pool = new TrajectoryPool(scheme.simulator(), work);
    main = work.start(scheme.simulator());
  }

  Trajectory main() {
    return main;
  }

  /** Puts the main trial back to time 0, where it splits as if it had just risen from level 0. */
  void restart() {
    main.reset();
    score += scheme.score(main);
    mainLevel = move(main, 0, 0);
  }

  /** Takes the main trial on without retrials or score, until it is decided at the latest. */
  void skip(long events) {
    for (long left = events; left > 0 && main.fate() == Fate.OPEN; ) {
      mainLevel = levels.levelAfter(mainLevel, main.importance());
      left -= main.advance(levels.floor(mainLevel), levels.threshold(mainLevel + 1), left);
    }
    mainLevel = levels.levelAfter(mainLevel, main.importance());
  }

  /** Takes the main trial on until it is decided at the latest, and finishes all its retrials. */
  void advance(long events) {
    for (long left = events; left > 0 && main.fate() == Fate.OPEN; ) {
      left -= stay(main, mainLevel, left);
      exposure += main.exposure();
      mainLevel = move(main, mainLevel, 0);
    }
  }

  /** The weighted score of all trials since the last call. */
  double takeScore() {
    double taken = score;
    score = 0;
    return taken;
  }

  /** The main trial's exposure since the last call. */
  double takeExposure() {
    double taken = exposure;
    exposure = 0;
    return taken;
  }

  /** Simulates a run for as long as it keeps its level, and scores that at the level's weight. */
  private long stay(Trajectory run, int level, long events) {
    run.clearScore();
    long fired = run.advance(levels.floor(level), levels.threshold(level + 1), events);
    double found = scheme.score(run);
    if (found != 0) {
      score += found / levels.oversampling(level);
    }
    return fired;
  }

  /** Gives a run's new level, after finishing the retrials that a rise calls for. */
  private int move(Trajectory run, int from, int generation) {
    int to = levels.levelAfter(from, run.importance());
    if (to > from && run.fate() == Fate.OPEN) {
      split(run, from, to, generation);
    }
    return to;
  }

  /**
   * Makes up the numbers for every level crossed. The runs are ranked, the splitting one first, and
   * a level is owed those up to its share. One random offset rounds all the shares without bias.
   */
  private void split(Trajectory run, int from, int to, int generation) {
    double unit = levels.oversampling(from);
    int home = from + 1;
    for (double rank = 1 + random.nextDouble(); rank * unit < levels.oversampling(to); rank++) {
      while (rank * unit >= levels.oversampling(home)) {
        home++;
      }
      Trajectory retrial = pool.get(generation);
      retrial.copyFrom(run);
      rescheduler.apply(retrial);
      work.charge(rescheduler.cost());
      for (int level = to; level >= home && retrial.fate() == Fate.OPEN; ) {
        stay(retrial, level, Long.MAX_VALUE);
        level = move(retrial, level, generation + 1);
      }
    }
  }
}
