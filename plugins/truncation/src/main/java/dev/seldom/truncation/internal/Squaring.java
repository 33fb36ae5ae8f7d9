package dev.seldom.truncation.internal;

import dev.seldom.run.Interval;

/**
 * The transition matrix of a small chain over a horizon: a series for a short time, squared again
 * and again. Nothing is subtracted, and rows are scaled to sum to 1 so that rounding cannot pile
 * up. The work grows with the logarithm of the horizon, so stiffness costs little.
 */
final class Squaring {
  /** What a row sums to. Products of two entries neither overflow nor underflow too early. */
  private static final double ONE = 0x1p500;

  /** The most steps expected in the short time. */
  private static final double SHORT = 0.5;

  /** Enough terms for a short time's last step to be below 1e-320. */
  private static final int TERMS = 160;

  private static final int LARGEST = 2500;

  private final Horizon horizon;
  private final Means means;
  private final int size;
  private final int hit;
  private final int lost;
  private final int missed;
  private final double[] time;
  private double[][] matrix;

  Squaring(Horizon horizon, Means means) {
    this.horizon = horizon;
    this.means = means;
    size = horizon.region.size();
    hit = size;
    lost = size + 1;
    missed = size + 2;
    time = new double[size];
    int squarings = squarings(horizon);
    matrix = series(Math.scalb(horizon.steps, -squarings));
    for (int i = 0; i < squarings; i++) {
      // Only exploration uses the time in each state, so the roughest quadrature will do.
      Elimination.addMultiple(time, Math.scalb(1.0, i - squarings), matrix[0], size);
      square();
    }
    Elimination.addMultiple(time, 0.5, matrix[0], size);
  }

  /** Infinite if the chain is too large. */
  static double work(Horizon horizon) {
    double size = horizon.region.size() + 3.0;
    return size > LARGEST || !Means.fits(32 * size * size)
        ? Double.POSITIVE_INFINITY
        : squarings(horizon) * size * size * size / 4
            + TERMS * size * horizon.region.rates().sweepCost();
  }

  Answer answer() {
    double[] row = matrix[0];
    double inGoal = row[hit];
    for (int state = 0; state < size; state++) {
      inGoal += horizon.goal[state] * row[state];
    }
    Range hits = Range.of(inGoal / ONE).widened(1e-11);
    return Horizon.answer(hits, Range.of(row[lost] / ONE), Interval.BOUNDS);
  }

  /** Roughly the time spent in each state, up to a common factor. */
  double[] time() {
    return time;
  }

  private static int squarings(Horizon horizon) {
    return Math.max(0, Math.getExponent(horizon.steps) + 1 - Math.getExponent(SHORT));
  }

  /** The sum of {@code steps^k / k!} times the k-th power of the step matrix, row by row. */
  private double[][] series(double steps) {
    double[][] sum = new double[size + 3][size + 3];
    for (int start = 0; start < size; start++) {
      double[] term = new double[size + 3];
      term[start] = ONE;
      for (int k = 1; k <= TERMS; k++) {
        Elimination.addMultiple(sum[start], 1, term, term.length);
        term = step(term, steps / k);
      }
      normalise(sum[start]);
      means.spend(TERMS * horizon.region.rates().sweepCost());
    }
    for (int end = size; end < sum.length; end++) {
      sum[end][end] = ONE;
    }
    return sum;
  }

  private double[] step(double[] from, double factor) {
    Matrix rates = horizon.region.rates();
    double[] to = new double[from.length];
    for (int state = 0; state < from.length; state++) {
      double mass = from[state] * factor;
      if (state >= size) {
        to[state] += mass;
      } else if (mass > Occupancy.NEGLIGIBLE) {
        double moving = mass / horizon.pace;
        to[state] += mass * horizon.stay(state);
        for (int e = rates.start[state]; e < rates.start[state + 1]; e++) {
          to[rates.column[e]] += moving * rates.value[e];
        }
        to[hit] += moving * horizon.hitRate[state];
        to[lost] += moving * horizon.lossRate[state];
        to[missed] += moving * horizon.missRate[state];
      }
    }
    return to;
  }

  private void square() {
    double[][] factor = matrix;
    double[][] product = new double[factor.length][factor.length];
    means.inParallel(
        size < 200 ? 1 : 4, part -> multiply(factor, product, part, size < 200 ? 1 : 4));
    matrix = product;
    means.spend((long) factor.length * factor.length * factor.length / 4);
  }

  private static void multiply(double[][] factor, double[][] product, int first, int stride) {
    for (int i = first; i < factor.length; i += stride) {
      for (int k = 0; k < factor.length; k++) {
        if (factor[i][k] > 0) {
          Elimination.addMultiple(product[i], factor[i][k], factor[k], factor.length);
        }
      }
      normalise(product[i]);
    }
  }

  private static void normalise(double[] row) {
    double sum = 0;
    for (double entry : row) {
      sum += entry;
    }
    for (int i = 0; i < row.length; i++) {
      double entry = row[i] * (ONE / sum);
      row[i] = entry < Occupancy.NEGLIGIBLE ? 0 : entry;
    }
  }
}
