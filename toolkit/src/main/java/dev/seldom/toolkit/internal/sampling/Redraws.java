package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import java.util.List;

/** Tells which pending times a copy of a run may draw anew, given their ages. */
public final class Redraws {
  private Redraws() {}

  /**
   * Those of these clocks that can be redrawn without bias. Two laws with atoms can tie, and a
   * clock's age does not tell whether it lost such a tie. A time of 0 ties with the event that
   * starts it.
   */
  public static List<Integer> safeClocks(Model model, List<Integer> clocks) {
    boolean ties =
        model.clocks().stream().filter(Redraws::hasAtoms).count() > 1
            || model.clocks().stream()
                .flatMap(c -> c.law().stream())
                .anyMatch(law -> !law.hasDensity() && law.logSurvival(0) < 0);
    return clocks.stream().filter(c -> !(ties && hasAtoms(model.clocks().get(c)))).toList();
  }

  private static boolean hasAtoms(Clock clock) {
    return clock.law().filter(law -> !law.hasDensity()).isPresent();
  }
}
