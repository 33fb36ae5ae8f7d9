package dev.seldom.internal.sizing;

import java.util.Optional;

/** Chooses how precise a look must be to tell the answer from the target. */
record Precisions(Points points, Optional<LogCurve> curve, boolean whole) {
  /** The half-width to ask for, over the expected distance from the target. It mostly decides. */
  private static final double HALF_WIDTH = 0.7;

  /** The same for a sample that can be continued, so that falling short wastes nothing. */
  private static final double FIRST_STAGE = 1.3;

  /** Down to this precision a look costs little beyond its pilots, so it takes a wider margin. */
  private static final double CHEAP = 0.1;

  /** Of a point's precision so far, the most that a new sample there asks for. */
  private static final double FINER = 0.6;

  /**
   * Of a sample's precision, that of its next stage. It must not depend on the sample's estimate,
   * or the stage would not have its confidence.
   */
  private static final double STAGE = 0.8;

  /** Once its interval is this many times narrower than at first, another method may be better. */
  private static final double MOST_GAIN = 8;

  /** A sample is continued only if the precision wanted is at most this many stages away. */
  private static final int MOST_STAGES_AHEAD = 5;

  Look lookAt(double value) {
    double distance = distance(value);
    // Real points move with the curve, so that few are looked at twice.
    boolean staged = whole && !points.where(Point::isOneSample).isEmpty();
    double needed = (staged ? FIRST_STAGE : HALF_WIDTH) * distance;
    double wanted = Math.min(needed, Math.max(CHEAP, HALF_WIDTH * distance / 2));
    Optional<Point> point = points.find(value);
    if (point.isPresent() && isWorthContinuing(point.get(), wanted)) {
      return new Look(value, STAGE * point.get().precision(), true);
    }
    double most = point.map(own -> FINER * own.precision()).orElse(Look.ROUGH);
    return new Look(value, Math.max(Point.FINEST, Math.min(most, wanted)));
  }

  private static boolean isWorthContinuing(Point point, double wanted) {
    double next = STAGE * point.precision();
    return point.isOneSample()
        && next < CHEAP
        && wanted > Math.pow(STAGE, MOST_STAGES_AHEAD) * point.precision()
        && MOST_GAIN * Math.min(next, wanted) > point.firstPrecision();
  }

  /** How far the logarithm of the answer is likely to be from the target's. */
  private double distance(double value) {
    return curve
        .map(line -> line.at(value))
        .or(() -> points.find(value).flatMap(own -> LogCurve.latest(own, points.target())))
        .map(height -> Math.hypot(height.log(), Math.sqrt(2) * height.error()))
        .filter(Double::isFinite)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
