package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.bins.BinKey;
import dev.seldom.internal.windows.bins.WindowTable;
import dev.seldom.internal.windows.tree.Ancestry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * How the states that went on to score differ from all the states in their bins. Each vector has
 * the features and then the score. Bins count by what was scored from them.
 */
final class AncestorShift {
  private static final int FEWEST_IN_BIN = 4;

  /** The covariance is the dearest part, and needs no more states than this. */
  private static final int MOST_FOR_COVARIANCE = 5000;

  final int size;

  /** The ancestors' mean less that of all states. */
  final double[] shift;

  /** Half that of the ancestors and half that of all states, about the latter's mean. */
  final double[][] covariance;

  /** By lineage: its part of the shift, followed by its share of all that was scored. */
  final Map<Long, double[]> lineages = new LinkedHashMap<>();

  /**
   * How each mean, and last the log of the chance of scoring, rises with the score from bin to bin.
   */
  final double[] trend;

  /** The mean vector of each bin. */
  final List<double[]> means = new ArrayList<>();

  AncestorShift(List<Ancestry.Node> nodes, int features, WindowTable windows) {
    size = features + 1;
    shift = new double[size];
    covariance = new double[size][size];
    trend = new double[size + 1];
    Map<Long, List<Ancestry.Node>> bins = new TreeMap<>();
    nodes.forEach(node -> bins.computeIfAbsent(node.key, key -> new ArrayList<>()).add(node));
    bins.values().removeIf(bin -> bin.size() < FEWEST_IN_BIN || yieldOf(bin) == 0);
    bins.keySet().removeIf(key -> windows.find(key) == null);
    double whole = bins.values().stream().mapToDouble(AncestorShift::yieldOf).sum();
    int stride = 1 + bins.values().stream().mapToInt(List::size).sum() / MOST_FOR_COVARIANCE;
    Map<Long, List<double[]>> contexts = new TreeMap<>();
    bins.forEach(
        (key, bin) -> {
          double[] mean = meanOf(bin);
          means.add(mean);
          addBin(bin, mean, whole, stride);
          double[] point = Arrays.copyOf(mean, size + 2);
          point[size] = -Math.log(Math.min(1, Objects.requireNonNull(windows.find(key)).weight()));
          point[size + 1] = yieldOf(bin) / whole;
          contexts.computeIfAbsent(BinKey.context(key), any -> new ArrayList<>()).add(point);
        });
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        covariance[j][i] = covariance[i][j];
      }
    }
    contexts.values().forEach(this::addTrend);
    double spread = trend[size - 1];
    Arrays.setAll(trend, i -> trend[i] / spread);
  }

  /** How many equal lineages the sample is worth. */
  double effectiveLineages() {
    return 1 / lineages.values().stream().mapToDouble(part -> part[size] * part[size]).sum();
  }

  private static double yieldOf(List<Ancestry.Node> bin) {
    double sum = 0;
    for (Ancestry.Node node : bin) {
      sum += Math.max(0, node.yield);
    }
    return sum;
  }

  private static double weightOf(Ancestry.Node node) {
    return node.yield > 0 ? node.weight : node.weight * Ancestry.THINNING;
  }

  private double[] meanOf(List<Ancestry.Node> bin) {
    // Sums about the first state keep what is constant in the bin exactly so.
    Ancestry.Node first = bin.get(0);
    double[] mean = Arrays.copyOf(first.features, size);
    mean[size - 1] = first.score;
    double weight = bin.stream().mapToDouble(AncestorShift::weightOf).sum();
    for (Ancestry.Node node : bin) {
      double share = weightOf(node) / weight;
      for (int i = 0; i < size - 1; i++) {
        mean[i] += share * (node.features[i] - first.features[i]);
      }
      mean[size - 1] += share * (node.score - first.score);
    }
    return mean;
  }

  private void addBin(List<Ancestry.Node> bin, double[] mean, double whole, int stride) {
    double perWeight =
        yieldOf(bin) / whole / bin.stream().mapToDouble(AncestorShift::weightOf).sum();
    double[] offset = new double[size];
    for (int n = 0; n < bin.size(); n++) {
      Ancestry.Node node = bin.get(n);
      double asAncestor = Math.max(0, node.yield) / whole;
      for (int i = 0; i < size; i++) {
        offset[i] = (i < size - 1 ? node.features[i] : node.score) - mean[i];
      }
      if (asAncestor > 0) {
        double[] lineage = lineages.computeIfAbsent(node.lineage, any -> new double[size + 1]);
        lineage[size] += asAncestor;
        for (int i = 0; i < size; i++) {
          shift[i] += asAncestor * offset[i];
          lineage[i] += asAncestor * offset[i];
        }
      }
      if (n % stride == 0) {
        addSquare(offset, stride * (asAncestor + perWeight * weightOf(node)) / 2);
      }
    }
  }

  private void addSquare(double[] offset, double weight) {
    for (int i = 0; i < size; i++) {
      double scaled = weight * offset[i];
      double[] row = covariance[i];
      for (int j = 0; j <= i; j++) {
        row[j] += scaled * offset[j];
      }
    }
  }

  private void addTrend(List<double[]> points) {
    double weight = points.stream().mapToDouble(point -> point[size + 1]).sum();
    double middle =
        points.stream().mapToDouble(point -> point[size + 1] * point[size - 1]).sum() / weight;
    for (double[] point : points) {
      for (int i = 0; i <= size; i++) {
        trend[i] += point[size + 1] * (point[size - 1] - middle) * (point[i] - points.get(0)[i]);
      }
    }
  }
}
