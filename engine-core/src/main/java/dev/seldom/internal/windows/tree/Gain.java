package dev.seldom.internal.windows.tree;

import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.model.Question;
import dev.seldom.sim.Fate;

/** What a run has brought in between two looks, unweighted. */
final class Gain {
  private final boolean longRun;
  private final boolean rewardsValue;
  private final boolean rewardsTime;
  private final boolean exposesTime;

  double reward;
  double exposure;
  boolean escaped;

  Gain(Design design) {
    Question question = design.question();
    longRun = question.measure().isPresent();
    rewardsValue = question instanceof Question.MeanAt;
    rewardsTime = question.measure().filter(Question.LongRun::integrates).isPresent();
    exposesTime = question.measure().map(Question.LongRun::perTime).orElse(design.endless());
  }

  /** Reads all since the score was cleared at this time. */
  void ofSteps(Machine run, double start) {
    reward = longRun || rewardsValue ? run.reward() : run.fate() == Fate.HIT ? 1 : 0;
    exposure = longRun ? run.exposure() : exposesTime ? run.time() - start : 0;
    escaped = false;
  }

  /** The same without the last event, for which forced copies stand. */
  void beforeUnlikelyEvent(ForcibleMachine run, double start) {
    ofSteps(run, start);
    reward = rewardsTime ? reward : longRun ? run.rewardBeforeStep() : 0;
    exposure = exposesTime || !longRun ? exposure : run.exposureBeforeStep();
  }

  /** Reads the event of a single step, without the wait for it. */
  void ofEvent(Machine run) {
    ofSteps(run, run.time());
    reward = rewardsTime ? 0 : reward;
    exposure = exposesTime ? 0 : exposure;
  }
}
