package dev.seldom.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A guess at where a tail falls to a given share, from points on it. It is a straight line on
 * Weibull paper, log(-log share) against log limit, which is exact for an exponential tail.
 */
final class TailCurve {
  /** A plain sample says little of a share that fewer of its values make up. */
  private static final int FEWEST_VALUES = 100;

  /** Two points give a slope only if their shares are this far apart, as a logarithm. */
  private static final double APART = 0.5;

  private record Point(double limit, double logShare) {
    double x() {
      return Math.log(limit);
    }

    double y() {
      return Math.log(-logShare);
    }
  }

  private final double logTail;
  private final double[] sorted;
  private final List<Point> points = new ArrayList<>();
  private @Nullable Point latest;

  TailCurve(double[] plainSample, double tail) {
    logTail = Math.log(tail);
    sorted = Arrays.stream(plainSample).sorted().toArray();
    double share = Math.max(tail, (double) FEWEST_VALUES / Math.max(1, sorted.length));
    if (share < 1) {
      // The share itself comes last, as the point to go by.
      for (double other : new double[] {Math.sqrt(share), share * share, share}) {
        if (other == share || other * sorted.length >= FEWEST_VALUES) {
          add(sorted[(int) ((1 - other) * (sorted.length - 1))], other);
        }
      }
    }
  }

  void add(double limit, double share) {
    if (limit > 0 && share > 0 && share < 1) {
      latest = new Point(limit, Math.log(share));
      points.add(latest);
    }
  }

  /** The expected quantile; 0 if nothing is known of one above that. */
  double quantile() {
    if (latest == null || (points.size() < 3 && plainQuantileIsZero())) {
      return 0;
    }
    return Math.exp(latest.x() + (Math.log(-logTail) - latest.y()) / slope(latest));
  }

  /**
   * By what share of itself the tail falls as the limit grows by one of itself, near the quantile.
   */
  double steepness() {
    return latest == null ? Double.POSITIVE_INFINITY : -logTail * slope(latest);
  }

  /** A limit to try where nothing else is known. */
  double scale() {
    double largest = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
    return largest > 0 ? largest / 2 : 1;
  }

  /** Whether a plain sample that was large enough for the share held no greater value. */
  boolean isBeyondPlainSample(double limit) {
    return Math.exp(logTail) * sorted.length >= FEWEST_VALUES && limit >= sorted[sorted.length - 1];
  }

  private boolean plainQuantileIsZero() {
    return sorted.length > 0 && sorted[(int) (-Math.expm1(logTail) * (sorted.length - 1))] == 0;
  }

  /** Through the nearest point that is far enough for noise not to matter. */
  private double slope(Point from) {
    double apart = Math.min(APART, -from.logShare() / 4);
    return points.stream()
        .filter(other -> Math.abs(other.logShare() - from.logShare()) >= apart)
        .min(Comparator.comparingDouble(other -> Math.abs(other.y() - from.y())))
        .map(other -> (other.y() - from.y()) / (other.x() - from.x()))
        .filter(slope -> slope > 0)
        .map(slope -> Math.min(slope, 100))
        .orElse(1.0);
  }
}
