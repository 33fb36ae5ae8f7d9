package dev.seldom.internal.sizing;

import dev.seldom.run.Findings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Sizing.Outcome;
import dev.seldom.run.Status;
import dev.seldom.run.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the points of a finished search amount to. */
final class Conclusion implements Sizing {
  private final Points points;
  private final Axis axis;
  private final Findings findings;
  private final Optional<String> stopped;
  private final double seconds;

  /** Where the boundary is or may be, if that is one interval. */
  private final Optional<Gap> gap;

  private final Outcome outcome;

  /** The search may have been stopped, for a reason that is a sentence. */
  Conclusion(
      Points points, Axis axis, Findings findings, Optional<String> stopped, double seconds) {
    this.points = points;
    this.axis = axis;
    this.findings = findings;
    this.stopped = stopped;
    this.seconds = seconds;
    boolean monotone = points.turn().isEmpty();
    List<Gap> gaps =
        points
            .bracket()
            .map(List::of)
            .orElseGet(() -> monotone ? outerGaps(points, axis) : List.of());
    gap = gaps.size() == 1 ? Optional.of(gaps.get(0)) : Optional.empty();
    if (!monotone) {
      outcome = Outcome.NOT_MONOTONE;
    } else if (gaps.isEmpty() && !points.where(Point::isDecided).isEmpty()) {
      outcome = anyMeets(points) ? Outcome.ALL_MEET : Outcome.NONE_MEETS;
    } else {
      boolean found =
          gap.filter(it -> it.isBracket() && axis.areNeighbours(it.start(), it.end())).isPresent();
      outcome = found ? Outcome.FOUND : Outcome.UNDECIDED;
    }
  }

  /** A neighbour without a steady state ends a gap, as one that misses the target would. */
  private static List<Gap> outerGaps(Points points, Axis axis) {
    List<Gap> gaps = new ArrayList<>();
    for (Gap gap : points.outerGaps()) {
      Optional<Point> unstable =
          points.in(gap).stream()
              .filter(point -> point.isUnstable() && axis.areNeighbours(gap.start(), point.value()))
              .findFirst();
      if (unstable.isEmpty()) {
        gaps.add(gap);
      } else if (anyMeets(points)) {
        gaps.add(new Gap(gap.start(), unstable.get().value(), true));
      }
    }
    return gaps;
  }

  private static boolean anyMeets(Points points) {
    return !points.where(point -> point.meets() == Truth.TRUE).isEmpty();
  }

  @Override
  public Outcome outcome() {
    return outcome;
  }

  @Override
  public Status status() {
    if (outcome == Outcome.FOUND) {
      return Status.CONVERGED;
    }
    return outcome == Outcome.NOT_MONOTONE || inQuestion().stream().anyMatch(Point::isUnreliable)
        ? Status.UNRELIABLE
        : Status.INCOMPLETE;
  }

  @Override
  public double value() {
    if (outcome == Outcome.ALL_MEET && points.towardsTarget() != 0) {
      return axis.end(points.towardsTarget());
    }
    return gap.filter(any -> anyMeets(points)).map(Gap::start).orElse(Double.NaN);
  }

  @Override
  public double neighbour() {
    return anyMeets(points)
        ? gap.filter(Gap::isBracket).map(Gap::end).orElse(Double.NaN)
        : gap.map(Gap::start).orElse(Double.NaN);
  }

  @Override
  public double lower() {
    return limit(-1);
  }

  @Override
  public double upper() {
    return limit(1);
  }

  private double limit(int direction) {
    if (outcome != Outcome.FOUND && outcome != Outcome.UNDECIDED) {
      return Double.NaN;
    }
    double end = gap.map(it -> direction > 0 ? it.high() : it.low()).orElse(axis.end(direction));
    return axis.isWhole() && end == neighbour() ? end - direction : end;
  }

  @Override
  public String summary() {
    return new Remarks(this, points, axis.range()).summary();
  }

  @Override
  public List<String> warnings() {
    Stream<String> stop = stopped.stream().filter(any -> outcome == Outcome.UNDECIDED);
    return Stream.concat(new Remarks(this, points, axis.range()).warnings(inQuestion()), stop)
        .toList();
  }

  /** The points that left the search undecided. */
  private List<Point> inQuestion() {
    return outcome == Outcome.UNDECIDED
        ? gap.map(points::in).orElseGet(() -> points.where(point -> !point.isDecided()))
        : List.of();
  }

  @Override
  public Findings findings() {
    return findings;
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public String toString() {
    return summary();
  }
}
