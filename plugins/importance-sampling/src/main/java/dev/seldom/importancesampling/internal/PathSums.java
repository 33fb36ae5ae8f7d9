package dev.seldom.importancesampling.internal;

import dev.seldom.spi.Work;
import java.util.stream.IntStream;

/**
 * For each state of a {@link Region}, the summed probability of the paths that hit the target or
 * leave the region. That is an upper bound h on the chance of a hit, and it equals its own mean
 * after one step. Steering by it therefore gives no path a weight above h(start).
 *
 * <p>With a horizon T, a path that takes time t counts exp(-θt). No weight then exceeds h(start)
 * exp(θT), and a larger θ forces paths to hurry.
 */
final class PathSums {
  private static final double TOLERANCE = 1e-5;
  private static final long MOST_VISITS = 400_000_000;
  private static final int MOST_SWEEPS = 20_000;
  private static final int SWEEPS_PER_LOOK = 4;
  private static final int VISITS_PER_EFFORT = 5;

  // Each row has four sums side by side, over paths that end in these ways. Ending paths at the
  // start, and adding up the returns in closed form, saves a sweep for every return.
  private static final int HITS = 0;
  private static final int LEAVES = 1;
  private static final int FAILS = 2;
  private static final int RETURNS = 3;

  private final Region region;
  private final int rows;
  private final int[] destinations;
  private final double discount;
  private final double[] sums;
  private final boolean settled;
  private long visits;

  /**
   * Sums by Gauss-Seidel sweeps in alternating directions, with the discount rate θ. It gives up
   * once the paths that leave plainly outweigh those that hit by more than is tolerated.
   */
  PathSums(Region region, double discount, double tolerated, Work work) {
    this.region = region;
    this.discount = discount;
    rows = region.rows();
    destinations = region.destinations();
    sums = new double[4 * rows];
    long sweeps = Math.min(MOST_SWEEPS, MOST_VISITS / (1 + destinations.length));
    boolean changing = true;
    boolean hopeless = false;
    double earlierHits = 0;
    for (int sweep = 0; sweep < sweeps && changing && !hopeless; sweep++) {
      changing = sweep(sweep % 2 == 0);
      if (sweep % SWEEPS_PER_LOOK == 0) {
        hopeless = sums[HITS] < 1.1 * earlierHits && sums[LEAVES] > tolerated * sums[HITS];
        earlierHits = sums[HITS];
      }
      work.charge(destinations.length / VISITS_PER_EFFORT);
      work.count(0);
      visits += destinations.length;
    }
    settled = !changing;
  }

  /** Whether the sums have stopped changing, so that the bound on the weights holds. */
  boolean isSettled() {
    return settled;
  }

  /** How many transitions its sweeps visited. */
  long visits() {
    return visits;
  }

  double discount() {
    return discount;
  }

  /** The discounted chance of a hit by a path that stays in the region. */
  double lower() {
    return sums[HITS] == 0 ? 0 : sums[HITS] / noReturn();
  }

  /** h(start). */
  double upper() {
    double open = sums[HITS] + sums[LEAVES];
    return open == 0 ? 0 : open / noReturn();
  }

  /** log h, by row. */
  double[] logValues() {
    double start = upper();
    return IntStream.range(0, rows).mapToDouble(row -> Math.log(value(row, start))).toArray();
  }

  /** One minus the returns, without losing a tiny value to rounding. Some paths may never end. */
  private double noReturn() {
    double ended = sums[HITS] + sums[LEAVES] + sums[FAILS];
    double endless = 1 - sums[RETURNS] - ended;
    return sums[RETURNS] == 0 || endless > 1e-9 ? 1 - sums[RETURNS] : ended;
  }

  private double value(int row, double start) {
    return sums[4 * row + HITS] + sums[4 * row + LEAVES] + sums[4 * row + RETURNS] * start;
  }

  private boolean sweep(boolean backwards) {
    double start = upper();
    double hits = sums[HITS];
    boolean changing = false;
    for (int i = 0; i < rows; i++) {
      int row = backwards ? rows - 1 - i : i;
      double before = value(row, start);
      update(row);
      changing |= value(row, start) > before * (1 + TOLERANCE);
    }
    return changing
        || Math.abs(upper() - start) > TOLERANCE * start
        || (hits == 0 && sums[HITS] > 0);
  }

  private void update(int row) {
    double total = region.totalRate(row) + discount;
    if (total == 0) {
      sums[4 * row + FAILS] = 1;
      return;
    }
    double hits = 0;
    double leaves = 0;
    double fails = discount;
    double returns = 0;
    for (int t = region.first(row); t < region.first(row + 1); t++) {
      int next = destinations[t];
      double rate = region.rate(t);
      if (next > 0) {
        hits += rate * sums[4 * next + HITS];
        leaves += rate * sums[4 * next + LEAVES];
        fails += rate * sums[4 * next + FAILS];
        returns += rate * sums[4 * next + RETURNS];
      } else {
        switch (next) {
          case Region.HIT -> hits += rate;
          case Region.OUTSIDE -> leaves += rate;
          case Region.MISSED -> fails += rate;
          default -> returns += rate;
        }
      }
    }
    sums[4 * row + HITS] = hits / total;
    sums[4 * row + LEAVES] = leaves / total;
    sums[4 * row + FAILS] = fails / total;
    sums[4 * row + RETURNS] = returns / total;
  }
}
