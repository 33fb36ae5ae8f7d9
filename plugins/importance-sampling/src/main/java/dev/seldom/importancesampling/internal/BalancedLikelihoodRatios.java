package dev.seldom.importancesampling.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import dev.seldom.toolkit.internal.sampling.ChainSteering;
import java.util.Arrays;

/**
 * The balanced likelihood ratio method of Alexopoulos and Shultes (2001). Each failure's likelihood
 * ratio goes on a stack for its kind of component, and makes the matching repair that much less
 * likely, so that the two ratios cancel and no weight exceeds 1. The failures share what the
 * repairs give up. A kind of component is known by the variable that its events change.
 */
final class BalancedLikelihoodRatios implements ChainSteering {
  private final boolean[] failure;
  private final boolean[] repair;
  private final double forcedRate;
  private final double[][] stacks;
  private final int[] heights;
  private final int[] present;
  private double failureRatio;

  BalancedLikelihoodRatios(Model model, Question question) {
    failure = new boolean[model.clocks().size()];
    repair = new boolean[failure.length];
    for (int clock = 0; clock < failure.length; clock++) {
      failure[clock] = model.clocks().get(clock).tags().contains(Clock.FAILURE);
      repair[clock] = !failure[clock] && model.clocks().get(clock).tags().contains(Clock.REPAIR);
    }
    forcedRate = FailureBiasing.forcedRate(question);
    present = model.initialState();
    stacks = new double[present.length + 1][4];
    heights = new int[stacks.length];
  }

  @Override
  public void begin() {
    Arrays.fill(heights, 0);
  }

  @Override
  public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
    System.arraycopy(state, 0, present, 0, present.length);
    double failing = 0;
    for (int t = 0; t < transitions; t++) {
      failing += failure[chain.clock(t)] ? rates[t] : 0;
    }
    if (failing == 0) {
      return;
    }
    double freed = 0;
    for (int t = 0; t < transitions; t++) {
      if (repair[chain.clock(t)]) {
        int kind = kind(chain, t);
        double ratio = heights[kind] == 0 ? 1 : stacks[kind][heights[kind] - 1];
        rates[t] *= chain.fate(t) == Fate.MISSED ? 0 : ratio;
        freed += chain.rate(t) - rates[t];
      }
    }
    failureRatio = failing / Math.max(failing + freed, forcedRate);
    for (int t = 0; t < transitions; t++) {
      rates[t] /= failure[chain.clock(t)] ? failureRatio : 1;
    }
  }

  @Override
  public void moved(Chain chain, int transition, double stay) {
    int kind = kind(chain, transition);
    if (failure[chain.clock(transition)]) {
      if (heights[kind] == stacks[kind].length) {
        stacks[kind] = Arrays.copyOf(stacks[kind], 2 * heights[kind]);
      }
      stacks[kind][heights[kind]++] = failureRatio;
    } else if (repair[chain.clock(transition)] && heights[kind] > 0) {
      heights[kind]--;
    }
  }

  /** One more than the first variable that the transition changes, or 0 if it changes none. */
  private int kind(Chain chain, int transition) {
    return 1 + Arrays.mismatch(present, chain.successor(transition));
  }
}
