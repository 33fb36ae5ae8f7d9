package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.bins.BinKey;
import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.internal.windows.bins.WindowTable;
import dev.seldom.internal.windows.tree.Transitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns the coarse chains of all projections into their windows. */
final class Allocation {
  /** Bins that are this much rarer than the scoring ones are not explored any further. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A level that this many looks have seen no run get beyond is taken to be a dead end. */
  private static final int DEAD_END = 20_000;

  private static final double LIGHTEST = 1e-290;

  /** Exploring gives a unit of log rarity at most this share of the main run's effort. */
  private static final double MOST_PER_LEVEL = 0.15;

  /**
   * How to divide the effort.
   *
   * @param mostGrowth the most that a whole tree may cost over its main run
   * @param exploring what exploring may cost, as a share of the rest
   * @param slowPhase the chance of the rarest slow phase of a law, or 1
   */
  record Policy(double mostGrowth, double exploring, double slowPhase, boolean twoRegimes) {
    Policy withExploring(double share) {
      return new Policy(mostGrowth, share, slowPhase, twoRegimes);
    }
  }

  private final List<Projection> projections;
  private final List<CoarseChain> chains;
  private final Policy policy;
  private final double reward;
  private final double escapes;
  private final double negligible;
  private final List<Rarity> rarities = new ArrayList<>();
  private final List<Projection> tabulated = new ArrayList<>();
  private double growth = 1;

  Allocation(List<Projection> projections, List<CoarseChain> chains, Policy policy) {
    this.projections = projections;
    this.chains = chains;
    this.policy = policy;
    reward = overFamilies(chain -> chain.reward() / chain.exposure());
    escapes = overFamilies(chain -> chain.escapes() / chain.exposure());
    negligible = Math.max(LIGHTEST, NEGLIGIBLE * scoringShare());
    for (int i = 0; i < chains.size(); i++) {
      boolean byAge = projections.get(i).score() == null;
      Rarity rarity = new Rarity(chains.get(i), byAge ? negligibleAge() : negligible);
      if (byAge) {
        rarity.limitStays();
      }
      rarities.add(rarity);
    }
    tabulate();
  }

  /** The projections with their new windows. */
  List<Projection> projections() {
    return List.copyOf(tabulated);
  }

  /** The chains' estimate of the reward for each unit of exposure. */
  double reward() {
    return reward;
  }

  /** Whether runs have scored, and where there are two regimes, escaped. */
  boolean hasScored() {
    return policy.twoRegimes() ? escapes > 0 : reward != 0;
  }

  /** Makes both parts of a regime's answer count alike. */
  double rewardPerEscape() {
    return escapes == 0 || reward == 0 ? 1 : Math.abs(reward) / escapes;
  }

  /** Roughly what a whole tree costs over its main run. */
  double growth() {
    return growth;
  }

  boolean hasUntriedMode() {
    return IntStream.range(0, rarities.size())
        .anyMatch(i -> projections.get(i).explores() && rarities.get(i).hasUntriedMode());
  }

  /** The log rarity that a projection has been explored to, as far as that can matter. */
  double depth(int projection) {
    double least = projections.get(projection).score() == null ? negligibleAge() : negligible;
    return -Math.log(
        Math.max(
            least,
            IntStream.range(0, chains.get(projection).size())
                .mapToDouble(rarities.get(projection)::share)
                .min()
                .orElse(1)));
  }

  /** Whether a family that has not scored might yet add to the answer from beyond its last bins. */
  boolean mayHaveMore() {
    return IntStream.range(0, chains.size()).anyMatch(this::isOpen);
  }

  /** Whether its highest level is neither negligible nor a dead end, and has not scored. */
  private boolean isOpen(int projection) {
    CoarseChain chain = chains.get(projection);
    if (!projections.get(projection).explores()
        || projections.get(projection).score() == null
        || chain.escapes() > 0) {
      return false;
    }
    int[] states =
        IntStream.range(0, chain.size())
            .filter(bin -> chain.row(bin).key != BinKey.START)
            .toArray();
    int top = Arrays.stream(states).map(bin -> BinKey.level(chain.row(bin).key)).max().orElse(0);
    int[] bins =
        Arrays.stream(states).filter(bin -> BinKey.level(chain.row(bin).key) == top).toArray();
    return Arrays.stream(bins).allMatch(bin -> chain.row(bin).rewarded == 0)
        && Arrays.stream(bins).mapToDouble(bin -> chain.row(bin).count).sum() < DEAD_END
        && Arrays.stream(bins).mapToDouble(chain::share).sum() > 10 * negligible;
  }

  /** The family that brings in most. */
  int leadingFamily() {
    return IntStream.range(0, chains.size())
        .filter(i -> projections.get(i).exploits())
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.abs(worth(chains.get(i)))))
        .map(i -> projections.get(i).family())
        .orElseThrow();
  }

  private double worth(CoarseChain chain) {
    double whole = chain.reward() + rewardPerEscape() * chain.escapes();
    return whole == 0 ? 0 : whole / chain.exposure();
  }

  /** Sums a figure over the families, as the latest projection of each gives it. */
  private double overFamilies(ToDoubleFunction<CoarseChain> figure) {
    Map<Integer, Double> byFamily = new TreeMap<>();
    for (int i = 0; i < chains.size(); i++) {
      double own = chains.get(i).size() == 0 ? 0 : figure.applyAsDouble(chains.get(i));
      if (projections.get(i).score() != null && own != 0 && Double.isFinite(own)) {
        byFamily.put(projections.get(i).family(), own);
      }
    }
    return byFamily.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The share of a plain run's effort in which it scores; 0 if that is not known yet. */
  private double scoringShare() {
    double rewarded = overFamilies(chain -> shareWith(chain, row -> row.rewarded));
    double escaping = overFamilies(chain -> shareWith(chain, row -> row.escapes));
    return !policy.twoRegimes()
        ? rewarded
        : rewarded == 0 ? escaping : Math.min(rewarded, escaping);
  }

  private static double shareWith(CoarseChain chain, ToDoubleFunction<Transitions.Row> sum) {
    return IntStream.range(0, chain.size())
        .mapToDouble(
            bin -> chain.share(bin) * chain.perInterval(bin, sum.applyAsDouble(chain.row(bin))))
        .sum();
  }

  /** A slow phase may last so long that it matters, however negligible its chance. */
  private double negligibleAge() {
    return Math.max(1e-8 * negligible, Math.min(negligible, policy.slowPhase() / 100));
  }

  private void tabulate() {
    List<Optional<Noise>> noises =
        IntStream.range(0, chains.size())
            .mapToObj(
                i ->
                    Optional.of(chains.get(i))
                        .filter(chain -> projections.get(i).exploits() && chain.size() > 0)
                        .filter(chain -> worth(chain) != 0 && Double.isFinite(worth(chain)))
                        .map(chain -> new Noise(chain, rewardPerEscape())))
            .toList();
    double mean = noises.stream().flatMap(Optional::stream).mapToDouble(Noise::mean).sum();
    double usual =
        noises.stream().flatMap(Optional::stream).mapToDouble(Noise::usual).max().orElse(0);
    double scale = Math.max(usual, mean / policy.mostGrowth());
    double exploited = mean == 0 ? 0 : mean / scale;
    double budget = mean == 0 ? policy.mostGrowth() : policy.exploring() * Math.max(1, exploited);
    long explorers = projections.stream().filter(Projection::explores).count();
    growth += exploited;
    for (int i = 0; i < chains.size(); i++) {
      Projection projection = projections.get(i);
      double[] weights = new double[chains.get(i).size()];
      Arrays.fill(weights, Double.POSITIVE_INFINITY);
      if (projection.explores()) {
        boolean urgent = isOpen(i);
        explore(i, urgent ? Math.max(budget, exploited) : budget / (double) explorers, weights);
      }
      double[] exploring = weights.clone();
      Optional<Noise> noise = noises.get(i).filter(any -> scale > 0);
      for (int bin = 0; noise.isPresent() && bin < weights.length; bin++) {
        double earned = Math.max(LIGHTEST, scale / noise.get().of(bin));
        weights[bin] = weights[bin] < earned ? weights[bin] : earned;
      }
      double weightOfReward = noise.isPresent() ? scale : Double.POSITIVE_INFINITY;
      tabulated.add(
          projection.withTable(
              projection.explores() || noise.isPresent()
                  ? Tabulation.of(
                      chains.get(i), weights, exploring, rarities.get(i), weightOfReward)
                  : WindowTable.empty()));
    }
  }

  private void explore(int projection, double budget, double[] weights) {
    CoarseChain chain = chains.get(projection);
    Rarity rarity = rarities.get(projection);
    double cost =
        IntStream.range(0, weights.length)
            .filter(bin -> rarity.weight(bin, MOST_PER_LEVEL) < 1)
            .mapToDouble(bin -> chain.share(bin) / rarity.weight(bin, MOST_PER_LEVEL))
            .sum();
    double perLevel = MOST_PER_LEVEL * Math.min(1, budget / cost);
    Arrays.setAll(weights, bin -> Math.max(LIGHTEST, rarity.weight(bin, perLevel)));
    growth += Math.min(cost, budget);
  }
}
