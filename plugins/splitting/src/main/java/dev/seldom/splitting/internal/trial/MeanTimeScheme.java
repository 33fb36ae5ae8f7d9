package dev.seldom.splitting.internal.trial;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.Regeneration;

/** Turns a mean time to a rare target into a ratio whose denominator splitting can estimate. */
public final class MeanTimeScheme {
  private static final long TRIAL_EVENTS = 200_000;
  private static final int FEWEST_CYCLES = 200;

  /** Renewals count only while the target is at least this many warm-ups away. */
  private static final int WARM_UPS_WITHOUT_HIT = 200;

  private static final long SHORTEST_WARM_UP = 20_000;

  private MeanTimeScheme() {}

  /**
   * Cycles where they are short, which is exact. Otherwise renewals, which neglect the time that
   * the model takes to forget its start. Where plain runs hit too soon for that, cycles all the
   * same: at worst each lasts until the target.
   */
  public static RunScheme choose(Task task, Pilot pilot, Kernel kernel) {
    RunScheme cycles = cycles(task, kernel);
    if (endsOften(pilot.start(cycles.simulator())) || hitsSoon(task, pilot, SHORTEST_WARM_UP)) {
      return cycles;
    }
    // A model that ages has no steady rate of hits, and its warm-up shows that.
    long warmUp = Math.max(SHORTEST_WARM_UP, pilot.warmUp());
    return warmUp > SHORTEST_WARM_UP && hitsSoon(task, pilot, warmUp)
        ? cycles
        : new RunScheme(RunScheme.Kind.RENEWALS, task.simulator(), warmUp);
  }

  /** A return to the initial state ends a cycle only if no clock that runs there has a memory. */
  public static RunScheme cycles(Task task, Kernel kernel) {
    Model model = task.model();
    Expr back = Regeneration.isAtEveryReturn(model) ? Regeneration.returnTo(model) : Expr.of(0);
    Question cycle = Question.reach(task.question().target()).before(back);
    return new RunScheme(
        RunScheme.Kind.CYCLES, kernel.simulator(task.model(), cycle).withRealTimes(), 0);
  }

  private static boolean endsOften(Trajectory run) {
    long events = 0;
    for (int cycles = 0; cycles < FEWEST_CYCLES; cycles++) {
      events += run.advance(TRIAL_EVENTS - events);
      if (!RunScheme.renew(run)) {
        return false;
      }
    }
    return true;
  }

  private static boolean hitsSoon(Task task, Pilot pilot, long warmUp) {
    Trajectory run = pilot.start(task.simulator());
    run.advance(WARM_UPS_WITHOUT_HIT * warmUp);
    return run.fate() != Fate.OPEN;
  }
}
