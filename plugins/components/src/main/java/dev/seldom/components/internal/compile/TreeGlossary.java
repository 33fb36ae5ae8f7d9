package dev.seldom.components.internal.compile;

import dev.seldom.components.internal.structure.ComponentSpec;
import dev.seldom.components.internal.structure.Life;
import dev.seldom.components.internal.structure.Timing;
import dev.seldom.components.internal.structure.TreeSpec;
import dev.seldom.distributions.Erlang;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.toolkit.internal.text.Glossary;
import dev.seldom.toolkit.internal.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tree's times and gates in the words of a report. */
final class TreeGlossary {
  private final List<Glossary.Time> times = new ArrayList<>();

  private TreeGlossary() {}

  static Glossary of(TreeSpec tree, Function<String, Expr> failed, List<Clock> clocks) {
    TreeGlossary glossary = new TreeGlossary();
    tree.components().values().forEach(glossary::add);
    for (TreeSpec.Inspection one : tree.inspections()) {
      glossary.add(one.name(), "between inspections", one.interval(), List.of());
    }
    for (TreeSpec.CommonCause one : tree.commonCauses()) {
      glossary.add(one.name(), "between common failures", one.time(), List.of());
    }
    // Of two gates with one condition, the higher comes later and gives the name.
    Map<Expr, String> conditions = new HashMap<>();
    tree.gates().keySet().forEach(gate -> conditions.put(failed.apply(gate), gate + " has failed"));
    conditions.keySet().removeIf(Expr.Constant.class::isInstance);
    Set<String> names = clocks.stream().map(Clock::name).collect(Collectors.toSet());
    return new Glossary(glossary.times, names, Map.of(), conditions, Map.of());
  }

  private void add(ComponentSpec component) {
    Life life = component.life();
    add(component.name(), "life", wholeTime(life), remarks(component));
    add(component.name(), "life as a spare", life.whileDormant(), List.of());
    List<String> crew = component.crew() == null ? List.of() : List.of("by " + component.crew());
    add(component.name(), "repair", component.repair(), crew);
  }

  private void add(String owner, String kind, @Nullable Timing time, List<String> remarks) {
    if (time != null) {
      times.add(new Glossary.Time(owner, kind, time.rate().get(), time.law(), remarks));
    }
  }

  /** A life in stages keeps the rate of the whole, and is Erlang. */
  private static Timing wholeTime(Life life) {
    Timing time = Objects.requireNonNullElse(life.time(), Timing.withRate(() -> Expr.of(0)));
    double rate = time.constantRate().orElse(0);
    return life.stages() > 1 && rate > 0
        ? Timing.withLaw(Erlang.withPhaseRate(life.stages(), life.stages() * rate))
        : time;
  }

  private static List<String> remarks(ComponentSpec component) {
    Life life = component.life();
    return Stream.of(
            unless(1, component.count(), "%s units"),
            unless(1, life.dormancy(), "dormancy %s"),
            unless(0, life.failedAtStart(), "down at the start with probability %s"),
            unless(0, life.failsOnDemand(), "fails on demand with probability %s"),
            unless(0, life.restored(), "restored at once with probability %s"))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> unless(double usual, double value, String remark) {
    return value == usual
        ? Optional.empty()
        : Optional.of(remark.replace("%s", Wording.number(value)));
  }
}
