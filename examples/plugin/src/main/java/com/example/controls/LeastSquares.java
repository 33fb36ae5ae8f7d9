package com.example.controls;

import java.util.Arrays;

/** Weighted linear regression with an intercept, from observations that come one at a time. */
final class LeastSquares {
  private static final int SWEEPS = 10_000;

  /** The sums of products of the regressors, the intercept and, in the last column, the value. */
  private final double[][] sums;

  LeastSquares(int regressors) {
    sums = new double[regressors + 1][regressors + 2];
  }

  void add(double[] regressors, double value, double weight) {
    double[] row = Arrays.copyOf(regressors, regressors.length + 2);
    row[regressors.length] = 1;
    row[regressors.length + 1] = value;
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j < row.length; j++) {
        sums[i][j] += weight * row[i] * row[j];
      }
    }
  }

  /** The slopes, by Gauss-Seidel, which does not mind regressors that depend on each other. */
  double[] slopes() {
    double[] slopes = new double[sums.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < sums.length; i++) {
        double left = sums[i][sums.length];
        for (int j = 0; j < sums.length; j++) {
          left -= sums[i][j] * slopes[j];
        }
        slopes[i] += sums[i][i] > 0 ? left / sums[i][i] : 0;
      }
    }
    return Arrays.copyOf(slopes, sums.length - 1);
  }
}
