package dev.seldom.internal.explain;

import dev.seldom.model.Expr;
import dev.seldom.run.Way;
import dev.seldom.toolkit.internal.text.Formula;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up what each of the audit's ways carries of the answer. */
final class WayShares {
  private static final int MOST_WAYS = 8;
  private static final double LEAST_SHARE = 0.01;

  /** An alternative is named with the rare steps that this much of it takes. */
  private static final double NEARLY_ALL = 0.9;

  private static final int MOST_STEPS = 3;

  private final List<Expr> alternatives;
  private final List<Attribution.Part> parts;
  private final Map<Attribution.Key, Double> shares = new HashMap<>();
  private final double total;

  WayShares(List<Expr> alternatives, List<Attribution.Part> parts) {
    this.alternatives = alternatives;
    this.parts = parts;
    total = parts.stream().mapToDouble(Attribution.Part::total).sum();
    for (Attribution.Part part : parts) {
      part.rewards().forEach((key, reward) -> shares.merge(key, reward / total, Double::sum));
    }
  }

  /** The target's alternatives if it has several, and otherwise the rare steps. */
  List<Way> leading() {
    if (alternatives.size() == 1
        && stepsTo(0).allMatch(step -> isPlain(step) || step.share() < LEAST_SHARE)) {
      return List.of();
    }
    Stream<Way> ways =
        alternatives.size() > 1
            ? IntStream.range(0, alternatives.size()).mapToObj(this::alternative)
            : stepsTo(0).map(step -> new Way("with " + step.name(), step.share()));
    return ways.filter(way -> way.share() >= LEAST_SHARE)
        .sorted(Comparator.comparingDouble(way -> -way.share()))
        .limit(MOST_WAYS)
        .toList();
  }

  /** The largest standard error of a share, with the parts taken as independent. */
  double error() {
    double worst = 0;
    for (Map.Entry<Attribution.Key, Double> share : shares.entrySet()) {
      double squares = 0;
      for (Attribution.Part part : parts) {
        double own = part.rewards().getOrDefault(share.getKey(), 0.0);
        squares += Math.pow((own - share.getValue() * part.total()) / total, 2);
      }
      worst = Math.max(worst, Math.sqrt(squares));
    }
    return worst;
  }

  private Way alternative(int index) {
    double share = shares.getOrDefault(new Attribution.Key(index, Optional.empty()), 0.0);
    String steps =
        stepsTo(index)
            .filter(step -> !isPlain(step) && step.share() >= NEARLY_ALL * share)
            .limit(MOST_STEPS)
            .map(Way::name)
            .collect(Collectors.joining(" and "));
    return new Way(
        Formula.of(alternatives.get(index), Map.of()) + (steps.isEmpty() ? "" : ", with " + steps),
        share);
  }

  private static boolean isPlain(Way step) {
    return step.name().equals(Attribution.NO_STEP);
  }

  private Stream<Way> stepsTo(int alternative) {
    return shares.entrySet().stream()
        .filter(share -> share.getKey().alternative() == alternative)
        .flatMap(
            share -> share.getKey().step().stream().map(step -> new Way(step, share.getValue())))
        .sorted(Comparator.comparingDouble((Way way) -> -way.share()).thenComparing(Way::name));
  }
}
