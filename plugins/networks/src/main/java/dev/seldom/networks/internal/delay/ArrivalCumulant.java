package dev.seldom.networks.internal.delay;

import dev.seldom.model.Distribution;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.Modulation;
import java.util.Collections;
import java.util.function.DoubleUnaryOperator;

/**
 * The growth rate of log E[z^N(t)] for the number N(t) of a stream's arrival events by time t. It
 * says how cheaply the stream can run fast (Glynn and Whitt).
 */
final class ArrivalCumulant {
  /** A gap of this many means is as good as endless. */
  private static final double LONG_GAP = 1000;

  private ArrivalCumulant() {}

  /** The growth rate as a function of z ≥ 1, for a stream with this mean rate of events. */
  static DoubleUnaryOperator of(Inflow inflow, double rate) {
    Modulation modulation = inflow.modulation();
    Distribution law = inflow.gap().law();
    if (modulation != null) {
      double fastest = Collections.max(modulation.rates());
      return z -> Bisection.edge(s -> !exceedsSpectrum(s, modulation, z), fastest * (z - 1));
    } else if (law != null && rate > 0) {
      TruncatedTime gap = new TruncatedTime(law, LONG_GAP / rate);
      return z -> Bisection.edge(s -> -gap.cumulant(-s) < Math.log(z), LONG_GAP * rate);
    }
    return z -> rate * (z - 1);
  }

  /**
   * Whether s exceeds the top eigenvalue of A = switching + (z - 1) diag(rates). It does if sI - A
   * has only positive pivots.
   */
  private static boolean exceedsSpectrum(double s, Modulation modulation, double z) {
    int phases = modulation.rates().size();
    double[][] matrix = new double[phases][phases];
    for (int from = 0; from < phases; from++) {
      matrix[from][from] = s - (z - 1) * modulation.rates().get(from);
      for (int to = 0; to < phases; to++) {
        matrix[from][from] += modulation.rate(from, to);
        matrix[from][to] -= modulation.rate(from, to);
      }
    }
    for (int pivot = 0; pivot < phases; pivot++) {
      if (!(matrix[pivot][pivot] > 0)) {
        return false;
      }
      for (int row = pivot + 1; row < phases; row++) {
        double factor = matrix[row][pivot] / matrix[pivot][pivot];
        for (int column = pivot; column < phases; column++) {
          matrix[row][column] -= factor * matrix[pivot][column];
        }
      }
    }
    return true;
  }
}
