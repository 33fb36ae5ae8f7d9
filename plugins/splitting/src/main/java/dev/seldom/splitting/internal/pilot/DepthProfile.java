package dev.seldom.splitting.internal.pilot;

import dev.seldom.model.InputException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The depth of each importance: minus the log of the chance of getting there from the usual states.
 * It is a broken line that never falls, and is flat beyond its ends.
 */
public final class DepthProfile {
  private final double[] importances;
  private final double[] depths;

  public DepthProfile(Calibration calibration) {
    double base = calibration.best().typical().base();
    importances =
        DoubleStream.concat(
                DoubleStream.of(base),
                Arrays.stream(calibration.thresholds()).filter(x -> x > base))
            .toArray();
    depths = new double[importances.length];
    for (int i = 1; i < depths.length; i++) {
      depths[i] = Math.max(depths[i - 1], calibration.depthAt(importances[i]));
    }
  }

  public double depthAt(double importance) {
    return interpolate(importances, depths, importance);
  }

  /** The least importance with this depth, kept above the base so that retrials come to an end. */
  public double importanceAt(double depth) {
    return Math.max(Math.nextUp(importances[0]), interpolate(depths, importances, depth));
  }

  /** Importances whose depths are about {@code spacing} apart, up to the top. */
  public double[] spacedInDepth(double spacing) {
    double deepest = depths[depths.length - 1];
    int levels = (int) Math.ceil(deepest / spacing);
    return IntStream.rangeClosed(1, levels)
        .mapToDouble(level -> importanceAt(deepest * level / levels * (1 - 1e-12)))
        .distinct()
        .toArray();
  }

  /** The multiples of {@code step} above the base, up to the top. */
  public double[] multiplesOf(double step, int most) {
    double first = Math.floor(importances[0] / step) + 1;
    double count = Math.floor(importances[importances.length - 1] / step) - first + 1;
    if (count > most) {
      throw new InputException(
          "option 'step' gives more than " + most + " thresholds", "Give a larger step, or 0");
    }
    return IntStream.range(0, (int) count).mapToDouble(i -> (first + i) * step).toArray();
  }

  static double interpolate(double[] xs, double[] ys, double x) {
    int next = 0;
    while (next < xs.length && xs[next] < x) {
      next++;
    }
    if (next == 0 || next == xs.length) {
      return ys[Math.min(next, xs.length - 1)];
    }
    double share = (xs[next] - x) / (xs[next] - xs[next - 1]);
    double y = ys[next] - share * (ys[next] - ys[next - 1]);
    return Double.isFinite(y) ? y : ys[next];
  }
}
