package dev.seldom.importancesampling.internal;

import dev.seldom.sim.Chain;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.sampling.ChainSteering;
import dev.seldom.toolkit.internal.sampling.LogWeights;
import dev.seldom.toolkit.internal.sampling.WeightedWalk;
import java.util.Locale;
import java.util.Optional;

/**
 * Finds a measure's true variance, which its own sample can hide by never taking the paths with the
 * largest weights. Those paths are common under a reference measure R close to the zero-variance
 * one, so the check samples them there: the second moment of the weights dP/dQ of the hits under Q
 * is the mean of (dP/dQ) (dP/dR) under R.
 */
final class VarianceCheck implements ChainSteering {
  private static final long STEPS = 300_000;
  private static final double HIDDEN_FACTOR = 3;
  private static final double SLACK = 0.02;
  private static final double LOG_OF_INFINITE_WEIGHT = 1e6;

  private final ChainSteering reference;
  private final ChainSteering checked;
  private final boolean timed;
  private final LogWeights firstMoment = new LogWeights();
  private final LogWeights secondMoment = new LogWeights();
  private double[] checkedRates = new double[0];
  private double checkedTotal;
  private double logCheckedWeight;

  /** Checks a proposal on a Markovian model. */
  VarianceCheck(Proposal proposal, ChainSteering reference, Work work) {
    this.reference = reference;
    checked = proposal.steering();
    timed = Double.isFinite(proposal.episodes().question().horizon());
    WeightedWalk walk = proposal.episodes().walk(this, work);
    while (walk.steps() < STEPS) {
      double logWeight = walk.attempt();
      firstMoment.add(logWeight);
      secondMoment.add(logWeight + Math.min(logCheckedWeight, LOG_OF_INFINITE_WEIGHT));
    }
  }

  /**
   * What is wrong with the measure, given what a sample under it showed.
   *
   * @param negligible the share of the probability that it may miss
   */
  Optional<String> objection(LogWeights own, double negligible) {
    double variance = Math.exp(secondMoment.logMean() - 2 * firstMoment.logMean()) - 1;
    double share = Math.exp(own.logMean() - firstMoment.logMean());
    if (own.fallsShortOf(firstMoment) && share < 1 - negligible) {
      return Optional.of(
          String.format(Locale.ROOT, "its pilot found only %.3g of the probability", share));
    }
    return variance > HIDDEN_FACTOR * own.relativeVariance() + SLACK
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "its weights have a relative variance of %.2g or more, of which its pilot saw %.2g",
                variance,
                own.relativeVariance()))
        : Optional.empty();
  }

  @Override
  public void begin() {
    checked.begin();
    logCheckedWeight = 0;
  }

  @Override
  public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
    if (checkedRates.length < transitions) {
      checkedRates = new double[rates.length];
    }
    System.arraycopy(rates, 0, checkedRates, 0, transitions);
    checked.steer(chain, state, time, checkedRates, transitions);
    checkedTotal = 0;
    for (int t = 0; t < transitions; t++) {
      checkedTotal += checkedRates[t];
    }
    reference.steer(chain, state, time, rates, transitions);
  }

  @Override
  public void moved(Chain chain, int transition, double stay) {
    double waiting =
        timed
            ? (checkedTotal - chain.totalRate()) * stay
            : Math.log(checkedTotal / chain.totalRate());
    logCheckedWeight +=
        checkedRates[transition] == 0
            ? Double.POSITIVE_INFINITY
            : waiting + Math.log(chain.rate(transition) / checkedRates[transition]);
    checked.moved(chain, transition, stay);
  }
}
