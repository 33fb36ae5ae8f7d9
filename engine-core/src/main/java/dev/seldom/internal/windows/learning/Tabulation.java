package dev.seldom.internal.windows.learning;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import dev.seldom.internal.windows.tree.Transitions;
import dev.seldom.internal.windows.bins.WindowTable;

/** Completes a projection's weights with how often to look at runs, and to force steps. */
final class Tabulation {
  private static final int WIDEST_SPACING = 2048;

  /** Changes of the log of the weight count up to this much, and up to this weight. */
  private static final double LARGEST_CHANGE = 2;

  private static final double HEAVIEST = 3;

  /** What is known of all bins counts for each as much as this sum of squared changes. */
  private static final double PRIOR = 2;

  /** Forcing this many steps for each that is worth a run halves their noise at little cost. */
  private static final double FORCING = 1.5;

  private final CoarseChain chain;
  private final double[] weights;
  private final double weightOfReward;

  private Tabulation(CoarseChain chain, double[] weights, double weightOfReward) {
    this.chain = chain;
    this.weights = weights;
    this.weightOfReward = weightOfReward;
  }

  /**
   * The table for these weights. A bin whose weight is NaN is left out.
   *
   * @param weightOfReward the weight at which a reward of 1 is worth one run
   */
  static WindowTable of(CoarseChain chain, double[] weights, Rarity rarity, double weightOfReward) {
    return new Tabulation(chain, weights, weightOfReward).table(rarity);
  }

  private WindowTable table(Rarity rarity) {
    double[] changes = new double[weights.length];
    Arrays.setAll(changes, this::squaredChanges);
    double allChanges = 0;
    double allEvents = 0;
    for (int bin = 0; bin < weights.length; bin++) {
      allChanges += weights[bin] < 1 ? changes[bin] : 0;
      allEvents += weights[bin] < 1 ? chain.row(bin).events : 0;
    }
    double pooled = (allChanges + PRIOR) / (allEvents + PRIOR);
    Map<Long, WindowTable.Window> windows = new LinkedHashMap<>();
    for (int bin = 0; bin < weights.length; bin++) {
      Transitions.Row row = chain.row(bin);
      double speed = (changes[bin] + PRIOR) / (row.events + PRIOR / pooled);
      int spacing = spacing(bin, weights[bin] < 1 ? speed : Math.max(speed, pooled / 4));
      double forcing = row.count == 0 ? 1 / weights[bin] : FORCING * demand(bin);
      if (!Double.isNaN(weights[bin])) {
        windows.put(row.key, new WindowTable.Window(weights[bin], spacing, forcing, rarity.share(bin)));
      }
    }
    return WindowTable.of(windows);
  }

  /** Looks cost their overhead, and waiting costs the variance that builds up in the meantime. */
  private int spacing(int bin, double variancePerEvent) {
    double overhead = Math.max(1, chain.perInterval(bin, chain.row(bin).overhead));
    double best = Math.min(Math.sqrt(overhead / 2 / variancePerEvent), 0.4 / variancePerEvent);
    return (int) Math.max(1, Math.min(WIDEST_SPACING, Math.rint(best)));
  }

  private double squaredChanges(int bin) {
    double sum = 0;
    for (Transitions.Edge edge : chain.row(bin).edges) {
      int to = chain.find(edge.to);
      double ratio = to < 0 ? Double.POSITIVE_INFINITY : Math.min(HEAVIEST, weights[to]) / Math.min(HEAVIEST, weights[bin]);
      double change = Math.min(LARGEST_CHANGE, Math.abs(Math.log(ratio)));
      sum += Double.isNaN(ratio) ? 0 : (edge.natural + Math.min(edge.forced, edge.forced / ratio)) * change * change;
    }
    return sum;
  }

  /** The root mean square of the runs that one forced step starts, for a run of weight 1. */
  private double demand(int bin) {
    Transitions.Row row = chain.row(bin);
    double demand = Math.sqrt(row.forcedSquares) / weightOfReward;
    for (Transitions.Edge edge : row.edges) {
      int to = edge.forced > 0 ? chain.find(edge.to) : -1;
      if (to >= 0 && weights[to] < Math.min(1, weights[bin])) {
        demand = Math.hypot(demand, Math.sqrt(edge.forcedSquares) / weights[to]);
      }
    }
    return demand / Math.sqrt(Math.max(row.events, row.weight));
  }
}
