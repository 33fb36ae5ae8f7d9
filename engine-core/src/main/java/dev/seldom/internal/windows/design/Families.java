package dev.seldom.internal.windows.design;

import dev.seldom.internal.warmup.Influence;
import dev.seldom.internal.ways.UsualValues;
import dev.seldom.internal.ways.Ways;
import dev.seldom.internal.windows.bins.Modes;
import dev.seldom.internal.windows.tree.SlowSteps;
import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.target.Alternatives;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Groups a target's alternatives into families that come about alike, and gives each its modes.
 * Within a family the nearest alternative counts, so only unlike ones need scores of their own.
 */
final class Families {
  private static final int MOST_FAMILIES = 8;

  /** This many slow variables beside the target are told apart. The others are counted by class. */
  private static final int MOST_NAMED = 4;

  private static final int MOST_CLASSES = 4;
  private static final int FURTHEST = 15;
  private static final int MOST_BACKLOGS = 64;

  private final Ways ways;
  private final ClockRates rates;
  private final SlowSteps steps;

  Families(Ways ways, ClockRates rates, SlowSteps steps) {
    this.ways = ways;
    this.rates = rates;
    this.steps = steps;
  }

  /** For each family, the condition that one of its alternatives holds. */
  List<Expr> of(Expr condition) {
    List<Expr> alternatives = Alternatives.of(condition);
    if (alternatives.size() == 1 || !Alternatives.areAll(alternatives)) {
      return List.of(condition);
    }
    List<Function<Variable, Object>> likenesses =
        List.of(this::exactKind, variable -> Math.rint(logRate(variable, true) / 2), any -> 0);
    for (Function<Variable, Object> likeness : likenesses) {
      Map<Expr, List<Expr>> families = new LinkedHashMap<>();
      Map<Object, Variable> examples = new HashMap<>();
      Map<Variable, Variable> likes = new HashMap<>();
      for (Expr alternative : alternatives) {
        Expr shape =
            alternative.substitute(
                leaf ->
                    leaf instanceof Variable own
                        ? likes.computeIfAbsent(
                            own, v -> examples.computeIfAbsent(likeness.apply(v), any -> v))
                        : leaf);
        families.computeIfAbsent(shape, any -> new ArrayList<>()).add(alternative);
      }
      if (families.size() <= MOST_FAMILIES) {
        return families.size() == 1
            ? List.of(condition)
            : families.values().stream().map(Families::any).toList();
      }
    }
    // So many shapes are followed in groups, each by whichever of its members is nearest.
    return IntStream.range(0, MOST_FAMILIES)
        .mapToObj(
            group ->
                any(
                    alternatives.subList(
                        group * alternatives.size() / MOST_FAMILIES,
                        (group + 1) * alternatives.size() / MOST_FAMILIES)))
        .toList();
  }

  /**
   * The modes for a score. What the score itself counts needs none, unless it is much the rarer.
   */
  Modes modesFor(Expr score) {
    Set<Variable> counted = Set.copyOf(Expressions.variables(score));
    List<Variable> cone = ways.variablesBehind(score);
    List<Variable> phases = cone.stream().filter(this::isPhase).toList();
    List<Variable> slow =
        cone.stream()
            .filter(v -> isSlow(v) || (phases.size() <= MOST_NAMED && phases.contains(v)))
            .toList();
    // The score need not move with each value of a variable that has several.
    List<Variable> staged =
        slow.stream()
            .filter(v -> counted.contains(v) && Ways.isSwitch(v) && v.max() - v.min() > 1)
            .toList();
    List<Variable> beside =
        slow.stream()
            .filter(
                v -> !counted.contains(v) || (staged.size() <= MOST_NAMED && staged.contains(v)))
            .toList();
    List<Modes.Slow> parts = new ArrayList<>();
    int kind = 0;
    for (Variable variable : beside.subList(0, Math.min(MOST_NAMED, beside.size()))) {
      parts.add(part(variable, kind++, Ways.isSwitch(variable) ? Ways.SWITCH_VALUES : 1));
    }
    List<List<Variable>> classes =
        new ArrayList<>(classes(beside.subList(parts.size(), beside.size())));
    classes(slow.stream().filter(v -> !beside.contains(v)).toList()).stream()
        .skip(1)
        .forEach(classes::add);
    for (List<Variable> members : classes) {
      for (Variable variable : members) {
        parts.add(part(variable, kind, counted.contains(variable) ? FURTHEST : 1));
      }
      kind++;
    }
    Set<Variable> taken = Set.copyOf(slow);
    Set<Variable> read = Set.copyOf(Influence.variables(ways.model(), score));
    List<Modes.Backlog> backlogs =
        cone.stream()
            .filter(variable -> steps.exist() && read.contains(variable))
            .filter(variable -> !counted.contains(variable) && !taken.contains(variable))
            .limit(MOST_BACKLOGS)
            .map(v -> new Modes.Backlog(v.index(), usual(v).min(), usual(v).max()))
            .toList();
    return new Modes(parts, backlogs);
  }

  private static Expr any(List<Expr> alternatives) {
    return alternatives.size() == 1 ? alternatives.get(0) : Expr.apply(Operator.OR, alternatives);
  }

  private Modes.Slow part(Variable variable, int kind, int reach) {
    return new Modes.Slow(variable.index(), usual(variable).median(), reach, kind);
  }

  /** What a behavior writes cannot be seen, so there a variable is slow if it hardly changes. */
  private boolean isSlow(Variable variable) {
    boolean ofBehavior = ways.model().behavior().isPresent() && rates.writersOf(variable).isEmpty();
    return ofBehavior
        ? Ways.isSwitch(variable) && usual(variable).changes() < 0.01
        : rates.countsParts(variable)
            && (Ways.isSwitch(variable) || (long) usual(variable).max() - usual(variable).min() < 4)
            && rates.writersOf(variable).stream().anyMatch(steps::involves);
  }

  /** A few phases that change now and then are modes too. Many of them add up, as a feature. */
  private boolean isPhase(Variable variable) {
    return rates.isBalanced(variable) && usual(variable).changes() < 0.02;
  }

  /** Variables whose steps are about as fast, those that change most often first. */
  private List<List<Variable>> classes(List<Variable> variables) {
    List<Variable> sorted =
        variables.stream().sorted(Comparator.comparingDouble(v -> -logRate(v, true))).toList();
    for (double width = Math.log(10); ; width *= 1.5) {
      List<List<Variable>> classes = new ArrayList<>();
      for (Variable variable : sorted) {
        double most = width;
        classes.stream()
            .filter(members -> distance(members.get(0), variable) <= most)
            .findFirst()
            .ifPresentOrElse(
                members -> members.add(variable),
                () -> classes.add(new ArrayList<>(List.of(variable))));
      }
      if (classes.size() <= MOST_CLASSES) {
        return classes;
      }
    }
  }

  private double distance(Variable one, Variable other) {
    return Math.max(
        Math.abs(logRate(one, true) - logRate(other, true)),
        Math.abs(logRate(one, false) - logRate(other, false)));
  }

  /** Of the slowest or the fastest clock that changes a variable. */
  private double logRate(Variable variable, boolean slowest) {
    DoubleSummaryStatistics logs =
        rates.writersOf(variable).stream()
            .mapToDouble(clock -> Math.log(Math.max(1e-100, rates.hazardOf(clock))))
            .summaryStatistics();
    return logs.getCount() == 0 ? 0 : slowest ? logs.getMin() : logs.getMax();
  }

  /** Equal for variables that are changed by clocks with the same laws and rates. */
  private Object exactKind(Variable variable) {
    if (rates.writersOf(variable).isEmpty()) {
      return variable;
    }
    return rates.writersOf(variable).stream()
        .map(ways.model().clocks()::get)
        .map(
            clock ->
                clock.law().map(Object::toString).orElse("")
                    + clock.rate().substitute(Families::anonymous))
        .toList();
  }

  private static Expr anonymous(Expr leaf) {
    return leaf instanceof Variable ? new Expr.SignalValue() : leaf;
  }

  private UsualValues usual(Variable variable) {
    return ways.plain().usual(variable);
  }
}
