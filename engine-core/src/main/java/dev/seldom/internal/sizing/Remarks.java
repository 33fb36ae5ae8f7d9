package dev.seldom.internal.sizing;

import dev.seldom.run.Sizing;
import dev.seldom.toolkit.internal.text.Decimals;
import dev.seldom.toolkit.internal.text.Wording;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A search's outcome and its troubles in words. */
record Remarks(Sizing sizing, Points points, Sizing.Range range) {
  private static final int MOST_NAMED = 4;

  String summary() {
    return switch (sizing.outcome()) {
      case FOUND -> found();
      case ALL_MEET -> throughout("Every");
      case NONE_MEETS -> throughout("No");
      case NOT_MONOTONE -> turn();
      case UNDECIDED -> undecided();
    };
  }

  private String found() {
    boolean unstable = points.at(sizing.neighbour()).isUnstable();
    return String.format(
        "%s is the %s value with %s. At %s %s.",
        named(sizing.value()),
        sizing.value() > sizing.neighbour() ? "smallest" : "greatest",
        target(),
        named(sizing.neighbour()),
        unstable ? "the model has no steady state" : "the target is missed");
  }

  private String throughout(String quantifier) {
    int towards = points.towardsTarget();
    List<Point> decided = points.where(Point::isDecided);
    return String.format(
        "%s value of %s from %s%s has %s. %s",
        quantifier,
        range.parameter(),
        span(range.from(), range.to()),
        points.where(point -> point.refusal().isPresent()).isEmpty() ? "" : " with an answer",
        target(),
        towards == 0
            ? "The answer was not seen to change with " + range.parameter() + "."
            : "The answer comes nearest to the target at "
                + named(decided.get(towards > 0 ? decided.size() - 1 : 0).value())
                + ".");
  }

  private String turn() {
    List<Point> turn = points.turn();
    Limits first = turn.get(0).limits().orElseThrow();
    boolean peak = turn.get(1).limits().orElseThrow().compareWith(first) > 0;
    return String.format(
        "%s is not monotone in %s: it is %s at %s than at both %s and %s. Give a range on one side of"
            + " the turn.",
        question(),
        range.parameter(),
        peak ? "higher" : "lower",
        named(turn.get(1).value()),
        Wording.number(turn.get(0).value()),
        Wording.number(turn.get(2).value()));
  }

  private String undecided() {
    double value = sizing.value();
    double neighbour = sizing.neighbour();
    String range = span(sizing.lower(), sizing.upper());
    if (Double.isNaN(value)) {
      return Double.isNaN(neighbour)
          ? "It is undecided where " + target() + " begins or ends to hold."
          : "No value was shown to have " + target() + ". Any that does lies from " + range + ".";
    }
    boolean smallest = value == sizing.upper();
    return String.format(
        "The %s value with %s lies from %s. %s is shown to meet the target.",
        smallest ? "smallest" : "greatest", target(), range, named(value));
  }

  /** Given the points that left the search undecided. */
  Stream<String> warnings(List<Point> open) {
    List<Point> refused = points.where(point -> point.refusal().isPresent());
    List<Point> retried = points.where(point -> point.wasUnreliable() && point.isDecided());
    return Stream.of(
            at(
                refused,
                "there is no answer: "
                    + refused.stream()
                        .findFirst()
                        .flatMap(Point::refusal)
                        .map(first -> first.problem() + ". " + first.remedy())
                        .orElse("")),
            at(retried, "a first result was unreliable, and a finer one passed the checks"),
            at(only(open, Point::isUnreliable), "the result is unreliable, so it decides nothing"),
            at(only(open, Point::isTie), "the answer equals the target, or is too near it to tell"),
            at(
                only(open, Point::isUnfinished),
                "the run ended before it could tell the answer from the target"))
        .flatMap(Optional::stream);
  }

  private static List<Point> only(List<Point> points, Predicate<Point> test) {
    return points.stream().filter(test).toList();
  }

  private Optional<String> at(List<Point> some, String remark) {
    if (some.isEmpty()) {
      return Optional.empty();
    }
    String values =
        some.size() > MOST_NAMED
            ? named(some.get(0).value()) + " and " + (some.size() - 1) + " more values"
            : some.stream()
                .map(point -> Wording.number(point.value()))
                .collect(Collectors.joining(", ", range.parameter() + " = ", ""));
    return Optional.of("At " + values + " " + remark + ".");
  }

  private String target() {
    String relation =
        switch (points.target().relation()) {
          case LESS -> " below ";
          case AT_MOST -> " at most ";
          case AT_LEAST -> " at least ";
          default -> " above ";
        };
    return question()
        + relation
        + Decimals.trimmed(points.target().value(), 12, RoundingMode.HALF_EVEN);
  }

  private String question() {
    return sizing.findings().results().get(0).question();
  }

  private String named(double value) {
    return range.parameter() + " = " + Wording.number(value);
  }

  private static String span(double from, double to) {
    return Wording.number(from) + " to " + Wording.number(to);
  }
}
