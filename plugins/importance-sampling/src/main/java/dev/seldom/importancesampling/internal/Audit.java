package dev.seldom.importancesampling.internal;

import dev.seldom.importancesampling.Steering;
import dev.seldom.importancesampling.Walk;
import dev.seldom.sim.Chain;
import dev.seldom.spi.Work;
import java.util.Locale;
import java.util.Optional;

/**
 * Finds a measure's true variance, which its own sample can hide by never taking the paths with the
 * largest weights. Those paths are common under a reference measure R close to the zero-variance
 * one, so the audit samples them there: the second moment of the weights dP/dQ of the hits under Q
 * is the mean of (dP/dQ) (dP/dR) under R.
 */
final class Audit implements Steering {
  private static final long STEPS = 300_000;
  private static final double HIDDEN_FACTOR = 3;
  private static final double SLACK = 0.02;
  private static final double LOG_OF_INFINITE_WEIGHT = 1e6;

  private final Steering reference;
  private final Steering audited;
  private final boolean timed;
  private final Trial firstMoment = new Trial();
  private final Trial secondMoment = new Trial();
  private double[] auditedRates = new double[0];
  private double auditedTotal;
  private double logAuditedWeight;

  /** Audits a proposal on a Markovian model. */
  Audit(Proposal proposal, Steering reference, Work work) {
    this.reference = reference;
    audited = proposal.steering();
    timed = Double.isFinite(proposal.episodes().question().horizon());
    Walk walk = proposal.episodes().walk(this, work);
    while (walk.steps() < STEPS) {
      double logWeight = walk.attempt();
      firstMoment.add(logWeight);
      secondMoment.add(logWeight + Math.min(logAuditedWeight, LOG_OF_INFINITE_WEIGHT));
    }
  }

  /** What is wrong with the measure, given what a sample under it showed. */
  Optional<String> objection(Trial own) {
    double variance = Math.exp(secondMoment.logMean() - 2 * firstMoment.logMean()) - 1;
    if (own.fallsShortOf(firstMoment)) {
      double share = Math.exp(own.logMean() - firstMoment.logMean());
      return Optional.of(
          String.format(Locale.ROOT, "its pilot found only %.2g of the probability", share));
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
    audited.begin();
    logAuditedWeight = 0;
  }

  @Override
  public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
    if (auditedRates.length < transitions) {
      auditedRates = new double[rates.length];
    }
    System.arraycopy(rates, 0, auditedRates, 0, transitions);
    audited.steer(chain, state, time, auditedRates, transitions);
    auditedTotal = 0;
    for (int t = 0; t < transitions; t++) {
      auditedTotal += auditedRates[t];
    }
    reference.steer(chain, state, time, rates, transitions);
  }

  @Override
  public void moved(Chain chain, int transition, double stay) {
    double waiting =
        timed
            ? (auditedTotal - chain.totalRate()) * stay
            : Math.log(auditedTotal / chain.totalRate());
    logAuditedWeight +=
        auditedRates[transition] == 0
            ? Double.POSITIVE_INFINITY
            : waiting + Math.log(chain.rate(transition) / auditedRates[transition]);
    audited.moved(chain, transition, stay);
  }
}
