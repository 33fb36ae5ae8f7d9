package dev.seldom.internal.sizing;

import dev.seldom.run.Interval;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Chooses the next look. It tries points until the answer is seen to change, follows the {@link
 * LogCurve} to the target, and halves the interval where that does not help.
 */
final class Planner {
  /** The shares of a real range at which to begin. Its ends are often dear or refused. */
  private static final double[] OPENING = {0.5, 0.625, 0.25, 0.875, 0, 1};

  /**
   * A whole range is opened from below, where models are small, by so many short steps at first.
   */
  private static final int SHORT_STEPS = 5;

  private static final double LEAST_STEP = 3;

  /** A look goes beyond the answers seen by at most this many times the interval that they span. */
  private static final double REACH = 3;

  /**
   * The curve is set aside once so many decided points in a row have brought the target no nearer.
   */
  private static final int PATIENCE = 3;

  /** A look finer than this may outlast the time limit, so the range is narrowed before it. */
  private static final double DEAR = 0.015;

  /** The same while one side is still unknown, so that running out of time would leave little. */
  private static final double DEAR_WITHOUT_BRACKET = 0.04;

  /**
   * The points that narrow it are this many of its half-widths away, at a tenth of its cost each.
   */
  private static final double FLANK = 5;

  /** The precision of a real value when none is asked for and solvers give the answers. */
  private static final double SOLVED_PRECISION = 1e-4;

  private final Points points;
  private final Axis given;
  private final OptionalDouble asked;
  private Axis axis;
  private Optional<LogCurve> curve = Optional.empty();
  private double widthToHalve = Double.POSITIVE_INFINITY;
  private double distanceToHalve = Double.POSITIVE_INFINITY;
  private int decidedAtProgress;

  /** The precision is that of the settings. */
  Planner(Points points, Axis axis, OptionalDouble asked) {
    this.points = points;
    this.given = axis;
    this.axis = axis;
    this.asked = asked;
  }

  /** Empty if no look can tell more. */
  Optional<Look> next() {
    curve = LogCurve.through(points, axis.isWhole());
    Optional<Gap> bracket = points.bracket();
    noteProgress(bracket);
    if (bracket.isPresent()) {
      Gap gap = bracket.get();
      axis = asked.isEmpty() && isSolved(gap) ? new Axis(given.range(), SOLVED_PRECISION) : given;
      return axis.areNeighbours(gap.start(), gap.end()) ? finish(gap) : narrow(gap);
    }
    if (!points.turn().isEmpty()) {
      return Optional.empty();
    }
    return (points.towardsTarget() == 0 ? open() : Optional.<Look>empty())
        .or(() -> points.outerGaps().stream().flatMap(gap -> narrow(gap).stream()).findFirst())
        .or(this::refineAny);
  }

  private void noteProgress(Optional<Gap> bracket) {
    double width = bracket.map(gap -> gap.high() - gap.low()).orElse(Double.POSITIVE_INFINITY);
    double distance = curve.map(LogCurve::nearest).orElse(Double.POSITIVE_INFINITY);
    if (width < 0.6 * widthToHalve || distance < 0.5 * distanceToHalve) {
      widthToHalve = width;
      distanceToHalve = distance;
      decidedAtProgress = points.where(Point::isDecided).size();
    }
  }

  private boolean isSolved(Gap bracket) {
    return Stream.of(bracket.start(), bracket.end())
        .flatMap(value -> points.at(value).result().stream())
        .allMatch(result -> result.interval() != Interval.CONFIDENCE);
  }

  /** A new point, while nothing is known of the direction. */
  private Optional<Look> open() {
    DoubleStream values =
        axis.isWhole() ? DoubleStream.of(nextWhole()) : Arrays.stream(OPENING).map(axis::at);
    return values
        .filter(value -> points.find(value).isEmpty())
        .mapToObj(value -> new Look(value, Look.ROUGH))
        .findFirst();
  }

  private double nextWhole() {
    List<Point> tried = points.all();
    if (tried.isEmpty()) {
      return axis.end(-1);
    }
    Point last = tried.get(tried.size() - 1);
    double growth = tried.size() <= SHORT_STEPS && !last.isUnfinished() ? 0.5 : REACH;
    double step = Math.max(LEAST_STEP, growth * Math.abs(last.value()));
    return axis.rounded(last.value() + Math.max(1, Math.min(step, axis.width() / 2)));
  }

  /** While no point is decided, a finer look at the one that is known least well. */
  private Optional<Look> refineAny() {
    return points.where(Point::isDecided).isEmpty()
        ? roughest(points.all().stream().map(Point::value))
        : Optional.empty();
  }

  /** A whole value needs no precision of its own, so that which is asked for is the answers'. */
  private Optional<Look> finish(Gap bracket) {
    if (!axis.isWhole() || asked.isEmpty()) {
      return Optional.empty();
    }
    return Stream.of(bracket.start(), bracket.end())
        .map(points::at)
        .filter(point -> point.canBeRefined() && point.precision() > asked.getAsDouble())
        .map(point -> new Look(point.value(), asked.getAsDouble()))
        .findFirst();
  }

  private Optional<Look> narrow(Gap gap) {
    boolean stalled = points.where(Point::isDecided).size() - decidedAtProgress >= PATIENCE;
    Stream<Double> values =
        curve
            .filter(any -> !stalled)
            .map(LogCurve::root)
            .filter(root -> isPlausible(root, gap))
            .map(root -> around(root, gap))
            .orElseGet(
                () ->
                    Stream.of(gap.isBracket() ? axis.middle(gap.start(), gap.end()) : reach(gap)));
    return roughest(values.filter(value -> isOpen(value, gap)))
        .map(look -> flank(look, gap).orElse(look))
        .or(() -> approachObstacle(gap))
        .or(() -> gap.isBracket() ? approachObstacle(gap.reversed()) : Optional.empty());
  }

  private boolean isPlausible(double root, Gap gap) {
    return gap.direction() * (root - gap.start()) > -axis.step(gap.start())
        && (!gap.isBracket() || gap.direction() * (gap.end() - root) > -axis.step(gap.end()));
  }

  /** The furthest that one step may go into a gap that has no known end. */
  private double reach(Gap gap) {
    List<Point> known = points.where(point -> point.limits().isPresent());
    double span = known.get(known.size() - 1).value() - known.get(0).value();
    double step = Math.max(REACH * span, LEAST_STEP * axis.step(gap.start()));
    return axis.rounded(gap.start() + gap.direction() * step);
  }

  /** The neighbours on either side of a root, which end the search if the root is right. */
  private Stream<Double> around(double guess, Gap gap) {
    double far = gap.isBracket() ? gap.end() : reach(gap);
    if (!gap.isBracket() && gap.direction() * (guess - far) >= 0) {
      return Stream.of(far);
    }
    double root = Math.max(gap.low(), Math.min(gap.high(), guess));
    if (axis.isWhole()) {
      double below = Math.min(Math.floor(root), gap.high() - 1);
      return Stream.of(below, below + 1);
    }
    // Real neighbours keep as far from the root as they can, where they are cheap to decide.
    double step = axis.step(root);
    for (Gap side : gap.isBracket() ? List.of(gap, gap.reversed()) : List.of(gap)) {
      if (Math.abs(root - side.start()) < 0.6 * step) {
        return Stream.of(axis.rounded(side.start() + side.direction() * 0.9 * step));
      }
    }
    return Stream.of(root - 0.43 * step, root + 0.43 * step).map(axis::rounded);
  }

  /** Beyond a point that took too long, and with nothing known further on, others will too. */
  private boolean isOpen(double value, Gap gap) {
    return gap.contains(value)
        && (gap.isBracket()
            || points.in(new Gap(gap.start(), value, false)).stream()
                .noneMatch(Point::isUnfinished));
  }

  /**
   * A cheaper look to one side, if it would leave a much narrower range. It comes before a dear
   * look, and after several undecided points, which suggest that the slope is wrong.
   */
  private Optional<Look> flank(Look dear, Gap gap) {
    int undecided = points.in(gap).size();
    boolean isDear = dear.precision() < (gap.isBracket() ? DEAR : DEAR_WITHOUT_BRACKET);
    if (curve.isEmpty() || undecided < (isDear ? 1 : PATIENCE)) {
      return Optional.empty();
    }
    double root = curve.get().root();
    return roughest(
        Stream.of(-FLANK, FLANK)
            .map(widths -> curve.get().valueAt(widths * dear.precision()))
            .map(
                value ->
                    !axis.isWhole() ? value : value < root ? Math.floor(value) : Math.ceil(value))
            .map(axis::rounded)
            .filter(value -> isOpen(value, gap) && isOpen(2 * value - root, gap))
            .filter(value -> Math.abs(value - root) > Math.abs(dear.value() - root)));
  }

  /** Halves the way from a gap's start to the first point in it that cannot be decided. */
  private Optional<Look> approachObstacle(Gap gap) {
    double limit =
        points.in(gap).stream()
            .filter(point -> !point.canBeRefined())
            .map(Point::value)
            .findFirst()
            .orElse(gap.end());
    double value = axis.areNeighbours(gap.start(), limit) ? limit : axis.middle(gap.start(), limit);
    return roughest(Stream.of(value).filter(gap::contains));
  }

  /** The cheapest of the looks at these values that could tell something. */
  private Optional<Look> roughest(Stream<Double> values) {
    return values
        .filter(value -> points.find(value).map(Point::canBeRefined).orElse(true))
        .map(new Precisions(points, curve, axis.isWhole())::lookAt)
        .max(Comparator.comparingDouble(Look::precision));
  }
}
