package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.Question;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Batch;
import dev.seldom.spi.Work;

/**
 * A walk by {@link Excursions}. The plain run gives the exposure, and the reward of usual states.
 */
final class ExcursionWalk extends WeightedWalk {
  private static final int STRETCHES = 16;
  private static final int SHORTEST_STRETCH = 1000;
  private static final int EFFORT_PER_STEERED_STEP = 8;

  /** A measure may hold a run away from the usual states and from any reward. It is then let go. */
  private static final int LONGEST_STEERING = 1_000_000;

  private final Excursions excursions;
  private final boolean meanTime;
  private final Work work;
  private final Excursions.MainRun main;
  private final Trajectory steered;

  ExcursionWalk(EpisodicTask episodes, Excursions excursions, ChangeOfMeasure measure, Work work) {
    this.excursions = excursions;
    this.work = work;
    meanTime = episodes.original() instanceof Question.MeanTimeTo;
    Simulator simulator = episodes.simulatorWithDistance().withMeasure(measure);
    main = new Excursions.MainRun(excursions, simulator, work);
    steered = work.start(simulator);
  }

  @Override
  public double attempt() {
    main.beginNext(steered);
    return steerToReward() ? steered.logWeight() : LOG_ZERO;
  }

  /**
   * Observes several stretches of the plain run. A mean time is that of a warm-up, plus the chance
   * of outlasting it over the rate of hits after it.
   */
  @Override
  public void observe(Batch batch) {
    if (excursions.warmUp() == 0) {
      main.warmUp();
      steps += 1 + main.run.advance(Long.MAX_VALUE);
      batch.observe(main.run.reward(), 1);
      return;
    }
    if (main.run.fate() != Fate.OPEN) {
      main.warmUp();
    }
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      observeStretch(batch);
    }
    // One run to a batch, so that its stretches can show a warm-up that is too short.
    steps += 2 * STEPS_PER_BATCH;
  }

  private void observeStretch(Batch batch) {
    Trajectory run = main.run;
    double began = run.time();
    double reward = 0;
    double exposure = 0;
    long length = Math.max(SHORTEST_STRETCH, excursions.warmUp() / STRETCHES);
    for (long step = 0; step < length && run.fate() == Fate.OPEN; step++, steps++) {
      boolean wasUsual = Excursions.isUsual(run);
      run.clearScore();
      run.step();
      exposure += run.exposure();
      reward += wasUsual ? rewardOf(run) : 0;
      if (wasUsual && !Excursions.isUsual(run) && run.fate() == Fate.OPEN) {
        reward += rewardOfExcursion();
      }
    }
    if (meanTime) {
      batch.observe(main.timeOfAttempts * reward + run.time() - began, main.attempts * reward);
    } else {
      batch.observe(reward, exposure);
    }
  }

  private double rewardOfExcursion() {
    main.begin(steered);
    if (!steerToReward()) {
      return 0;
    }
    steered.steer(false);
    while (isUnderWay()) {
      steered.step();
      steps++;
    }
    return Math.exp(steered.logWeight()) * rewardOf(steered);
  }

  private boolean steerToReward() {
    steps++;
    for (int step = 0; isUnderWay() && !Excursions.hasScored(steered); step++, steps++) {
      steered.steer(step < LONGEST_STEERING);
      steered.step();
      work.charge(EFFORT_PER_STEERED_STEP);
    }
    return Excursions.hasScored(steered);
  }

  private boolean isUnderWay() {
    return steered.fate() == Fate.OPEN && !Excursions.isUsual(steered);
  }

  private double rewardOf(Trajectory run) {
    return meanTime ? (run.fate() == Fate.HIT ? 1 : 0) : run.reward();
  }
}
