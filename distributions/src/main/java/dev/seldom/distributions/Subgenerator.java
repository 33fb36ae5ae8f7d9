package dev.seldom.distributions;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The linear algebra of a phase-type law's matrix T. Its exponential is found by uniformisation and
 * squaring, which never subtract, so small entries keep their relative accuracy.
 */
final class Subgenerator implements Serializable {
  /** Beyond this many uniformised steps, squaring is the faster way. */
  private static final double FEW_STEPS = 64;

  private static final double ACCURACY = 1e-15;

  /** The vector e^logScale · shares, whose shares sum to 1. */
  static final class Scaled {
    final double[] shares;
    final double logScale;

    Scaled(double[] vector, double logScale) {
      double sum = Arrays.stream(vector).sum();
      shares = Arrays.stream(vector).map(entry -> entry / sum).toArray();
      this.logScale = logScale + Math.log(sum);
    }
  }

  private final RealMatrix rates;
  private final double fastest;
  private final RealMatrix step;

  Subgenerator(double[][] generator) {
    rates = new Array2DRowRealMatrix(generator);
    fastest =
        IntStream.range(0, generator.length).mapToDouble(i -> -generator[i][i]).max().orElseThrow();
    step = rates.copy();
    for (int from = 0; from < generator.length; from++) {
      for (int to = 0; to < generator.length; to++) {
        step.setEntry(from, to, generator[from][to] / fastest + (from == to ? 1 : 0));
      }
    }
  }

  /** The row vector times e^(T time). */
  Scaled evolve(double[] start, double time) {
    double steps = Math.min(fastest * time, Double.MAX_VALUE);
    if (steps <= FEW_STEPS) {
      return new Scaled(series(start, steps), -steps);
    }
    int squarings = Math.getExponent(steps);
    double shortSteps = Math.scalb(steps, -squarings);
    RealMatrix power = step.copy();
    for (int phase = 0; phase < start.length; phase++) {
      double[] unit = new double[start.length];
      unit[phase] = 1;
      power.setRow(phase, series(unit, shortSteps));
    }
    double logScale = -shortSteps;
    for (int i = 0; i < squarings; i++) {
      double norm = power.getNorm();
      power = power.scalarMultiply(1 / norm).power(2);
      logScale = 2 * (logScale + Math.log(norm));
    }
    return new Scaled(power.preMultiply(start), logScale);
  }

  /** The sum over n of start · step^n · steps^n / n!, until no entry changes. */
  private double[] series(double[] start, double steps) {
    double[] sum = start.clone();
    double[] term = start;
    boolean changed = true;
    for (int n = 1; changed; n++) {
      term = step.preMultiply(term);
      changed = false;
      for (int phase = 0; phase < sum.length; phase++) {
        term[phase] *= steps / n;
        changed |= term[phase] > 1e-17 * sum[phase];
        sum[phase] += term[phase];
      }
    }
    return sum;
  }

  /**
   * (-T - θI)^-1 times a column that is not negative. Empty if the result is not positive, which is
   * when θ has reached the rate at which the law's tail decays.
   */
  Optional<double[]> resolve(double theta, double[] column) {
    RealMatrix shifted = rates.scalarMultiply(-1);
    for (int phase = 0; phase < column.length; phase++) {
      shifted.addToEntry(phase, phase, -theta);
    }
    DecompositionSolver solver = new LUDecomposition(shifted, Double.MIN_NORMAL).getSolver();
    return Optional.of(solver)
        .filter(DecompositionSolver::isNonSingular)
        .map(regular -> regular.solve(new ArrayRealVector(column)).toArray())
        .filter(x -> Arrays.stream(x).allMatch(entry -> entry > 0 && Double.isFinite(entry)));
  }

  /** The rate at which the tail decays: minus the largest eigenvalue. */
  double decayRate() {
    double[] ones = new double[rates.getRowDimension()];
    Arrays.fill(ones, 1);
    UnivariateFunction side = theta -> resolve(theta, ones).isPresent() ? -1 : 1;
    double edge = new BrentSolver(ACCURACY, 0, 0).solve(Integer.MAX_VALUE, side, 0, fastest);
    // The solver ends within four times its accuracy of the edge, on either side.
    return edge * (1 - 4 * ACCURACY);
  }
}
