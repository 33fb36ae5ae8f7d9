package dev.seldom.truncation.internal;

import org.jspecify.annotations.Nullable;

/**
 * Ever closer bounds on the stationary distribution of an irreducible chain. It eliminates where
 * that is cheap, and otherwise sweeps until that has cost as much as elimination would.
 */
final class Stationary {
  /** Sweeps seldom need fewer terms than this. */
  private static final int FEW_TERMS = 12;

  /** The work after which sweeps that have bounded nothing yet are given up. */
  private static final double PATIENCE = 3e10;

  private final Matrix rates;
  private final Means means;
  private final Elimination elimination;
  private final boolean canEliminate;
  private @Nullable Sweeps sweeps;
  private @Nullable Occupancy finished;
  private double swept;

  Stationary(Matrix rates, Means means) {
    this.rates = rates;
    this.means = means;
    elimination = new Elimination(rates);
    canEliminate = Means.fits(2 * elimination.bytes()) && elimination.work() < 4 * PATIENCE;
  }

  /** Whether {@link #advance} has nothing more to add. */
  boolean isFinished() {
    return finished != null;
  }

  Occupancy advance() {
    if (finished != null) {
      return finished;
    }
    double sweeping = Math.max(swept, FEW_TERMS * Sweeps.cost(rates) + 1e6);
    if (canEliminate && elimination.work() <= sweeping && means.affords(elimination.work())) {
      sweeps = null;
      finished = elimination.solve(means);
      return finished;
    }
    if (sweeps == null) {
      means.require(4.0 * Sweeps.cost(rates));
      sweeps = new Sweeps(rates, means);
    }
    Occupancy bounds = sweeps.advance();
    swept += Sweeps.cost(rates);
    Range total = bounds.total();
    boolean stuck = swept > (Double.isInfinite(total.upper()) ? PATIENCE : 10 * PATIENCE);
    if (stuck && !canEliminate) {
      throw new Means.Exhausted(
          "the chain mixes too slowly to iterate, and is too large to eliminate");
    }
    if (total.width() <= 1e-14 * total.lower() && isTight(bounds)) {
      finished = bounds;
    }
    return bounds;
  }

  private static boolean isTight(Occupancy bounds) {
    for (int i = 0; i < bounds.lower.length; i++) {
      if (bounds.upper[i] > bounds.lower[i] * (1 + 1e-14) + 2 * Occupancy.NEGLIGIBLE) {
        return false;
      }
    }
    return true;
  }
}
