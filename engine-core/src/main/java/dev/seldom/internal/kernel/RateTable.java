package dev.seldom.internal.kernel;

import java.util.random.RandomGenerator;

/**
 * Rates to draw from. Few are scanned; many sit in a tree of sums. Sums are recomputed, never
 * adjusted, so that a rate of 1e-9 survives beside one of 1e3 that comes and goes.
 */
final class RateTable {
  private static final int FEW = 20;

  private final int size;

  /** The index of the first rate: 0 for a scan, otherwise the tree's number of inner nodes. */
  private final int base;

  private final double[] nodes;

  RateTable(int size) {
    this.size = size;
    base = size <= FEW ? 0 : Integer.highestOneBit(size - 1) * 2;
    nodes = new double[base == 0 ? size : 2 * base];
  }

  void set(int index, double rate) {
    nodes[base + index] = rate;
    if (base > 0) {
      double sum = rate;
      for (int node = base + index; node > 1; node >>= 1) {
        sum += nodes[node ^ 1];
        nodes[node >> 1] = sum;
      }
    }
  }

  double total() {
    if (base > 0) {
      return nodes[1];
    }
    double sum = 0;
    for (double rate : nodes) {
      sum += rate;
    }
    return sum;
  }

  /** An index drawn in proportion to its rate, given the positive {@link #total}. */
  int pick(double total, RandomGenerator random) {
    while (true) {
      double u = random.nextDouble() * total;
      int index = base > 0 ? descend(u) : scan(u);
      // Rounding can carry the draw past the last positive rate.
      if (index < size && nodes[base + index] > 0) {
        return index;
      }
    }
  }

  private int scan(double u) {
    int index = size;
    double sum = 0;
    for (double rate : nodes) {
      sum += rate;
      index -= (int) (Double.doubleToRawLongBits(u - sum) >>> 63);
    }
    return index;
  }

  private int descend(double u) {
    int node = 1;
    double rest = u;
    while (node < base) {
      double left = nodes[2 * node];
      long goRight = ~Double.doubleToRawLongBits(rest - left) >> 63;
      rest -= Double.longBitsToDouble(Double.doubleToRawLongBits(left) & goRight);
      node = 2 * node - (int) goRight;
    }
    return node - base;
  }

  void copyFrom(RateTable other) {
    System.arraycopy(other.nodes, 0, nodes, 0, nodes.length);
  }
}
