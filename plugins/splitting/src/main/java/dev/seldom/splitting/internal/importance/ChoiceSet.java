package dev.seldom.splitting.internal.importance;

import dev.seldom.splitting.internal.pilot.PilotStage;
import java.util.Arrays;
import java.util.List;

/** A stratum of the {@link ImportanceFit}: one stage's entries, with observed and fitted shares. */
final class ChoiceSet {
  private final PilotStage stage;
  private final double[] importance;
  private final double slope;

  /** By feature, then by entry, each less its value in the first entry to spare digits. */
  private final double[][] columns;

  private final double[] observed;
  private final double[] fitted;
  private final double[] fittedMeans;
  private double logMeanFit;

  /**
   * Takes a stage's entries.
   *
   * @param runs how many pilot runs share the fit
   */
  ChoiceSet(PilotStage stage, double slope, int runs) {
    this.stage = stage;
    this.slope = slope;
    List<PilotStage.Entry> entries = stage.entries();
    int size = entries.size();
    double[] origin = entries.get(0).features;
    importance = new double[size];
    columns = new double[origin.length][size];
    for (int i = 0; i < size; i++) {
      PilotStage.Entry entry = entries.get(i);
      importance[i] = entry.importance;
      for (int j = 0; j < origin.length; j++) {
        columns[j][i] = entry.features[j] - origin[j];
      }
    }
    fitted = new double[size];
    fittedMeans = new double[origin.length];
    weigh(new double[origin.length]);
    // The old function counts as one more ancestor, so that few hits cannot rule a state out.
    double trust = 1 - 1 / (1 + runs * ancestors());
    double total = stage.totalValue();
    observed = new double[size];
    Arrays.setAll(observed, i -> trust * entries.get(i).value() / total + (1 - trust) * fitted[i]);
  }

  /** Sets the fitted shares for these coefficients. */
  void weigh(double[] theta) {
    Arrays.setAll(fitted, i -> slope * importance[i]);
    double offset = 0;
    for (int j = 0; j < theta.length; j++) {
      if (theta[j] != 0) {
        offset += theta[j] * stage.entries().get(0).features[j];
        for (int i = 0; i < fitted.length; i++) {
          fitted[i] += theta[j] * columns[j][i];
        }
      }
    }
    double largest = Arrays.stream(fitted).max().orElseThrow();
    double sum = 0;
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = Math.exp(fitted[i] - largest);
      sum += fitted[i];
    }
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] /= sum;
    }
    logMeanFit = offset + largest + Math.log(sum / fitted.length);
    Arrays.fill(fittedMeans, Double.NaN);
  }

  double ancestors() {
    return stage.ancestors();
  }

  double likelihood() {
    double sum = 0;
    for (int i = 0; i < fitted.length; i++) {
      sum += observed[i] * Math.log(Math.max(fitted[i], Double.MIN_NORMAL));
    }
    return sum;
  }

  /** A feature's observed mean less its fitted one. */
  double score(int feature) {
    return dot(observed, columns[feature]) - fittedMean(feature);
  }

  /** Under the fitted shares. */
  double covariance(int one, int other) {
    double sum = 0;
    for (int i = 0; i < fitted.length; i++) {
      sum += fitted[i] * columns[one][i] * columns[other][i];
    }
    return sum - fittedMean(one) * fittedMean(other);
  }

  double meanImportance() {
    return dot(fitted, importance);
  }

  /**
   * What the fitted log h lacks here, where the mean of h is in inverse proportion to the reach.
   */
  double intercept() {
    return -Math.log(stage.reach()) - logMeanFit;
  }

  private double fittedMean(int feature) {
    if (Double.isNaN(fittedMeans[feature])) {
      fittedMeans[feature] = dot(fitted, columns[feature]);
    }
    return fittedMeans[feature];
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
