package dev.seldom.truncation.internal.dynamic;

import dev.seldom.truncation.internal.problem.BestBounds;
import dev.seldom.truncation.internal.problem.WorkBudget;

/**
 * Answers a question whose horizon is short for the way to the target. Most probability is then too
 * far off to get there in time, and can be dropped at a known, small cost: see {@link
 * ContributionBound}.
 */
public final class ShortHorizonSolver {
  /** The horizon is short if the answer is known beforehand to be below this. */
  public static final double SHORT = 0.05;

  /** A state stays until it is this much less significant than it had to be to join. */
  private static final double HYSTERESIS = 10;

  private ShortHorizonSolver() {}

  /** Tightens the threshold until the precision is met. Tells whether it was. */
  public static boolean run(AnnotatedChain chain, WorkBudget budget, BestBounds best) {
    Integrator integrator = new Integrator(chain, budget);
    double threshold = 1e-4 * Math.min(1, best.answer().range().upper() / chain.ceiling());
    TruncatedSolution before = null;
    while (true) {
      long began = budget.spent();
      TruncatedSolution pass = integrator.uniformise(threshold / HYSTERESIS, threshold);
      best.update(pass.answer(), chain.graph().expandedStates());
      if (best.isMet() || !pass.complete() || pass.bounds().width() < 1e-10 * pass.value()) {
        return best.isMet();
      }
      budget.require((double) (budget.spent() - began));
      threshold = HYSTERESIS * pass.nextThreshold(before, chain.problem().precision());
      before = pass;
    }
  }
}
