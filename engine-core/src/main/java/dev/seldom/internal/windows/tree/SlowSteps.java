package dev.seldom.internal.windows.tree;

import dev.seldom.spi.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The steps that are forced instead of waited for, and the times that a copy redraws.
 *
 * @param clocks those that are slow
 * @param outcomes the rare outcomes, each as its clock and then its index
 * @param redrawn the clocks whose pending times decide what comes next, the nearest first
 * @param choices whether a behavior's rare choices are forced
 * @param eventRate a behavior's events are slow below this rate
 */
public record SlowSteps(
    List<Integer> clocks,
    List<Integer> outcomes,
    List<Integer> redrawn,
    boolean choices,
    double eventRate) {
  public static SlowSteps from(Plan plan) {
    return new SlowSteps(
        integers(plan, "slow.clocks"),
        integers(plan, "slow.outcomes"),
        integers(plan, "redrawn"),
        plan.number("slow.choices") != 0,
        plan.number("slow.events"));
  }

  public Plan addTo(Plan plan) {
    return plan.with("slow.clocks", array(clocks))
        .with("slow.outcomes", array(outcomes))
        .with("redrawn", array(redrawn))
        .with("slow.choices", choices ? 1 : 0)
        .with("slow.events", eventRate);
  }

  /** Whether there is anything to force. */
  public boolean exist() {
    return !clocks.isEmpty() || haveRareDraws() || eventRate > 0;
  }

  /** Whether a clock is slow, or has a rare outcome. */
  public boolean involves(int clock) {
    return clocks.contains(clock)
        || IntStream.range(0, outcomes.size() / 2)
            .anyMatch(pair -> outcomes.get(2 * pair) == clock);
  }

  boolean haveRareDraws() {
    return choices || !outcomes.isEmpty();
  }

  static int[] array(List<Integer> integers) {
    return integers.stream().mapToInt(Integer::intValue).toArray();
  }

  private static List<Integer> integers(Plan plan, String name) {
    return Arrays.stream(plan.integers(name)).boxed().toList();
  }
}
