package dev.seldom.truncation.internal.solver;

import dev.seldom.toolkit.internal.target.Enclosure;

/**
 * Hastens a slow series by Nesterov's extrapolation, with the adaptive restart of O'Donoghue and
 * Candès.
 *
 * <p>The state of a series is a partial sum and the vectors from which its rest follows linearly.
 * If x and x' are two such states, {@code (x - g x') / (1 - g)} is one with the same limit. Here g
 * is under half the least ratio of x to x', so nothing turns negative and nothing cancels: bounds
 * on the rest hold as before, and a poor g can only cost time.
 */
final class NesterovAcceleration {
  /** The greatest share of the last step that is added again. It also magnifies rounding. */
  private static final double MOST = 0.9;

  /** A series whose spread falls to less than this share in one term needs no more help. */
  private static final double QUICK = 0.5;

  private double[][] earlier = new double[0][];
  private double ceiling = MOST;
  private double spread = Double.POSITIVE_INFINITY;
  private double spreadAtRestart = Double.POSITIVE_INFINITY;
  private int pushes;

  /**
   * Extrapolates the vectors in place.
   *
   * @param ratio the range of the last term's ratios to the term before; the aim is to narrow it
   */
  void extrapolate(Enclosure ratio, double[]... vectors) {
    double share = nextShare(Math.log(ratio.upper() / ratio.lower()));
    if (earlier.length == 0) {
      earlier = new double[vectors.length][];
      for (int v = 0; v < vectors.length; v++) {
        earlier[v] = vectors[v].clone();
      }
      return;
    }
    double least = 1;
    for (int v = 0; v < vectors.length && share > 0; v++) {
      least = Math.min(least, GaussSeidel.ratios(earlier[v], vectors[v]).lower());
    }
    double g = least * share / (1 + share);
    for (int v = 0; v < vectors.length; v++) {
      addStep(vectors[v], earlier[v], g / (1 - g));
    }
  }

  /** Grows while the spread shrinks slowly. Restarts that bring nothing make it die away. */
  private double nextShare(double newSpread) {
    if (!(newSpread < spread)) {
      if (pushes > 0) {
        ceiling *= newSpread < spreadAtRestart ? 1 : 0.5;
        spreadAtRestart = Math.min(spreadAtRestart, newSpread);
      }
      pushes = 0;
    } else if (newSpread > QUICK * spread) {
      pushes++;
    }
    spread = newSpread;
    return Math.min(ceiling, pushes / (pushes + 3.0));
  }

  private static void addStep(double[] now, double[] before, double factor) {
    for (int i = 0; i < now.length; i++) {
      double value = now[i];
      double pushed = value + factor * (value - before[i]);
      now[i] = pushed > 0 ? pushed : 0;
      before[i] = value;
    }
  }
}
