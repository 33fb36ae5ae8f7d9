package dev.seldom.importancesampling.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.run.Table;
import dev.seldom.spi.Pilot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Explores a chain until nearly all ways to the target lie in the region, or memory or work is used
 * up.
 */
final class Survey {
  private static final int FIRST_ROWS = 2_000;
  private static final int GROWTH = 3;
  private static final double ENOUGH = 1.5;
  private static final double USABLE = 1000;
  private static final double DISCOUNT_STEP = 1.6;

  /** After sweeps have visited this many transitions in all, the region grows no further. */
  private static final long MOST_VISITS = 400_000_000;

  /** After this share of them θ stays as it is, since each other value costs a whole solution. */
  private static final double SEARCH_SHARE = 0.1;

  private final Region region;
  private final double horizon;
  private final Pilot pilot;
  private final List<List<Double>> history = new ArrayList<>();
  private final long mostVisits;
  private @Nullable PathSums sums;
  private long visits;

  Survey(Episodes episodes, Pilot pilot) {
    this(episodes, pilot, MOST_VISITS);
  }

  Survey(Episodes episodes, Pilot pilot, long mostVisits) {
    this.pilot = pilot;
    this.mostVisits = mostVisits;
    horizon = episodes.question().horizon();
    region = new Region(episodes, pilot);
    pilot.phase("exploring the chain");
    int rows = FIRST_ROWS;
    do {
      region.growTo(rows);
      rows *= GROWTH;
      if (region.touchesTarget() && horizon > 0) {
        sums = bestSums(sums == null ? 1 / horizon : sums.discount());
        history.add(List.of((double) region.rows(), sums.lower(), sums.upper()));
      }
    } while (region.canGrow() && visits < mostVisits && !isWithin(ENOUGH));
  }

  boolean foundTarget() {
    return sums != null && sums.lower() > 0;
  }

  /** Whether steering by the path sums has bounded weights, and hits often enough to be of use. */
  boolean isConclusive() {
    return isWithin(USABLE) && Objects.requireNonNull(sums).isSettled();
  }

  /** A lower bound on the chance that an episode hits; 0 with a horizon. */
  double leastChance() {
    return sums == null || sums.discount() > 0 ? 0 : sums.lower();
  }

  int states() {
    return region.rows();
  }

  Table table() {
    return new Table(
        "Exploration for the zero-variance approximation",
        Table.Shape.ROWS,
        List.of("states", "paths that hit", "paths that hit or leave"),
        history);
  }

  /** The approximation by sums over all the region's paths. */
  ZeroVariance bySums() {
    PathSums found = Objects.requireNonNull(sums);
    return new ZeroVariance(region.states(), found.logValues(), found.discount(), true);
  }

  /** The approximation v0, by each state's likeliest path. */
  ZeroVariance byLikeliestPath() {
    double discount = Objects.requireNonNull(sums).discount();
    return new ZeroVariance(region.states(), likeliestPaths(discount), discount, false);
  }

  private boolean isWithin(double factor) {
    return sums != null && sums.lower() > 0 && sums.upper() <= factor * sums.lower();
  }

  /** The sums for the θ, from this one up, that makes the bound on the weights least. */
  private PathSums bestSums(double discount) {
    double tolerated = region.canGrow() ? ENOUGH : USABLE;
    PathSums best = sum(discount, tolerated);
    while (best.discount() > 0 && best.lower() > 0 && visits < SEARCH_SHARE * mostVisits) {
      PathSums next = sum(best.discount() * DISCOUNT_STEP, tolerated);
      if (!(next.lower() > 0 && logBound(next) < logBound(best))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private PathSums sum(double discount, double tolerated) {
    PathSums found = new PathSums(region, discount, tolerated, pilot);
    visits += found.visits();
    return found;
  }

  private double logBound(PathSums candidate) {
    return Math.log(candidate.lower()) + candidate.discount() * horizon;
  }

  /** The log probability of each row's likeliest path to the target (Bellman and Ford). */
  private double[] likeliestPaths(double discount) {
    int[] destinations = region.destinations();
    double[] logRates = new double[destinations.length];
    Arrays.setAll(logRates, t -> Math.log(region.rate(t)));
    double[] best = new double[region.rows()];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (boolean changing = true, backwards = true; changing; backwards = !backwards) {
      changing = false;
      for (int i = 0; i < best.length; i++) {
        int row = backwards ? best.length - 1 - i : i;
        double logTotal = Math.log(region.totalRate(row) + discount);
        for (int t = region.first(row); t < region.first(row + 1); t++) {
          int next = destinations[t];
          if (next >= Region.HIT) {
            double path = logRates[t] - logTotal + (next == Region.HIT ? 0 : best[next]);
            changing |= path > best[row] + 1e-9;
            best[row] = Math.max(best[row], path);
          }
        }
      }
      pilot.charge(destinations.length / 5);
      pilot.count(0);
    }
    return best;
  }
}
