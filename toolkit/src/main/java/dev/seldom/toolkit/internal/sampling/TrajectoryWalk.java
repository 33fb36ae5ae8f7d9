package dev.seldom.toolkit.internal.sampling;

import static dev.seldom.toolkit.internal.sampling.LogWeights.logSum;

import dev.seldom.model.Question;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;

/** A walk on any model. The trajectory reschedules the clocks and keeps the likelihood ratio. */
final class TrajectoryWalk extends CycleWalk {
  private static final int EFFORT_PER_STEERED_STEP = 8;

  private final EpisodicTask episodes;
  private final Work work;
  private final Trajectory steered;
  private final Trajectory plain;
  private final Trajectory fromOriginalStart;
  private double logReward;

  TrajectoryWalk(EpisodicTask episodes, ChangeOfMeasure measure, Work work) {
    super(episodes.original());
    this.episodes = episodes;
    this.work = work;
    steered = work.start(episodes.simulator().withMeasure(measure));
    plain = work.start(episodes.simulator());
    fromOriginalStart = work.start(episodes.originalSimulator());
  }

  @Override
  public double attempt() {
    return steerToTarget() ? steered.logWeight() : LOG_ZERO;
  }

  @Override
  SteeredCycle steeredCycle() {
    if (!steerToTarget()) {
      return new SteeredCycle(logReward, LOG_ZERO);
    }
    steered.steer(false);
    steered.clearScore();
    finishCycle(steered, false);
    return new SteeredCycle(
        logSum(logReward, steered.logWeight() + Math.log(steered.reward())),
        steered.logWeight() + Math.log(steered.exposure()));
  }

  @Override
  double logHoldsAt() {
    if (!steerToTarget()) {
      return LOG_ZERO;
    }
    steered.steer(false);
    steps += steered.advance(Long.MAX_VALUE);
    return steered.fate() == Fate.HIT ? steered.logWeight() : LOG_ZERO;
  }

  @Override
  double plainCycle() {
    plain.reset();
    finishCycle(plain, true);
    return episodes.original() instanceof Question.LongRun ? plain.exposure() : plain.time();
  }

  @Override
  LeadIn leadIn() {
    fromOriginalStart.reset();
    if (!episodes.endsCycle(fromOriginalStart)) {
      finishCycle(fromOriginalStart, false);
    }
    return new LeadIn(fromOriginalStart.time(), fromOriginalStart.fate() != Fate.HIT);
  }

  /** The simulator's importance function is the target, so that any question can see it hold. */
  private boolean steerToTarget() {
    steered.reset();
    logReward = LOG_ZERO;
    steps++;
    work.count(0);
    boolean longRun = episodes.original() instanceof Question.LongRun;
    boolean open = steered.fate() == Fate.OPEN;
    while (open && steered.importance() == 0) {
      open = steered.step();
      steps++;
      work.charge(EFFORT_PER_STEERED_STEP);
      if (longRun && steered.reward() > 0) {
        logReward = logSum(logReward, steered.logWeight() + Math.log(steered.reward()));
        steered.clearScore();
      }
      if (open && episodes.endsCycle(steered)) {
        return false;
      }
    }
    return open || steered.fate() == Fate.HIT;
  }

  private void finishCycle(Trajectory trajectory, boolean untilTarget) {
    while (trajectory.fate() != Fate.HIT && !(untilTarget && trajectory.importance() != 0)) {
      boolean open = trajectory.step();
      steps++;
      if (trajectory.fate() != Fate.HIT && (!open || trajectory.lastClock() < 0)) {
        throw standstill();
      }
      if (episodes.endsCycle(trajectory)) {
        return;
      }
    }
  }
}
