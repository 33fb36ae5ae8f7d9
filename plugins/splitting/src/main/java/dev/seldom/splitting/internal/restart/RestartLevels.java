package dev.seldom.splitting.internal.restart;

import dev.seldom.spi.Plan;
import dev.seldom.splitting.internal.pilot.DepthProfile;

/**
 * The levels of RESTART. Level 0 lies below all thresholds. A run rises to a level on reaching its
 * threshold, and keeps it until the importance falls below the level's floor. A floor beneath the
 * threshold prolongs the retrials.
 */
final class RestartLevels {
  /** By level, with an infinite one past the top. */
  private final double[] thresholds;

  private final double[] floors;

  /** How many runs stand for one at each level: the product of the retrial counts so far. */
  private final double[] oversampling;

  private RestartLevels(double[] thresholds, double[] floors, double[] oversampling) {
    this.thresholds = thresholds;
    this.floors = floors;
    this.oversampling = oversampling;
  }

  /**
   * The levels that keep about as many runs at each level as at the next.
   *
   * @param prolong by how much the depth of a floor falls short of its threshold's
   */
  static RestartLevels balanced(DepthProfile profile, double[] chosen, double prolong) {
    int top = chosen.length;
    double[] thresholds = new double[top + 2];
    double[] floors = new double[top + 1];
    double[] oversampling = new double[top + 1];
    thresholds[0] = Double.NEGATIVE_INFINITY;
    thresholds[top + 1] = Double.POSITIVE_INFINITY;
    floors[0] = Double.NEGATIVE_INFINITY;
    oversampling[0] = 1;
    for (int level = 1; level <= top; level++) {
      double threshold = chosen[level - 1];
      double depth = profile.depthAt(threshold);
      thresholds[level] = threshold;
      floors[level] =
          prolong > 0 ? Math.min(threshold, profile.importanceAt(depth - prolong)) : threshold;
      oversampling[level] = Math.exp(depth);
    }
    return new RestartLevels(thresholds, floors, oversampling);
  }

  static RestartLevels from(Plan plan) {
    return new RestartLevels(
        plan.numbers("thresholds"), plan.numbers("floors"), plan.numbers("oversampling"));
  }

  Plan addTo(Plan plan) {
    return plan.with("thresholds", thresholds)
        .with("floors", floors)
        .with("oversampling", oversampling);
  }

  int top() {
    return floors.length - 1;
  }

  double threshold(int level) {
    return thresholds[level];
  }

  double floor(int level) {
    return floors[level];
  }

  double oversampling(int level) {
    return oversampling[level];
  }

  /** The level of a run that was at {@code from} and now has this importance. */
  int levelAfter(int from, double importance) {
    int level = from;
    while (level < top() && importance >= thresholds[level + 1]) {
      level++;
    }
    while (importance < floors[level]) {
      level--;
    }
    return level;
  }

  /** The mean number of runs that one becomes on reaching a level from the one below. */
  double retrials(int level) {
    return oversampling[level] / oversampling[level - 1];
  }
}
