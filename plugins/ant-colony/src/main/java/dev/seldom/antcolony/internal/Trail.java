package dev.seldom.antcolony.internal;

import dev.seldom.sim.Chain;
import dev.seldom.sim.Tilts;
import dev.seldom.spi.Plan;
import dev.seldom.toolkit.internal.chain.StateTable;
import dev.seldom.toolkit.internal.sampling.ChainSteering;
import dev.seldom.toolkit.internal.value.EpisodeGraph;
import dev.seldom.toolkit.internal.value.SampledBounds;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a colony has learned: a factor on each rate out of each visited state. Immutable. */
final class Trail {
  private static final double NEGLIGIBLE = 1e-6;

  private final StateTable states;
  // By state: the share of its attraction that its successors bear out.
  private final double[] borneOut;
  // By state, and one more: where its transitions begin in the other arrays.
  private final int[] first;
  private final int[] clocks;
  private final int[] outcomes;
  private final double[] factors;

  private Trail(
      StateTable states,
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
      SampledBounds bounds,
      Chain chain,
      IntToDoubleFunction rates,
      @Nullable IntToDoubleFunction attraction) {
    EpisodeGraph graph = bounds.graph();
    int rows = graph.expandedStates();
    int[] first = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      first[row + 1] = first[row] + chain.expand(graph.state(graph.expanded(row)));
    }
    int length = first[rows];
    Trail trail =
        new Trail(
            graph.expandedTable(),
            new double[rows],
            first,
            new int[length],
            new int[length],
            new double[length]);
    for (int row = 0; row < rows; row++) {
      int node = graph.expanded(row);
      trail.describe(row, chain, graph.state(node));
      double exitRate = bounds.discountedRate(node);
      double total = attraction == null ? exitRate : bounds.total(node, rates);
      double promised = attraction == null ? 0 : attraction.applyAsDouble(node) * exitRate;
      trail.borneOut[row] = total < promised ? total / promised : 1;
      for (int edge = graph.first(node); edge < graph.end(node); edge++) {
        double share = total > 0 ? rates.applyAsDouble(edge) / total : 0;
        trail.factors[first[row] + graph.transition(edge)] = share * exitRate / graph.rate(edge);
      }
    }
    return trail;
  }

  /** Lists a state's transitions at their own rates, which those that change nothing keep. */
  private void describe(int row, Chain chain, int[] state) {
    int transitions = chain.expand(state);
    for (int t = 0; t < transitions; t++) {
      clocks[first[row] + t] = chain.clock(t);
      outcomes[first[row] + t] = chain.outcome(t);
      factors[first[row] + t] = 1;
    }
  }

  static Trail from(Plan plan, int learning) {
    String name = name(learning);
    return new Trail(
        StateTable.from(plan, name + "states"),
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
  ChainSteering steering() {
    return new ChainSteering() {
      private double confidence;

      @Override
      public void begin() {
        confidence = 1;
      }

      @Override
      public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
        int row = confidence > NEGLIGIBLE ? states.indexOf(state) : -1;
        confidence *= row < 0 ? 0 : borneOut[row];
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
