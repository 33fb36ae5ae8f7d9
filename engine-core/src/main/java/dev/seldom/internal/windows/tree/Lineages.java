package dev.seldom.internal.windows.tree;

import java.util.List;

/**
 * Scores, summed by lineage: all that descends from the main run between two looks at its full
 * weight. Lineages are about independent, so they tell how much a sample is worth.
 */
public final class Lineages {
  private long count;
  private double sum;
  private double present;

  /** The root of the sum of the squares, since the squares themselves may underflow. */
  private double norm;

  void add(double amount) {
    present += amount;
    sum += amount;
  }

  void next() {
    norm = present == 0 ? norm : Math.hypot(norm, present);
    present = 0;
    count++;
  }

  /** One over the relative variance of the sum of all these; 0 if nothing was scored. */
  public static double worth(List<Lineages> all) {
    double sum = all.stream().mapToDouble(one -> one.sum).sum();
    double norm =
        all.stream().mapToDouble(one -> Math.hypot(one.norm, one.present)).reduce(0, Math::hypot);
    double count = all.stream().mapToDouble(one -> one.count + 1.0).sum();
    return sum == 0 ? 0 : 1 / Math.max(Math.pow(norm / sum, 2) - 1 / count, 1e-4);
  }
}
