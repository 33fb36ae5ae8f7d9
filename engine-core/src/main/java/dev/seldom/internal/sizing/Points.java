package dev.seldom.internal.sizing;

import dev.seldom.run.Query;
import dev.seldom.run.Truth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The points tried so far, and what follows from them if the answer is monotone. */
final class Points {
  private final Axis axis;
  private final Query.Bound target;
  private final TreeMap<Double, Point> byValue = new TreeMap<>();

  Points(Axis axis, Query.Bound target) {
    this.axis = axis;
    this.target = target;
  }

  Query.Bound target() {
    return target;
  }

  /** The point with this value, which counts as tried from now on. */
  Point at(double value) {
    return byValue.computeIfAbsent(value + 0.0, key -> new Point(key, target));
  }

  Optional<Point> find(double value) {
    return Optional.ofNullable(byValue.get(value + 0.0));
  }

  void remove(double value) {
    byValue.remove(value + 0.0);
  }

  /** In rising order. */
  List<Point> all() {
    return List.copyOf(byValue.values());
  }

  List<Point> where(Predicate<Point> test) {
    return byValue.values().stream().filter(test).toList();
  }

  /** The undecided points in a gap, from its start onwards. */
  List<Point> in(Gap gap) {
    return byValue.values().stream()
        .filter(point -> gap.contains(point.value()))
        .sorted(Comparator.comparingDouble(point -> gap.direction() * point.value()))
        .toList();
  }

  /**
   * From the last value that meets the target to the first that misses it, if there is one such.
   */
  Optional<Gap> bracket() {
    List<Point> decided = where(Point::isDecided);
    List<Gap> changes = new ArrayList<>();
    for (int next = 1; next < decided.size(); next++) {
      Point before = decided.get(next - 1);
      if (before.meets() != decided.get(next).meets()) {
        Gap change = new Gap(before.value(), decided.get(next).value(), true);
        changes.add(before.meets() == Truth.TRUE ? change : change.reversed());
      }
    }
    return changes.size() == 1 ? Optional.of(changes.get(0)) : Optional.empty();
  }

  /**
   * Where the boundary may still be, while all decided points are on one side of the target: beyond
   * them towards one end of the range, or towards either until the answer is seen to change.
   */
  List<Gap> outerGaps() {
    List<Point> decided = where(Point::isDecided);
    if (decided.isEmpty()) {
      return List.of();
    }
    int towards = towardsTarget();
    return Stream.of(
            new Gap(decided.get(0).value(), axis.end(-1), false),
            new Gap(decided.get(decided.size() - 1).value(), axis.end(1), false))
        .filter(gap -> gap.start() != gap.end() && gap.direction() != -towards)
        .toList();
  }

  /** Without a bracket: the direction in which the answer nears the target, or 0 if unknown. */
  int towardsTarget() {
    List<Limits> limits = byValue.values().stream().flatMap(it -> it.limits().stream()).toList();
    for (int later = 1; later < limits.size(); later++) {
      for (Limits earlier : limits.subList(0, later)) {
        int rise = limits.get(later).compareWith(earlier);
        if (rise != 0) {
          return isAboveTarget() ? -rise : rise;
        }
      }
    }
    return 0;
  }

  private boolean isAboveTarget() {
    boolean highMeets =
        target.given(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY) == Truth.TRUE;
    return highMeets != where(point -> point.meets() == Truth.TRUE).isEmpty();
  }

  /** Three points of which the middle one is clearly the highest or the lowest; or else none. */
  List<Point> turn() {
    List<Point> known = where(point -> point.limits().isPresent());
    for (int middle = 1; middle < known.size() - 1; middle++) {
      Point turning = known.get(middle);
      for (int sign : new int[] {1, -1}) {
        Predicate<Point> differs = other -> compare(turning, other) == sign;
        Optional<Point> before = known.subList(0, middle).stream().filter(differs).findFirst();
        Optional<Point> after =
            known.subList(middle + 1, known.size()).stream().filter(differs).findFirst();
        if (before.isPresent() && after.isPresent()) {
          return List.of(before.get(), turning, after.get());
        }
      }
    }
    return List.of();
  }

  /**
   * Among many points on a plateau some limits are apart by chance, so that alone is too little.
   */
  private static int compare(Point one, Point other) {
    Limits first = one.limits().orElseThrow();
    Limits second = other.limits().orElseThrow();
    boolean acrossTarget = one.isDecided() && other.isDecided() && one.meets() != other.meets();
    return acrossTarget ? first.compareWith(second) : first.widened().compareWith(second.widened());
  }
}
