package dev.seldom.splitting.internal.trial;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.sim.Trajectory;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;

/** Gives a copy of a run a future of its own, by redrawing the times that bear on the target. */
public final class Rescheduler {
  /** Beyond the nearest few clocks, a redraw costs more than the independence is worth. */
  private static final int MOST_CLOCKS = 16;

  private final boolean everything;
  private final int[] clocks;
  private final long cost;

  public Rescheduler(Model model, Expr target) {
    everything = model.behavior().isPresent();
    // Two laws with atoms can tie, and a clock's age does not tell whether it lost such a tie.
    // A time of 0 ties with the event that starts it.
    boolean ties =
        model.clocks().stream().filter(Rescheduler::hasAtoms).count() > 1
            || model.clocks().stream()
                .flatMap(c -> c.law().stream())
                .anyMatch(law -> !law.hasDensity() && law.logSurvival(0) < 0);
    clocks =
        ConeOfInfluence.of(model, target).thenTheRest(model).clocks().stream()
            .filter(c -> !model.isMarkovian() && !(ties && hasAtoms(model.clocks().get(c))))
            .limit(MOST_CLOCKS)
            .mapToInt(Integer::intValue)
            .toArray();
    cost =
        1L + model.clocks().size() / 16 + (everything ? model.clocks().size() + 4 : clocks.length);
  }

  private static boolean hasAtoms(Clock clock) {
    return clock.law().filter(law -> !law.hasDensity()).isPresent();
  }

  public void apply(Trajectory copy) {
    if (everything) {
      copy.reschedule();
    } else {
      for (int clock : clocks) {
        copy.reschedule(clock);
      }
    }
  }

  /** The effort of a copy and its redraw, in plain events. */
  public long cost() {
    return cost;
  }
}
