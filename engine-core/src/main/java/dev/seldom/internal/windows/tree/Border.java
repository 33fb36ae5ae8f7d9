package dev.seldom.internal.windows.tree;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.ways.Regimes;
import dev.seldom.model.Expr;
import dev.seldom.spi.Plan;

/**
 * Where a run leaves its regime for the other. It has escaped some time after it first gets there,
 * so that whatever follows from the change itself is scored before the run is handed over.
 *
 * @param height grows towards the other regime
 * @param home the run is back in its own regime at this height
 * @param away it is in the other at this one
 * @param settling the events from there to its escape
 */
public record Border(Expr height, double home, double away, long settling) {
  /** The border of the usual regime. */
  public static Border of(Regimes regimes, long settling) {
    return new Border(regimes.height(), regimes.low(), regimes.high(), settling);
  }

  public static Border from(Plan plan) {
    double[] numbers = plan.numbers("border");
    return new Border(plan.expression("border.height"), numbers[0], numbers[1], (long) numbers[2]);
  }

  public Plan addTo(Plan plan) {
    return plan.with("border.height", height)
        .with("border", new double[] {home, away, (double) settling});
  }

  /** Whether a state is nearer to this border's own regime than to the other. */
  public boolean holds(Machine state, Machines machines) {
    return state.evaluate(machines.compile(height)) < (home + away) / 2;
  }

  /** The border of the other regime. */
  public Border reversed() {
    return new Border(height.times(-1), -away, -home, settling);
  }
}
