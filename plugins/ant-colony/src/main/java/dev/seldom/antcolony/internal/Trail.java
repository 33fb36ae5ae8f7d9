package dev.seldom.antcolony.internal;

import dev.seldom.importancesampling.StateIndex;
import dev.seldom.importancesampling.Steering;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Tilts;
import dev.seldom.spi.Plan;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a colony has learned: a factor on each rate out of each visited state. Immutable. */
final class Trail {
  private static final double NEGLIGIBLE = 1e-6;

  private final StateIndex states;
  // By state: the share of its attraction that its successors bear out.
  private final double[] borneOut;
  // By state, and one more: where its transitions begin in the other arrays.
  private final int[] first;
  private final int[] clocks;
  private final int[] outcomes;
  private final double[] factors;

  private Trail(
      StateIndex states,
      double[] borneOut,
      int[] first,
      int[] clocks,
      int[] outcomes,
      double[] factors) {
    this.states = states;
    this.borneOut = borneOut;
    this.first = first;
    this.clocks = clocks;
    this.outcomes = outcomes;
    this.factors = factors;
  }

  /**
   * The trail with these rates on the edges.
   *
   * @param attraction if the rates are proportions, the value of each state that they lead to
   */
  static Trail of(
      Ground ground,
      Chain chain,
      IntToDoubleFunction rates,
      @Nullable IntToDoubleFunction attraction) {
    int[] visited = IntStream.range(0, ground.size()).filter(ground::isVisited).toArray();
    int edges = Arrays.stream(visited).map(ground::endEdge).max().orElse(0);
    Trail trail =
        new Trail(
            new StateIndex(ground.vector(0).length),
            new double[visited.length],
            new int[visited.length + 1],
            new int[edges],
            new int[edges],
            new double[edges]);
    for (int state : visited) {
      int row = trail.states.add(ground.vector(state));
      int transitions = chain.expand(ground.vector(state));
      double total = attraction == null ? ground.totalRate(state) : ground.total(state, rates);
      double promised =
          attraction == null ? 0 : attraction.applyAsDouble(state) * ground.totalRate(state);
      trail.borneOut[row] = total < promised ? total / promised : 1;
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
        plan.numbers(name + "borne-out"),
        plan.integers(name + "first"),
        plan.integers(name + "clocks"),
        plan.integers(name + "outcomes"),
        plan.numbers(name + "factors"));
  }

  Plan storeIn(Plan plan, int learning) {
    String name = name(learning);
    return states
        .storeIn(plan, name + "states")
        .with(name + "borne-out", borneOut)
        .with(name + "first", first)
        .with(name + "clocks", clocks)
        .with(name + "outcomes", outcomes)
        .with(name + "factors", factors);
  }

  /**
   * A steering for one walk. Unknown states and stale pheromone could hold a path for ever, so it
   * lets go of one that has left the trail, or whose weight has dwindled on false promises.
   */
  Steering steering() {
    return new Steering() {
      private double faith;

      @Override
      public void begin() {
        faith = 1;
      }

      @Override
      public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
        int row = faith > NEGLIGIBLE ? states.indexOf(state) : -1;
        faith *= row < 0 ? 0 : borneOut[row];
        for (int t = 0; row >= 0 && t < transitions; t++) {
          rates[t] *= factors[first[row] + t];
        }
      }
    };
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
