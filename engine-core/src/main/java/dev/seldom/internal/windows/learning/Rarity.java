package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.bins.BinKey;
import dev.seldom.internal.windows.tree.Transitions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How rare it is for a plain run to be as far as each bin, within its period and its mode. Weights
 * in proportion to it give every level the same effort, whether or not it has been of any use.
 */
final class Rarity {
  /** A mode's worth is known once this many runs have left it. */
  private static final int DEPARTURES = 20;

  /** Older times are not sought once runs stay with them for this many events. */
  private static final double LONGEST_STAY = 20_000;

  private final CoarseChain chain;
  private final double[] shares;

  /** The same, but no lower than where nothing more can matter. */
  private final double[] bounded;

  private final Set<Integer> untried = new HashSet<>();

  /** By mode, the highest level that a slow step leads to from a bin that matters. */
  private final Map<Integer, Integer> landings = new HashMap<>();

  /** The rarities in a projection, down to a share of the plain run that is too small to matter. */
  Rarity(CoarseChain chain, double negligible) {
    this.chain = chain;
    shares = new double[chain.size()];
    double[] exposures = new double[chain.size()];
    sumFromTheTop(exposures);
    findUntriedModes(negligible);
    bounded = new double[chain.size()];
    Arrays.setAll(
        bounded,
        bin ->
            exposures[bin] > negligible || isUntried(bin)
                ? shares[bin]
                : Math.max(shares[bin], negligible));
  }

  double share(int bin) {
    return shares[bin];
  }

  /** The weight that gives each unit of log rarity this share of the main run's effort. */
  double weight(int bin, double effort) {
    return bounded[bin] / effort;
  }

  /** Whether a slow step from a bin that matters leads to a mode of which too little is known. */
  boolean hasUntriedMode() {
    return !untried.isEmpty();
  }

  /** For a projection by age: gives the classes that take too long the weight of the one before. */
  void limitStays() {
    double least = 0;
    for (int bin : byLevel()) {
      double inflow = 0;
      for (int from = 0; from < chain.size(); from++) {
        for (Transitions.Edge edge : chain.row(from).edges) {
          if (key(from) < key(bin) && edge.to >= key(bin)) {
            inflow += chain.visits(from) * chain.perInterval(from, edge.natural + edge.forced);
          }
        }
      }
      if (least == 0 && inflow > 0 && shares[bin] * chain.effort() > LONGEST_STAY * inflow) {
        least = bounded[bin];
      }
      bounded[bin] = Math.max(bounded[bin], least);
    }
  }

  private void sumFromTheTop(double[] exposures) {
    Map<Integer, Double> periods = new HashMap<>();
    Map<Long, double[]> sums = new HashMap<>();
    List<Integer> rising = byLevel();
    for (int end = rising.size(), start = end; end > 0; end = start) {
      int level = BinKey.level(key(rising.get(end - 1)));
      while (start > 0 && BinKey.level(key(rising.get(start - 1))) == level) {
        int bin = rising.get(--start);
        double[] sum = sums.computeIfAbsent(context(bin), any -> new double[2]);
        sum[0] += chain.share(bin);
        sum[1] += chain.exposureShare(bin);
        periods.merge(BinKey.period(key(bin)), chain.share(bin), Double::sum);
      }
      for (int bin : rising.subList(start, end)) {
        double[] sum = Objects.requireNonNull(sums.get(context(bin)));
        shares[bin] = sum[0];
        exposures[bin] = sum[1];
      }
    }
    Arrays.setAll(
        shares,
        bin ->
            shares[bin] == 0
                ? 1
                : shares[bin] / periods.getOrDefault(BinKey.period(key(bin)), 1.0));
  }

  private void findUntriedModes(double negligible) {
    Map<Integer, Double> departures = new HashMap<>();
    for (int bin = 0; bin < chain.size(); bin++) {
      int mode = BinKey.mode(key(bin));
      departures.merge(mode, chain.row(bin).departures, Double::sum);
      for (Transitions.Edge edge : chain.row(bin).edges) {
        int next = BinKey.mode(edge.to);
        if (edge.forced > 0 && edge.to >= 0 && shares[bin] > negligible) {
          landings.merge(next, BinKey.level(edge.to), Math::max);
          if (next != mode) {
            untried.add(next);
          }
        }
      }
    }
    untried.removeIf(mode -> mode == 0 || departures.getOrDefault(mode, 0.0) >= DEPARTURES);
  }

  /** However unlikely a slow step is, what follows it may last long enough to make up for that. */
  private boolean isUntried(int bin) {
    int mode = BinKey.mode(key(bin));
    return untried.contains(mode)
        || (chain.row(bin).count < DEPARTURES
            && BinKey.level(key(bin)) <= landings.getOrDefault(mode, Integer.MIN_VALUE));
  }

  private List<Integer> byLevel() {
    return IntStream.range(0, chain.size())
        .filter(bin -> key(bin) != BinKey.START)
        .boxed()
        .sorted(Comparator.comparingInt(bin -> BinKey.level(key(bin))))
        .toList();
  }

  private long context(int bin) {
    return (long) BinKey.period(key(bin)) << Integer.SIZE
        | Integer.toUnsignedLong(BinKey.mode(key(bin)));
  }

  private long key(int bin) {
    return chain.row(bin).key;
  }
}
