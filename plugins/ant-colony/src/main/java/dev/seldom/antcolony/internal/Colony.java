package dev.seldom.antcolony.internal;

import dev.seldom.sim.Chain;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.value.EpisodeGraph;
import dev.seldom.toolkit.internal.value.SampledBounds;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One learning. Each ant walks from the start and renews the pheromone on its way back.
 *
 * <p>The first ants take the guided random walk: every way is equally likely, except straight back.
 * After a hit, workers follow the pheromone. Between them go scouts, who follow the paths that are
 * not accounted for yet, so that a likelier way to the target than the known ones cannot stay
 * unseen.
 */
final class Colony {
  private static final int LONGEST_WALK = 2_000;
  private static final int MOST_STATES = 300_000;
  private static final int SCOUTS_PER_WORKER = 3;

  private static final double SETTLED_GAP = 0.02;

  private final EpisodeGraph graph;
  private final SampledBounds bounds;
  private final ColonyOptions options;
  private final Chain chain;
  private final @Nullable ExchangeRule exchange;
  private final IntToDoubleFunction pheromone;

  private final IntToDoubleFunction following;

  private long ants;

  Colony(EpisodicTask episodes, ColonyOptions options) {
    this.options = options;
    chain = episodes.chain();
    graph = new EpisodeGraph(episodes, MOST_STATES);
    bounds = new SampledBounds(graph, episodes.question().horizon(), LONGEST_WALK);
    exchange = options.exchanging() ? new ExchangeRule(graph, chain.fork()) : null;
    pheromone = options.bestPath() ? bounds::bestVia : bounds::lowerVia;

    following = exchange == null ? pheromone : exchange::rate;
  }

  /** Sends out ants for about this many steps, or until there is nothing left to learn. */
  void forage(long steps, Work work) {
    for (long taken = 0; taken < steps && !isSettled() && !graph.isFull(); ants++) {
      boolean scout = ants % (SCOUTS_PER_WORKER + 1) != 0;
      IntToDoubleFunction preference =
          scout ? bounds::gapVia : known() > 0 ? following : this::anyWayOn;
      taken += bounds.walk(preference, this::exchangeRates, work);
    }
  }

  /** The probability of the paths from the start that are known to hit. */
  double known() {
    return bounds.lower(StateGraph.START);
  }

  /** The probability of the paths from the start that may or may not hit. */
  double unknown() {
    return bounds.gap(StateGraph.START);
  }

  boolean isSettled() {
    return unknown() <= SETTLED_GAP * known();
  }

  boolean isFull() {
    return graph.isFull();
  }

  long ants() {
    return ants;
  }

  int states() {
    return graph.expandedStates();
  }

  /**
   * The rates that the ants have arrived at.
   *
   * @param optimism what an unknown path counts for, where a hit counts 1. It is lowered so that
   *     the known paths keep at least half of the sample
   */
  Trail trail(double optimism) {
    if (exchange != null) {
      return Trail.of(bounds, chain, exchange::rate, null);
    }
    IntToDoubleFunction value = options.bestPath() ? bounds::best : bounds::lower;
    double worthOfUnknown =
        known() > 0
            ? optimism * value.applyAsDouble(StateGraph.START) / Math.max(known(), unknown())
            : optimism;
    return Trail.of(
        bounds,
        chain,
        edge -> pheromone.applyAsDouble(edge) + worthOfUnknown * bounds.gapVia(edge),
        state -> value.applyAsDouble(state) + worthOfUnknown * bounds.gap(state));
  }

  private double anyWayOn(int edge) {
    return graph.target(edge) == bounds.previous() || graph.target(edge) == StateGraph.MISS ? 0 : 1;
  }

  private void exchangeRates(int state) {
    double total = exchange == null ? 0 : bounds.total(state, pheromone);
    if (exchange != null && total > 0) {
      for (int edge = graph.first(state); edge < graph.end(state); edge++) {
        exchange.update(state, edge, pheromone.applyAsDouble(edge) / total);
      }
    }
  }
}
