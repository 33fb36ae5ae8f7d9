package dev.seldom.crossentropy.internal.table;

import dev.seldom.sim.Chain;
import dev.seldom.toolkit.internal.sampling.ChainSteering;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.value.EpisodeGraph;
import dev.seldom.toolkit.internal.value.ValueSolver;
import java.util.Arrays;
import java.util.List;

/** Turns the values of a solved chain into tilts: h(y) / h(x) on the way from x to y. */
public final class SolvedTilts {
  /** The factor on a transition that ends the run in failure. Another method may go on there. */
  private static final double HOPELESS = 1e-9;

  private SolvedTilts() {}

  /** A row for each expanded state. The solver must have found the target. */
  public static TiltTable of(ValueSolver solver, EpisodicTask episodes) {
    TiltSpace space = new TiltSpace(episodes, BehaviorDraws.NONE, false);
    ChainSteering steering = solver.lowerBound().steering(episodes);
    Chain chain = episodes.chain();
    EpisodeGraph graph = solver.graph();
    KeyedRows rows = new KeyedRows();
    for (int position = 0; position < graph.expandedStates(); position++) {
      int[] state = graph.state(graph.expanded(position));
      double[] rates = new double[chain.expand(state)];
      Arrays.setAll(rates, chain::rate);
      steering.steer(chain, state, 0, rates, rates.length);
      rows.put(space.key(Grouping.STATES, new VectorState(state), 0), row(space, chain, rates));
    }
    return new TiltTable(space, List.of(Grouping.STATES), rows, 0, false);
  }

  /** The factors that give the transitions of an expanded chain these rates. */
  private static double[] row(TiltSpace space, Chain chain, double[] rates) {
    double[] row = space.ones();
    double[] own = new double[space.clocks()];
    double[] steered = new double[space.clocks()];
    for (int t = 0; t < rates.length; t++) {
      int clock = chain.clock(t);
      double factor = rates[t] > 0 ? rates[t] / chain.rate(t) : HOPELESS;
      own[clock] += chain.rate(t);
      steered[clock] += chain.rate(t) * factor;
      row[clock] = steered[clock] / own[clock];
      if (space.outcomes(clock) > 0) {
        row[space.firstOutcome(clock) + chain.outcome(t)] = factor;
      }
    }
    return row;
  }
}
