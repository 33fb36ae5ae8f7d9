package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Improves an importance function by the ancestry of a survey's hits.
 *
 * <p>The ideal function is log h, where h is the chance of going on to the target. Among the
 * entries to one level, the ancestors of the hits are a sample drawn in proportion to h. So h is
 * fitted as exp(slope · importance + θ · features), by a conditional logit with one stratum for
 * each stage. Features come in one at a time, while they gain more than chance and their cost
 * explain.
 */
final class Fit {
  /** What a feature must gain to be worth evaluating at every event, in nats per level. */
  private static final double LEAST_GAIN = Double.parseDouble(System.getProperty("gain", "0.004"));

  /** How many times the gain that chance alone gives a feature must be exceeded. */
  private static final double SIGNIFICANCE = Double.parseDouble(System.getProperty("sig", "8"));

  private static final int MOST_FEATURES = 20;
  private static final double RIDGE = 0.02;

  private final Survey survey;
  private final List<Expr> features;
  private final List<Stratum> strata = new ArrayList<>();
  private final double slope;
  private final double[] theta;
  private final List<Integer> chosen = new ArrayList<>();
  private double gain;

  Fit(Survey survey, List<Expr> features) {
    this.survey = survey;
    this.features = features;
    theta = new double[features.size()];
    List<List<Stage>> stages =
        survey.climbs().stream().filter(c -> c.yield() > 0).map(c -> c.below(0.5)).toList();
    slope = slope(stages);
    for (List<Stage> climb : stages) {
      climb.forEach(stage -> strata.add(new Stratum(stage, slope, stages.size())));
    }
    if (slope > 0 && Double.isFinite(slope)) {
      select();
    }
  }

  /** The mean rise in depth for a unit of importance; NaN without two levels. */
  private static double slope(List<List<Stage>> climbs) {
    SimpleRegression line = new SimpleRegression();
    climbs.forEach(
        c -> c.forEach(stage -> line.addData(stage.threshold(), -Math.log(stage.reach))));
    return line.getSlope();
  }

  /** By how much the fit is nearer to the ideal than the survey's function, in nats per level. */
  double gain() {
    return gain;
  }

  /** The fitted function, in nats. */
  Expr importance() {
    WeightedSum sum = new WeightedSum();
    sum.add(slope + slopeLeft(), survey.importance());
    chosen.forEach(j -> sum.add(theta[j], features.get(j)));
    return sum.expression();
  }

  /** The strata's own intercepts are free, so they may still rise with the old function. */
  private double slopeLeft() {
    SimpleRegression line = new SimpleRegression();
    strata.forEach(stratum -> line.addData(stratum.meanImportance(), stratum.intercept()));
    return line.getSlope();
  }

  private void select() {
    double before = likelihood();
    double chance = mean(stratum -> 1 / stratum.ancestors()) / (2 * strata.size());
    WeightedSum present = new WeightedSum();
    present.add(1, survey.importance());
    while (chosen.size() < MOST_FEATURES) {
      int best = -1;
      double bestMargin = 0;
      for (int j = 0; j < features.size(); j++) {
        double cost = present.has(features.get(j)) ? 0 : LEAST_GAIN;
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
      improve();
    }
    improve();
    gain = likelihood() - before - SIGNIFICANCE / 4 * chance * chosen.size();
  }

  /** What a feature alone would add to the likelihood, by its score. */
  private double promise(int feature) {
    double score = mean(stratum -> stratum.score(feature));
    double variance = mean(stratum -> stratum.covariance(feature, feature));
    return variance > 1e-18 ? score * score / (2 * variance) : 0;
  }

  /** One damped Newton step for the chosen features. */
  private void improve() {
    int size = chosen.size();
    if (size == 0) {
      return;
    }
    double[] score = new double[size];
    double[][] information = new double[size][size];
    for (int a = 0; a < size; a++) {
      int one = chosen.get(a);
      score[a] = mean(stratum -> stratum.score(one));
      for (int b = 0; b <= a; b++) {
        int other = chosen.get(b);
        information[a][b] = mean(stratum -> stratum.covariance(one, other));
        information[b][a] = information[a][b];
      }
      information[a][a] *= 1 + RIDGE;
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
    strata.forEach(stratum -> stratum.weigh(theta));
  }

  private double likelihood() {
    return mean(Stratum::likelihood);
  }

  private double mean(ToDoubleFunction<Stratum> figure) {
    double sum = 0;
    for (Stratum stratum : strata) {
      sum += figure.applyAsDouble(stratum);
    }
    return sum / strata.size();
  }
}
