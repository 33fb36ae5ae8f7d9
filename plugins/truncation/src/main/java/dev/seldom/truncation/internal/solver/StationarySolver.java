package dev.seldom.truncation.internal.solver;

import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.problem.WorkBudget;
import org.jspecify.annotations.Nullable;

/**
 * Ever closer bounds on the stationary distribution of an irreducible chain. It eliminates where
 * that is cheap, and otherwise sweeps until that has cost as much as elimination would.
 */
public final class StationarySolver {
  /** Sweeps seldom need fewer terms than this. */
  private static final int FEW_TERMS = 12;

  /** The work after which sweeps that have bounded nothing yet are given up. */
  private static final double PATIENCE = 3e10;

  private final SparseMatrix rates;
  private final WorkBudget budget;
  private final GthElimination elimination;
  private final boolean canEliminate;
  private @Nullable GaussSeidel sweeps;
  private @Nullable OccupancyBounds finished;
  private double swept;

  public StationarySolver(SparseMatrix rates, WorkBudget budget) {
    this.rates = rates;
    this.budget = budget;
    elimination = new GthElimination(rates);
    canEliminate = WorkBudget.fits(2 * elimination.bytes()) && elimination.work() < 4 * PATIENCE;
  }

  /** Whether {@link #advance} has nothing more to add. */
  public boolean isFinished() {
    return finished != null;
  }

  public OccupancyBounds advance() {
    if (finished != null) {
      return finished;
    }
    double sweeping = Math.max(swept, FEW_TERMS * GaussSeidel.cost(rates) + 1e6);
    if (canEliminate && elimination.work() <= sweeping && budget.affords(elimination.work())) {
      sweeps = null;
      finished = elimination.solve(budget);
      return finished;
    }
    if (sweeps == null) {
      budget.require(4.0 * GaussSeidel.cost(rates));
      sweeps = new GaussSeidel(rates, budget);
    }
    OccupancyBounds bounds = sweeps.advance();
    swept += GaussSeidel.cost(rates);
    Enclosure total = bounds.total();
    boolean stuck = swept > (Double.isInfinite(total.upper()) ? PATIENCE : 10 * PATIENCE);
    if (stuck && !canEliminate) {
      throw new WorkBudget.Exhausted(
          "the chain mixes too slowly to iterate, and is too large to eliminate");
    }
    if (total.width() <= 1e-14 * total.lower() && isTight(bounds)) {
      finished = bounds;
    }
    return bounds;
  }

  private static boolean isTight(OccupancyBounds bounds) {
    for (int i = 0; i < bounds.lower.length; i++) {
      if (bounds.upper[i] > bounds.lower[i] * (1 + 1e-14) + 2 * OccupancyBounds.NEGLIGIBLE) {
        return false;
      }
    }
    return true;
  }
}
