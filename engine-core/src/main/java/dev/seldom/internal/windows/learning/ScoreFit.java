package dev.seldom.internal.windows.learning;

import dev.seldom.internal.windows.bins.Projection;
import dev.seldom.internal.windows.bins.Score;
import dev.seldom.internal.windows.tree.Ancestry;
import dev.seldom.internal.windows.tree.Design;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Improves a score by the ancestry of what runs have scored.
 *
 * <p>The ideal score is log h, where h is what a run has yet to bring in. Within a bin, the
 * ancestors are a sample drawn in proportion to h, so Fisher's linear discriminant between them and
 * all states estimates what log h depends on. Directions come in one at a time, while they explain
 * more than chance does.
 */
final class ScoreFit {
  /** How many times the squared noise a direction must explain. There are many to pick from. */
  private static final double SIGNIFICANCE = 8;

  /** The variance of log h that a direction, and a whole fit, must explain to be worth its cost. */
  private static final double LEAST_GAIN = 0.015;

  private static final double LEAST_TOTAL_GAIN = 0.08;
  private static final int MOST_DIRECTIONS = 16;

  /** With few lineages their own spread tells little, and this many of prior belief are added. */
  private static final double PRIOR_LINEAGES = 3;

  /**
   * One fit takes over at most this share of the old score's slope, as it is only a first order.
   */
  private static final double MOST_TAKEN = 0.7;

  /** The width of a level in log h, and the range in which it is left as it is. */
  private static final double LEVEL = 0.5;

  /** Levels that differ by less than this leave a state's worth to its mode, and give no scale. */
  private static final double FLAT = 0.05;

  private static final double NARROWEST = 0.1;
  private static final double WIDEST = 2;

  /** A combination of the features, made uncorrelated with those that are in the fit. */
  private final class Direction {
    final double[] vector;
    final double[] image;
    final double firstVariance;

    Direction(double[] vector) {
      this.vector = vector;
      image = new double[vector.length];
      for (int i = 0; i < vector.length; i++) {
        if (vector[i] != 0) {
          add(image, vector[i], sample.covariance[i]);
        }
      }
      firstVariance = variance();
    }

    double variance() {
      return dot(vector, image);
    }

    double gain() {
      double shift = dot(vector, sample.shift);
      return isSpent() ? 0 : shift * shift / variance();
    }

    /** Whether nothing but rounding is left of it. */
    boolean isSpent() {
      return !(variance() > 1e-6 * firstVariance && firstVariance > 1e-18);
    }

    /** The gain that chance alone would give. */
    double noise() {
      double shift = dot(vector, sample.shift);
      double seen = 0;
      for (double[] lineage : sample.lineages.values()) {
        seen += Math.pow(dot(vector, lineage) - lineage[vector.length] * shift, 2);
      }
      double prior = 1 / lineages;
      return (lineages * seen / variance() + PRIOR_LINEAGES * prior) / (lineages + PRIOR_LINEAGES);
    }

    void partFrom(Direction other) {
      double overlap = other.isSpent() ? 0 : dot(vector, other.image) / other.variance();
      add(vector, -overlap, other.vector);
      add(image, -overlap, other.image);
    }
  }

  private final AncestorShift sample;
  private final double lineages;
  private final List<Direction> candidates = new ArrayList<>();
  private final double[] coefficients;
  private double gain;

  private ScoreFit(AncestorShift sample) {
    this.sample = sample;
    lineages = sample.effectiveLineages();
    coefficients = new double[sample.size];
  }

  /**
   * A score that is clearly better than the projection's, or has better levels, if there is one.
   */
  static Optional<Score> improve(Projection projection, Design design, List<Ancestry.Node> nodes) {
    Score old = Objects.requireNonNull(projection.score());
    int features = design.features().count();
    AncestorShift sample = new AncestorShift(nodes, features, projection.table());
    double slope = sample.trend[sample.size];
    if (!(slope * old.unit() > FLAT && Double.isFinite(slope))) {
      return Optional.empty();
    }
    ScoreFit fit = new ScoreFit(sample);
    fit.offer(design, old);
    fit.select();
    if (fit.gain < LEAST_TOTAL_GAIN) {
      double level = slope * old.unit();
      if (level > NARROWEST && (level < WIDEST || old.unit() == 1)) {
        return Optional.empty();
      }
      Arrays.fill(fit.coefficients, 0);
    }
    return Optional.of(fit.score(old, slope));
  }

  private void offer(Design design, Score old) {
    int features = design.features().count();
    double[] present = old.weights(features);
    List<Integer> variables = design.features().variables();
    int time = variables.size() + design.features().gauges().size();
    for (int i = 0; i < features; i++) {
      if (i != time || design.periods().count() > 1) {
        candidates.add(sumOf(new int[] {i}));
      }
    }
    Set<Integer> named =
        Expressions.variables(old.base()).stream().map(Variable::index).collect(Collectors.toSet());
    List<int[]> runs = new ArrayList<>(design.features().runs());
    runs.add(
        IntStream.range(0, variables.size())
            .filter(i -> !named.contains(variables.get(i)))
            .toArray());
    for (int[] run : runs) {
      for (int end = 2; end <= run.length; end++) {
        candidates.add(sumOf(Arrays.copyOf(run, end)));
      }
    }
    candidates.add(new Direction(Arrays.copyOf(present, sample.size)));
    // The bins' own width explains a little, which is no reason to change anything.
    Direction own = sumOf(new int[] {features});
    candidates.forEach(candidate -> candidate.partFrom(own));
  }

  private Direction sumOf(int[] features) {
    double[] vector = new double[sample.size];
    Arrays.stream(features).forEach(feature -> vector[feature] = 1);
    return new Direction(vector);
  }

  private void select() {
    for (int chosen = 0; chosen < MOST_DIRECTIONS; chosen++) {
      Optional<Direction> best =
          candidates.stream()
              .filter(one -> one.gain() > LEAST_GAIN && one.gain() > SIGNIFICANCE * one.noise())
              .max(Comparator.comparingDouble(Direction::gain));
      if (best.isEmpty()) {
        return;
      }
      Direction taken = best.get();
      double shrinkage = 1 - taken.noise() / taken.gain();
      gain += shrinkage * taken.gain();
      add(
          coefficients,
          shrinkage * dot(taken.vector, sample.shift) / taken.variance(),
          taken.vector);
      candidates.remove(taken);
      candidates.forEach(candidate -> candidate.partFrom(taken));
    }
  }

  /** The features rise with the old score too, so they take over part of its slope. */
  private Score score(Score old, double slope) {
    double[] fitted = Arrays.copyOf(coefficients, sample.size - 1);
    double taken = dot(fitted, sample.trend) / slope;
    double damping = Math.min(1, MOST_TAKEN / Math.abs(taken));
    Arrays.setAll(fitted, i -> damping * fitted[i]);
    double left = slope * (1 - damping * taken);
    double[] weights = old.weights(fitted.length);
    add(weights, 1 / left, fitted);
    double lowest =
        sample.means.stream()
            .mapToDouble(mean -> mean[fitted.length] + dot(fitted, mean) / left)
            .min()
            .orElseThrow();
    return old.refitted(weights, lowest, LEVEL / left);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }

  private static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
