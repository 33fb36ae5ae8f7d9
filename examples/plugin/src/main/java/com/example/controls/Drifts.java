package com.example.controls;

import dev.seldom.model.State;
import dev.seldom.sim.Chain;
import java.util.Arrays;

/**
 * How fast each variable of a chain, and each product of two, is expected to change in a state. In
 * the steady state they change by nothing on average, so each drift has the known mean 0.
 */
final class Drifts {
  private final Chain chain;
  private final int[] state;

  Drifts(Chain chain, int variables) {
    this.chain = chain;
    state = new int[variables];
  }

  int count() {
    return state.length * (state.length + 3) / 2;
  }

  /** The drifts in a run's present state. */
  double[] in(State run) {
    Arrays.setAll(state, run::get);
    double[] drifts = new double[count()];
    for (int transition = chain.expand(state) - 1; transition >= 0; transition--) {
      int[] next = chain.successor(transition);
      double rate = chain.rate(transition);
      int place = 0;
      for (int i = 0; i < state.length; i++) {
        drifts[place++] += rate * (next[i] - state[i]);
        for (int j = 0; j <= i; j++) {
          drifts[place++] += rate * ((double) next[i] * next[j] - (double) state[i] * state[j]);
        }
      }
    }
    return drifts;
  }
}
