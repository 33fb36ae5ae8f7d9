package dev.seldom.truncation.internal;

import dev.seldom.model.Question;
import java.util.Arrays;

/** Runs a {@link Flow} from time 0 to its end, once for each pair of thresholds. */
final class Integrator {
  /** Mass that could add less than this share to the answer is not followed further. */
  private static final double UNSEEN = 1e-17;

  /** A chain that still holds mass after so many jumps is better solved as a linear system. */
  private static final int MOST_JUMPS = 30_000;

  private final Terrain terrain;
  private final Means means;
  private final double horizon;
  private final boolean holdsAt;

  Integrator(Terrain terrain, Means means) {
    this.terrain = terrain;
    this.means = means;
    horizon = terrain.problem().question().horizon();
    holdsAt = terrain.problem().question() instanceof Question.HoldsAt;
  }

  /**
   * Uniformisation; without a horizon, the chain of jumps. Without a guide, the thresholds are
   * shares of {@link Terrain#ceiling}.
   */
  Pass uniformise(double keep, double admit) {
    if (Double.isInfinite(horizon)) {
      return jump(keep, admit);
    }
    double approach = terrain.ceiling() < 1 ? terrain.approachRate() : 0;
    double pace = 1.02 * Math.max(Math.max(terrain.fastest(), approach), 1e-3 / horizon);
    while (pace * horizon <= Outlook.MOST_STEPS) {
      try {
        return uniformise(keep, admit, pace);
      } catch (Flow.Overtaken faster) {
        pace = 1.25 * faster.rate;
      }
    }
    return tooLong(keep);
  }

  /** The classical Runge-Kutta method, with steps of this share of the shortest mean stay. */
  Pass rungeKutta(double keep, double admit, double share) {
    double pace = Math.max(terrain.fastest(), Double.MIN_NORMAL);
    while (Double.isInfinite(horizon) || pace * horizon / share <= Outlook.MOST_STEPS) {
      try {
        return rungeKutta(keep, admit, share, pace);
      } catch (Flow.Overtaken faster) {
        pace = Math.max(faster.rate, terrain.graph().expandedStates() < 100 ? 0 : 1.1 * pace);
      }
    }
    return tooLong(keep);
  }

  private Pass jump(double keep, double admit) {
    Flow flow = new Flow(terrain, Mass.JUMPS, means);
    double[] blind = Flow.blind();
    double value = 0;
    flow.truncate(0, 0, blind);
    int step = 0;
    for (; step < MOST_JUMPS && flow.prospect() > UNSEEN * value; step++) {
      flow.tally();
      value += flow.step();
      flow.truncate(keep, admit, blind);
    }
    return bounded(flow, keep, value, step < MOST_JUMPS);
  }

  private Pass uniformise(double keep, double admit, double pace) {
    Poisson steps = new Poisson(pace * horizon);
    Outlook outlook =
        new Outlook(steps, terrain.approachRate() / pace, terrain.distance(Graph.START));
    Flow flow = new Flow(terrain, pace, means);
    double value = 0;
    flow.truncate(0, 0, outlook.after(0));
    double unit = terrain.graph().isGuided() ? 1 : terrain.ceiling();
    double unseen = 1e-3 * terrain.problem().precision();
    for (int k = 0; flow.prospect() > unseen * value; k++) {
      flow.tally();
      value += holdsAt ? steps.exactly(k) * flow.inTarget() : 0;
      value += steps.atLeast(k + 1) * flow.step();
      flow.truncate(keep * unit, admit * unit, outlook.after(k + 1));
    }
    return bounded(flow, keep, value, true);
  }

  /**
   * For a linear equation the four stages amount to the Taylor polynomial of degree 4 in {@code hQ
   * = r (P - I)}, where P is the uniformised step. It is summed in powers of P, whose coefficients
   * are not negative for r up to 1, so nothing cancels.
   */
  private Pass rungeKutta(double keep, double admit, double share, double pace) {
    boolean timed = Double.isFinite(horizon);
    int steps = timed ? (int) Math.ceil(pace * horizon / share) : Outlook.MOST_STEPS;
    double[] weights = taylorWeights(timed ? pace * horizon / steps : share);
    Flow flow = new Flow(terrain, pace, means);
    double[] blind = Flow.blind();

    double value = 0;
    flow.truncate(0, 0, blind);
    int step = 0;
    for (; step < steps && flow.prospect() > 0; step++) {
      flow.tally();
      flow.save(weights[0]);
      for (int stage = 1; stage < weights.length; stage++) {
        double lasting = Arrays.stream(weights, stage, weights.length).sum();
        value += lasting * flow.step();
        flow.truncate(0, admit / lasting, blind);
        flow.save(weights[stage]);
      }
      flow.restore(keep);
    }
    value += holdsAt ? flow.inTarget() : 0;
    // Without a horizon the steps' error changes when the target is reached, but not whether.
    return flow.result(keep, value, new Range(timed ? 0 : value, 1), timed || step < steps);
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

  private static Pass bounded(Flow flow, double threshold, double value, boolean complete) {
    Range bounds = new Range(value, value + flow.lost() + flow.prospect());
    return flow.result(threshold, value, bounds.widened(1e-11), complete);
  }

  private static Pass tooLong(double threshold) {
    return new Pass(threshold, 0, new Range(0, 1), false, 0, 0);
  }
}
