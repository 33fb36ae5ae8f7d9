package dev.seldom.components.internal.compile;

import dev.seldom.components.internal.analysis.CompiledTree;
import dev.seldom.components.internal.analysis.IndependentUnits;
import dev.seldom.components.internal.logic.ConditionReader;
import dev.seldom.components.internal.logic.GateGauge;
import dev.seldom.components.internal.logic.StructureFunction;
import dev.seldom.components.internal.structure.ComponentSpec;
import dev.seldom.components.internal.structure.GateSpec;
import dev.seldom.components.internal.structure.Life;
import dev.seldom.components.internal.structure.SimultaneousFailures;
import dev.seldom.components.internal.structure.Timing;
import dev.seldom.components.internal.structure.TreeCheck;
import dev.seldom.components.internal.structure.TreeSpec;
import dev.seldom.distributions.Erlang;
import dev.seldom.distributions.Exponential;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds a fault tree to a model: first its variables, then its clocks, which may read them. */
public final class TreeCompiler {
  private final TreeSpec tree;
  private final Model.Builder model;
  private final Units units;
  private final Gates gates;
  private final StructureFunction function = new StructureFunction();
  private final Map<String, Integer> nodes = new HashMap<>();
  private final Map<Expr.Reading, Integer> gauges = new HashMap<>();
  private final Map<String, Expr> conditions = new HashMap<>();

  /** Adds the variables. */
  public TreeCompiler(TreeSpec tree, Model.Builder model) {
    TreeCheck.require(tree);
    this.tree = tree;
    this.model = model;
    units = new Units(tree, model);
    gates = new Gates(tree, units, model);
    ConditionReader reader = new ConditionReader(function, Map.of());
    for (ComponentSpec component : tree.components().values()) {
      name(component.name(), down(component.name()).atLeast(1), reader);
    }
    for (GateSpec gate : tree.gates().values()) {
      int node = name(gate.name(), gates.failed(gate.name()), reader);
      if (gates.isLarge(gate.name())) {
        Expr gauge = model.gauge(gate.name(), new GateGauge(function, node));
        gauges.put((Expr.Reading) gauge, node);
        conditions.put(gate.name(), gauge.atLeast(0));
      }
    }
  }

  /** The number of a component's units that are down. */
  public Expr down(String component) {
    return Expr.sum(units.of(component).stream().map(Unit::down).toList());
  }

  /** The condition that a gate has failed, or that any unit of a component has. */
  public Expr failed(String element) {
    return Objects.requireNonNull(conditions.get(element));
  }

  /** Adds the clocks, and what methods and reports want to know of the tree. */
  public void addClocks() {
    Repairs repairs = new Repairs(tree, units, model);
    List<Clock> clocks = new TreeClocks(tree, units, gates, repairs, model).all();
    clocks.forEach(model::clock);
    model.attach(TreeGlossary.of(tree, this::failed, clocks));
    SimultaneousFailures.warnings(tree).forEach(model::warn);
    Set<String> bound =
        tree.beneath(tree.restrictions().stream().flatMap(one -> one.members().stream()).toList());
    Map<Variable, CompiledTree.UnitFacts> facts = new HashMap<>();
    for (Unit unit : units.all()) {
      boolean free = !repairs.mayWait(unit) && !bound.contains(unit.component().name());
      facts.put(unit.state(), factsOf(unit, free));
    }
    model.attach(
        new CompiledTree(
            TreeNodes.of(tree),
            function,
            Set.copyOf(tree.gates().keySet().stream().map(this::nodeOf).toList()),
            gauges,
            facts,
            tree.commonCauses().stream().map(TreeSpec.CommonCause::name).toList()));
  }

  private int name(String element, Expr failed, ConditionReader reader) {
    int node = reader.read(failed).orElseThrow(() -> tooManyUnits(element));
    nodes.put(element, node);
    conditions.put(element, failed);
    return node;
  }

  private InputException tooManyUnits(String gate) {
    return Objects.requireNonNull(tree.gates().get(gate))
        .error("counts too many failures over several inputs", "Keep its number to 10000");
  }

  private int nodeOf(String element) {
    return Objects.requireNonNull(nodes.get(element));
  }

  private CompiledTree.UnitFacts factsOf(Unit unit, boolean free) {
    String component = unit.component().name();
    List<Integer> triggers =
        tree.dependencies().stream()
            .filter(one -> one.probability() > 0 && one.dependents().contains(component))
            .map(one -> nodeOf(one.trigger()))
            .toList();
    List<Integer> causes =
        IntStream.range(0, tree.commonCauses().size())
            .filter(i -> tree.commonCauses().get(i).components().contains(component))
            .boxed()
            .toList();
    boolean independent = free && triggers.isEmpty() && causes.isEmpty();
    return new CompiledTree.UnitFacts(
        component, unit.stages(), triggers, causes, independent ? lawOf(unit) : null);
  }

  /** Null if the unit's times read the state, or its life is more than one law. */
  private @Nullable IndependentUnits lawOf(Unit unit) {
    Life life = unit.component().life();
    Timing repair = unit.component().repair();
    boolean plain =
        (life.isHot() || gates.inUse(unit).isEmpty())
            && life.failsOnDemand() == 0
            && life.restored() == 0
            && Stream.of(life.time(), repair).allMatch(TreeCompiler::isFixed);
    return plain
        ? new IndependentUnits(
            unit.state(),
            unit.size(),
            lawOf(life.time(), life.stages()),
            lawOf(repair, 1),
            life.failedAtStart())
        : null;
  }

  private static boolean isFixed(@Nullable Timing time) {
    return time == null || time.law() != null || time.constantRate().isPresent();
  }

  /** Null for a time that never ends. */
  private static @Nullable Distribution lawOf(@Nullable Timing time, int stages) {
    double rate = time == null ? 0 : time.constantRate().orElse(0);
    if (rate == 0) {
      return time == null ? null : time.law();
    }
    return stages == 1 ? Exponential.withRate(rate) : Erlang.withPhaseRate(stages, stages * rate);
  }
}
