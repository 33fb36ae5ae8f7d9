package dev.seldom.antcolony.internal;

import dev.seldom.importancesampling.StateIndex;
import dev.seldom.importancesampling.Steering;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Tilts;
import dev.seldom.spi.Plan;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What a colony has learned: a factor on each rate out of each visited state. Immutable. */
final class Trail implements Steering {
  private final StateIndex states;
  // By state, and one more: where its transitions begin in the other arrays.
  private final int[] first;
  private final int[] clocks;
  private final int[] outcomes;
  private final double[] factors;

  private Trail(StateIndex states, int[] first, int[] clocks, int[] outcomes, double[] factors) {
    this.states = states;
    this.first = first;
    this.clocks = clocks;
    this.outcomes = outcomes;
    this.factors = factors;
  }

  /**
   * The trail with these rates on the edges.
   *
   * @param proportions whether they still have to be scaled to each state's total rate
   */
  static Trail of(Ground ground, Chain chain, IntToDoubleFunction rates, boolean proportions) {
    int[] visited = IntStream.range(0, ground.size()).filter(ground::isVisited).toArray();
    int edges = Arrays.stream(visited).map(ground::endEdge).max().orElse(0);
    Trail trail =
        new Trail(
            new StateIndex(ground.vector(0).length),
            new int[visited.length + 1],
            new int[edges],
            new int[edges],
            new double[edges]);
    for (int state : visited) {
      int row = trail.states.add(ground.vector(state));
      int transitions = chain.expand(ground.vector(state));
      double total = proportions ? ground.total(state, rates) : ground.totalRate(state);
      for (int t = 0, at = trail.first[row]; t < transitions; t++, at++) {
        double share = total > 0 ? rates.applyAsDouble(ground.firstEdge(state) + t) / total : 0;
        trail.factors[at] = share * ground.totalRate(state) / chain.rate(t);
        trail.clocks[at] = chain.clock(t);
        trail.outcomes[at] = chain.outcome(t);
      }
      trail.first[row + 1] = trail.first[row] + transitions;
    }
    return trail;
  }

  static Trail from(Plan plan, int learning) {
    String name = name(learning);
    return new Trail(
        StateIndex.from(plan, name + "states"),
        plan.integers(name + "first"),
        plan.integers(name + "clocks"),
        plan.integers(name + "outcomes"),
        plan.numbers(name + "factors"));
  }

  Plan storeIn(Plan plan, int learning) {
    String name = name(learning);
    return states
        .storeIn(plan, name + "states")
        .with(name + "first", first)
        .with(name + "clocks", clocks)
        .with(name + "outcomes", outcomes)
        .with(name + "factors", factors);
  }

  @Override
  public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
    int row = states.indexOf(state);
    for (int t = 0; row >= 0 && t < transitions; t++) {
      rates[t] *= factors[first[row] + t];
    }
  }

  /** Sets the tilts for a state, with no factor below {@code least}. */
  void tilt(int[] state, Tilts tilts, double least) {
    int row = states.indexOf(state);
    if (row < 0) {
      return;
    }
    double mean = 0;
    for (int at = first[row]; at < first[row + 1]; at++) {
      int clock = clocks[at];
      double factor = Math.max(factors[at], least);
      mean += tilts.probability(clock, outcomes[at]) * factor;
      tilts.favour(clock, outcomes[at], factor);
      if (at + 1 == first[row + 1] || clocks[at + 1] != clock) {
        tilts.setRate(clock, tilts.rate(clock) * mean);
        mean = 0;
      }
    }
  }

  private static String name(int learning) {
    return "ant-colony." + learning + ".";
  }
}
