package dev.seldom.internal.windows.design;

import dev.seldom.internal.compile.Dependencies;
import dev.seldom.internal.ways.PlainRun;
import dev.seldom.internal.ways.RareChoices;
import dev.seldom.internal.ways.UsualValues;
import dev.seldom.internal.ways.Ways;
import dev.seldom.internal.windows.tree.SlowSteps;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.sampling.Redraws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How fast each clock is, and so which steps are slow. */
final class ClockRates {
  /** A clock that is this many times slower than the fastest hardly ever fires while that runs. */
  private static final double SLOW = 20;

  /** A clock is slow too if its hazard adds up to less than this by the horizon. */
  private static final double SELDOM = 0.25;

  /** A variable counts parts, rather than a crowd, if plain runs keep it within this range. */
  private static final int FEW = 8;

  private final Ways ways;
  private final Model model;
  private final double[] rates;
  private final double fastest;
  private final List<List<Integer>> writers;

  ClockRates(Ways ways) {
    this.ways = ways;
    model = ways.model();
    rates = IntStream.range(0, model.clocks().size()).mapToDouble(this::nominal).toArray();
    double ofClocks = ways.cone().clocks().stream().mapToDouble(this::of).max().orElse(0);
    fastest = Math.max(ofClocks, ways.plain().behaviorRate());
    writers =
        Stream.<List<Integer>>generate(ArrayList::new).limit(model.variables().size()).toList();
    for (int clock = 0; clock < rates.length; clock++) {
      for (int variable : written(clock).toArray()) {
        writers.get(variable).add(clock);
      }
    }
  }

  /** The highest rate at which a clock was seen to run, or else is likely to; 0 if unknown. */
  double of(int clock) {
    return rates[clock];
  }

  /** The same, but by the horizon a wear-out law may be far slower than its mean suggests. */
  double hazardOf(int clock) {
    double horizon = ways.question().horizon();
    return model
        .clocks()
        .get(clock)
        .law()
        .filter(law -> horizon < law.mean() && law.hasDensity())
        .map(law -> -law.logSurvival(horizon) / horizon)
        .orElse(rates[clock]);
  }

  double fastest() {
    return fastest;
  }

  /** The clocks that may change a variable. */
  List<Integer> writersOf(Variable variable) {
    return writers.get(variable.index());
  }

  boolean countsParts(Variable variable) {
    UsualValues usual = ways.plain().usual(variable);
    return (long) usual.max() - usual.min() <= FEW;
  }

  SlowSteps slowSteps() {
    List<Integer> cone = ways.cone().clocks();
    List<Integer> slow = cone.stream().filter(this::isSlow).toList();
    List<Integer> outcomes = new ArrayList<>();
    for (int clock : cone) {
      rareOutcomes(clock).forEach(outcome -> outcomes.addAll(List.of(clock, outcome)));
    }
    Set<Integer> byHazard = Set.copyOf(slow);
    List<Integer> redrawn =
        Redraws.safeClocks(model, cone).stream()
            .filter(clock -> !byHazard.contains(clock) || SLOW * of(clock) > fastest)
            .toList();
    PlainRun plain = ways.plain();
    return new SlowSteps(
        slow,
        outcomes,
        redrawn,
        plain.hasRareChoices(),
        plain.hasRareEvents() ? plain.rareEventRate() : 0);
  }

  IntStream written(int clock) {
    return model.clocks().get(clock).outcomes().stream()
        .flatMapToInt(outcome -> Arrays.stream(Dependencies.written(outcome.action())))
        .distinct();
  }

  private double nominal(int index) {
    Clock clock = model.clocks().get(index);
    double seen = ways.plain().highestRate(index);
    double ofLaw = clock.law().map(law -> 1 / law.mean()).orElse(0.0);
    double rate =
        seen > 0 ? seen : clock.rate() instanceof Expr.Constant own ? own.value() + ofLaw : 0;
    return Double.isFinite(rate) ? rate : 0;
  }

  private boolean isSlow(int index) {
    Optional<Distribution> law = model.clocks().get(index).law();
    if (law.filter(own -> !own.hasDensity()).isPresent()) {
      return false;
    }
    double horizon = ways.question().horizon();
    boolean seldom =
        Double.isFinite(horizon)
            && law.map(own -> -own.logSurvival(horizon)).orElse(of(index) * horizon) < SELDOM;
    boolean stiff = SLOW * of(index) < fastest;
    List<Variable> written = written(index).mapToObj(model.variables()::get).toList();
    boolean rare =
        ways.isRare(index)
            && (stiff || ways.plain().highestRate(index) > 0)
            && (written.isEmpty() || !written.stream().allMatch(this::isBalanced));
    boolean undone =
        written.stream()
            .flatMap(variable -> writersOf(variable).stream())
            .anyMatch(other -> SLOW * of(index) < of(other));
    return seldom || rare || (undone && written.stream().allMatch(this::countsParts));
  }

  /** Whether it is a switch that plain runs often see in more than one position. */
  boolean isBalanced(Variable variable) {
    UsualValues usual = ways.plain().usual(variable);
    return Ways.isSwitch(variable)
        && usual.low() == variable.min()
        && usual.high() == variable.max();
  }

  private IntStream rareOutcomes(int index) {
    List<Clock.Outcome> outcomes = model.clocks().get(index).outcomes();
    double[] fixed =
        outcomes.stream()
            .mapToDouble(one -> one.probability() instanceof Expr.Constant p ? p.value() : 0)
            .toArray();
    double threshold = RareChoices.threshold(fixed);
    return IntStream.range(0, outcomes.size())
        .filter(outcome -> ways.step(index, outcome) != null)
        .filter(outcome -> fixed[outcome] == 0 ? !ways.isRare(index) : fixed[outcome] < threshold);
  }
}
