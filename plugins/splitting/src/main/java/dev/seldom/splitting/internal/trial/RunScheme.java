package dev.seldom.splitting.internal.trial;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;

/**
 * How plain runs of a model answer a question, and so what splitting starts from.
 *
 * @param warmUp the events to skip at the start of a long run
 */
public record RunScheme(Kind kind, Simulator simulator, long warmUp) {
  /** Saved plans hold these names. */
  public enum Kind {
    /** Independent runs, each until it is decided. */
    REPLICATIONS,
    /** One endless run. */
    LONG_RUN,
    /** For a mean time: runs until the target, or until the model is as it was at the start. */
    CYCLES,
    /** For a mean time: one endless run, which starts anew whenever it hits the target. */
    RENEWALS
  }

  /** The same scheme, with this importance function tracked. */
  public RunScheme tracking(Expr importance) {
    return new RunScheme(kind, simulator.withImportance(importance), warmUp);
  }

  /** Whether runs are looked at from time 0 on, rather than after a warm-up. */
  public boolean isTransient() {
    return kind == Kind.REPLICATIONS || kind == Kind.CYCLES;
  }

  /** What a run has met of the rare event since its score was cleared. */
  public double score(Trajectory run) {
    if (kind == Kind.LONG_RUN) {
      return run.reward();
    }
    if (kind == Kind.CYCLES && run.fate() == Fate.MISSED && run.lastClock() < 0) {
      throw new InputException(
          "the model can come to a standstill before the target holds, so the mean time is infinite",
          "Ask for the probability of reaching the target instead");
    }
    return run.fate() == Fate.HIT ? 1 : 0;
  }

  /** Starts a run anew if it is decided, and says whether it was. */
  public static boolean renew(Trajectory run) {
    boolean decided = run.fate() != Fate.OPEN;
    if (decided) {
      run.reset();
    }
    return decided;
  }
}
