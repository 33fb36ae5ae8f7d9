package dev.seldom.splitting.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.splitting.internal.pilot.Calibration;
import dev.seldom.splitting.internal.pilot.PilotRun;
import dev.seldom.toolkit.internal.target.WeightedSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Improves an importance function by the ancestry of a calibration's hits.
 *
 * <p>The ideal function is log h, where h is the chance of going on to the target. Among the
 * entries to one level, the ancestors of the hits are a sample drawn in proportion to h. So h is
 * fitted as exp(slope · importance + θ · features), by a conditional logit with one choice set for
 * each stage. Features come in one at a time, while they gain more than chance and their cost
 * explain.
 */
final class ImportanceFit {
  /** What a feature must gain to be worth evaluating at every event, in nats per level. */
  private static final double FEATURE_COST = 0.005;

  /** What a fit must gain to be worth another calibration. */
  private static final double CALIBRATION_COST = 0.06;

  /**
   * How many times the gain that chance gives a feature must be exceeded. It is large because there
   * are many features to pick from, and because one ancestor shows in several choice sets.
   */
  private static final double SIGNIFICANCE = 14;

  private static final int MOST_FEATURES = 20;
  private static final double RIDGE = 0.02;
  private static final double NO_VARIANCE = 1e-18;

  private final Calibration calibration;
  private final List<Expr> features;
  private final List<ChoiceSet> sets = new ArrayList<>();
  private final double slope;
  private final double[] theta;
  private final List<Integer> chosen = new ArrayList<>();

  private ImportanceFit(Calibration calibration, double slope) {
    this.calibration = calibration;
    features = calibration.features().expressions();
    this.slope = slope;
    theta = new double[features.size()];
    List<PilotRun> runs = calibration.runs().stream().filter(run -> run.hitChance() > 0).toList();
    for (PilotRun run : runs) {
      run.useful().forEach(stage -> sets.add(new ChoiceSet(stage, slope, runs.size())));
    }
  }

  /** A function clearly better than the calibration's, if the features give one. */
  static Optional<Expr> improve(Calibration calibration) {
    OptionalDouble slope = calibration.slope();
    if (slope.isEmpty() || calibration.features().expressions().isEmpty()) {
      return Optional.empty();
    }
    ImportanceFit fit = new ImportanceFit(calibration, slope.getAsDouble());
    return fit.sets.size() > 2 && fit.select() > CALIBRATION_COST
        ? Optional.of(fit.importance())
        : Optional.empty();
  }

  /** The fitted function, in nats. */
  private Expr importance() {
    WeightedSum sum = new WeightedSum();
    sum.add(slope + slopeLeft(), calibration.importance());
    chosen.forEach(j -> sum.add(theta[j], features.get(j)));
    return sum.expression();
  }

  /** The sets' own intercepts are free, so they may still rise with the old function. */
  private double slopeLeft() {
    SimpleRegression line = new SimpleRegression();
    sets.forEach(set -> line.addData(set.meanImportance(), set.intercept()));
    return Double.isFinite(line.getSlope()) ? line.getSlope() : 0;
  }

  /** Fits, and gives the gain in nats per level that is not owed to chance. */
  private double select() {
    double before = likelihood();
    double chance = mean(set -> 1 / set.ancestors()) / (2 * sets.size());
    WeightedSum present = new WeightedSum();
    present.add(1, calibration.importance());
    while (chosen.size() < MOST_FEATURES) {
      int best = -1;
      double bestMargin = 0;
      for (int j = 0; j < features.size(); j++) {
        double cost = present.terms().containsKey(features.get(j)) ? 0 : FEATURE_COST;
        double margin = chosen.contains(j) ? 0 : promise(j) - cost - SIGNIFICANCE * chance;
        if (margin > bestMargin) {
          best = j;
          bestMargin = margin;
        }
      }
      if (best < 0) {
        break;
      }
      chosen.add(best);
      newtonStep();
    }
    newtonStep();
    return likelihood() - before - SIGNIFICANCE / 3 * chance * chosen.size();
  }

  /** What a feature alone would add to the likelihood, by its score. */
  private double promise(int feature) {
    double score = mean(set -> set.score(feature));
    double variance = mean(set -> set.covariance(feature, feature));
    return variance > NO_VARIANCE ? score * score / (2 * variance) : 0;
  }

  /** One damped Newton step for the chosen features. */
  private void newtonStep() {
    int size = chosen.size();
    if (size == 0) {
      return;
    }
    double[] score = new double[size];
    double[][] information = new double[size][size];
    for (int a = 0; a < size; a++) {
      int one = chosen.get(a);
      score[a] = mean(set -> set.score(one));
      for (int b = 0; b <= a; b++) {
        int other = chosen.get(b);
        information[a][b] = mean(set -> set.covariance(one, other));
        information[b][a] = information[a][b];
      }
      information[a][a] = (1 + RIDGE) * Math.max(information[a][a], NO_VARIANCE);
    }
    double[] step =
        new LUDecomposition(new Array2DRowRealMatrix(information), Double.MIN_NORMAL)
            .getSolver()
            .solve(new ArrayRealVector(score))
            .toArray();
    double before = likelihood();
    move(step, 1);
    for (double back = 0.5; back > 1e-3 && !(likelihood() >= before); back /= 2) {
      move(step, -back);
    }
  }

  private void move(double[] step, double length) {
    for (int a = 0; a < step.length; a++) {
      theta[chosen.get(a)] += length * step[a];
    }
    sets.forEach(set -> set.weigh(theta));
  }

  private double likelihood() {
    return mean(ChoiceSet::likelihood);
  }

  private double mean(ToDoubleFunction<ChoiceSet> figure) {
    double sum = 0;
    for (ChoiceSet set : sets) {
      sum += figure.applyAsDouble(set);
    }
    return sum / sets.size();
  }
}
