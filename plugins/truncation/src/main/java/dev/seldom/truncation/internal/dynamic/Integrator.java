package dev.seldom.truncation.internal.dynamic;

import dev.seldom.model.Question;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.truncation.internal.problem.WorkBudget;
import dev.seldom.truncation.internal.solver.PoissonWeights;
import java.util.Arrays;

/**
 * Runs a {@link TruncatedDistribution} from time 0 to its end, once for each pair of thresholds.
 */
public final class Integrator {
  /** Mass that could add less than this share to the answer is not followed further. */
  private static final double UNSEEN = 1e-17;

  /** A chain that still holds mass after so many jumps is better solved as a linear system. */
  private static final int MOST_JUMPS = 30_000;

  private final AnnotatedChain chain;
  private final WorkBudget budget;
  private final double horizon;
  private final boolean holdsAt;

  public Integrator(AnnotatedChain chain, WorkBudget budget) {
    this.chain = chain;
    this.budget = budget;
    horizon = chain.problem().question().horizon();
    holdsAt = chain.problem().question() instanceof Question.HoldsAt;
  }

  /**
   * Uniformisation; without a horizon, the chain of jumps. Without a guide, the thresholds are
   * shares of {@link AnnotatedChain#ceiling}.
   */
  public TruncatedSolution uniformise(double keep, double admit) {
    if (Double.isInfinite(horizon)) {
      return jump(keep, admit);
    }
    double approach = chain.ceiling() < 1 ? chain.approachRate() : 0;
    double stepRate = 1.02 * Math.max(Math.max(chain.fastest(), approach), 1e-3 / horizon);
    while (stepRate * horizon <= ContributionBound.MOST_STEPS) {
      try {
        return uniformise(keep, admit, stepRate);
      } catch (TruncatedDistribution.RateExceeded faster) {
        stepRate = 1.25 * faster.rate;
      }
    }
    return tooLong(keep);
  }

  /** The classical Runge-Kutta method, with steps of this share of the shortest mean stay. */
  public TruncatedSolution rungeKutta(double keep, double admit, double share) {
    double stepRate = Math.max(chain.fastest(), Double.MIN_NORMAL);
    while (Double.isInfinite(horizon)
        || stepRate * horizon / share <= ContributionBound.MOST_STEPS) {
      try {
        return rungeKutta(keep, admit, share, stepRate);
      } catch (TruncatedDistribution.RateExceeded faster) {
        stepRate = Math.max(faster.rate, chain.graph().expandedStates() < 100 ? 0 : 1.1 * stepRate);
      }
    }
    return tooLong(keep);
  }

  private TruncatedSolution jump(double keep, double admit) {
    TruncatedDistribution distribution =
        new TruncatedDistribution(chain, ProbabilityVector.JUMPS, budget);
    double[] trivialBound = TruncatedDistribution.trivialBound();
    double value = 0;
    distribution.truncate(0, 0, trivialBound);
    int step = 0;
    for (; step < MOST_JUMPS && distribution.potential() > UNSEEN * value; step++) {
      distribution.tally();
      value += distribution.step();
      distribution.truncate(keep, admit, trivialBound);
    }
    return bounded(distribution, keep, value, step < MOST_JUMPS);
  }

  private TruncatedSolution uniformise(double keep, double admit, double stepRate) {
    PoissonWeights steps = new PoissonWeights(stepRate * horizon);
    ContributionBound contribution =
        new ContributionBound(
            steps, chain.approachRate() / stepRate, chain.distance(StateGraph.START));
    budget.spend(contribution.size());
    TruncatedDistribution distribution = new TruncatedDistribution(chain, stepRate, budget);
    double value = 0;
    distribution.truncate(0, 0, contribution.after(0));
    double unit = chain.graph().isGuided() ? 1 : chain.ceiling();
    double unseen = 1e-3 * chain.problem().precision();
    for (int k = 0; distribution.potential() > unseen * value; k++) {
      distribution.tally();
      value += holdsAt ? steps.exactly(k) * distribution.inTarget() : 0;
      value += steps.atLeast(k + 1) * distribution.step();
      distribution.truncate(keep * unit, admit * unit, contribution.after(k + 1));
    }
    return bounded(distribution, keep, value, true);
  }

  /**
   * For a linear equation the four stages amount to the Taylor polynomial of degree 4 in {@code hQ
   * = r (P - I)}, where P is the uniformised step. It is summed in powers of P, whose coefficients
   * are not negative for r up to 1, so nothing cancels.
   */
  private TruncatedSolution rungeKutta(double keep, double admit, double share, double stepRate) {
    boolean timed = Double.isFinite(horizon);
    int steps = timed ? (int) Math.ceil(stepRate * horizon / share) : ContributionBound.MOST_STEPS;
    double[] weights = taylorWeights(timed ? stepRate * horizon / steps : share);
    TruncatedDistribution distribution = new TruncatedDistribution(chain, stepRate, budget);
    double[] trivialBound = TruncatedDistribution.trivialBound();

    double value = 0;
    distribution.truncate(0, 0, trivialBound);
    int step = 0;
    for (; step < steps && distribution.potential() > 0; step++) {
      distribution.tally();
      distribution.save(weights[0]);
      for (int stage = 1; stage < weights.length; stage++) {
        double lasting = Arrays.stream(weights, stage, weights.length).sum();
        value += lasting * distribution.step();
        distribution.truncate(0, admit / lasting, trivialBound);
        distribution.save(weights[stage]);
      }
      distribution.restore(keep);
    }
    value += holdsAt ? distribution.inTarget() : 0;
    // Without a horizon the steps' error changes when the target is reached, but not whether.
    return distribution.result(
        keep, value, new Enclosure(timed ? 0 : value, 1), timed || step < steps);
  }

  /** The coefficient of P^j is {@code r^j / j!} times the series of {@code exp(-r)} to r^(4-j). */
  private static double[] taylorWeights(double r) {
    double[] weights = new double[5];
    double power = 1;
    for (int j = 0; j < weights.length; j++) {
      double series = 1;
      for (int m = weights.length - 1 - j; m > 0; m--) {
        series = 1 - series * r / m;
      }
      weights[j] = power * series;
      power *= r / (j + 1);
    }
    return weights;
  }

  private static TruncatedSolution bounded(
      TruncatedDistribution distribution, double threshold, double value, boolean complete) {
    Enclosure bounds = new Enclosure(value, value + distribution.lost() + distribution.potential());
    return distribution.result(threshold, value, bounds.widened(1e-11), complete);
  }

  private static TruncatedSolution tooLong(double threshold) {
    return new TruncatedSolution(threshold, 0, new Enclosure(0, 1), false, 0, 0);
  }
}
