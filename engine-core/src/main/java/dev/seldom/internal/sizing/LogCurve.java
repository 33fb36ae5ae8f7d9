package dev.seldom.internal.sizing;

import dev.seldom.run.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A guess at the answer near the target: its logarithm as a straight line in the parameter, in its
 * square root or in its logarithm. It only chooses where to look, and never decides anything.
 */
final class LogCurve {
  /** About how many standard errors the half-width of a look is. */
  private static final double ERRORS_IN_HALF_WIDTH = 2.7;

  /** Two looks give a slope only if they differ by this many standard errors. */
  private static final double APART = 4;

  /** The share of a change along the line by which the line itself may be wrong. */
  private static final double SLOPE_ERROR = 0.15;

  /** The logarithm of the answer over the target at a value, with its standard error. */
  record Height(double value, double log, double error) {
    boolean isApartFrom(Height other) {
      return value != other.value
          && Math.abs(log - other.log) > APART * Math.hypot(error, other.error);
    }
  }

  private final List<Height> heights;

  /** The look nearest to the target. */
  private final Height anchor;

  /** The line is straight in this power of the parameter, where 0 stands for its logarithm. */
  private final double power;

  private final double slope;

  private LogCurve(List<Height> heights, Height anchor, Height partner, double power) {
    this.heights = heights;
    this.anchor = anchor;
    this.power = power;
    slope = (partner.log() - anchor.log()) / (scaled(partner.value()) - scaled(anchor.value()));
  }

  /** Empty until two answers of the target's sign clearly differ. */
  static Optional<LogCurve> through(Points points, boolean whole) {
    List<Height> heights = heights(points);
    if (heights.isEmpty()) {
      return Optional.empty();
    }
    Height anchor =
        Collections.min(heights, Comparator.comparingDouble(it -> Math.abs(it.log()) + it.error()));
    List<Height> others =
        heights.stream()
            .filter(anchor::isApartFrom)
            .sorted(Comparator.comparingDouble(it -> Math.abs(it.value() - anchor.value())))
            .toList();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    Height partner = others.get(0);
    Optional<Height> third = others.stream().filter(partner::isApartFrom).findFirst();
    // A tail tends to be geometric in a count, and to be a power of a rate or a load.
    return (whole ? Stream.of(1.0, 0.5, 0.0) : Stream.of(0.0, 0.5, 1.0))
        .filter(power -> power == 1 || (anchor.value() > 0 && partner.value() > 0))
        .map(power -> new LogCurve(heights, anchor, partner, power))
        .min(Comparator.comparingDouble(curve -> third.map(curve::misfit).orElse(0.0)));
  }

  private static List<Height> heights(Points points) {
    List<Height> heights = new ArrayList<>();
    for (Point point : points.all()) {
      point.allLimits().forEach(it -> height(point, it, points.target()).ifPresent(heights::add));
    }
    return heights;
  }

  /** What a point's latest look says of it, for want of a curve. */
  static Optional<Height> latest(Point point, Query.Bound target) {
    return point.limits().flatMap(limits -> height(point, limits, target));
  }

  private static Optional<Height> height(Point point, Limits limits, Query.Bound target) {
    double log = Math.log(limits.estimate() / target.value());
    double error = Math.max(Point.FINEST / 100, limits.precision()) / ERRORS_IN_HALF_WIDTH;
    return Double.isFinite(log) && limits.precision() < 1
        ? Optional.of(new Height(point.value(), log, error))
        : Optional.empty();
  }

  /** How near a look has come to the target, as a logarithm. */
  double nearest() {
    return Math.abs(anchor.log());
  }

  /** Where the answer is expected to equal the target. It may be infinite. */
  double root() {
    return valueAt(0);
  }

  /** Where the answer over the target is expected to have this logarithm. */
  double valueAt(double log) {
    double scaled = scaled(anchor.value()) + (log - at(anchor.value()).log()) / slope;
    return power == 0 ? Math.exp(scaled) : power == 1 ? scaled : Math.pow(Math.max(0, scaled), 2);
  }

  /**
   * What all the looks say of a value, each moved along the line and weighed by its error there.
   */
  Height at(double value) {
    double weights = 0;
    double sum = 0;
    for (Height height : heights) {
      double change = slope * (scaled(value) - scaled(height.value()));
      double weight = Math.pow(Math.hypot(height.error(), SLOPE_ERROR * change), -2);
      // The line holds only nearby, so a look that is far from it has no say.
      if (Double.isFinite(change) && (height.equals(anchor) || isNear(height))) {
        weights += weight;
        sum += weight * (height.log() + change);
      }
    }
    return new Height(value, sum / weights, 1 / Math.sqrt(weights));
  }

  private boolean isNear(Height height) {
    double change = Math.abs(height.log() - anchor.log());
    return misfit(height)
        < APART * Math.hypot(height.error(), anchor.error()) + SLOPE_ERROR * change;
  }

  private double misfit(Height height) {
    double expected = anchor.log() + slope * (scaled(height.value()) - scaled(anchor.value()));
    return Math.abs(expected - height.log());
  }

  private double scaled(double value) {
    return power == 0 ? Math.log(value) : Math.pow(value, power);
  }
}
