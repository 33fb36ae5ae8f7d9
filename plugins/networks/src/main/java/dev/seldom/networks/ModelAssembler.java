package dev.seldom.networks;

import dev.seldom.model.Abridgement;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.analysis.OfferedLoad;
import dev.seldom.networks.internal.analysis.SimultaneousEvents;
import dev.seldom.networks.internal.analysis.Stability;
import dev.seldom.networks.internal.counting.CountingClocks;
import dev.seldom.networks.internal.customers.CustomerBehavior;
import dev.seldom.networks.internal.delay.DelayGauge;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.EventOrder;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.toolkit.internal.format1.FormerModel;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Puts a network and the rest of a model together. */
final class ModelAssembler {
  private static final String FORMER_ORDER =
      "The checkpoint was begun by Seldom 0.1.0, and the run keeps that release's order of"
          + " simultaneous events, which can depend on the order of the stations. Start a new"
          + " checkpoint to have a departure always make room for a customer who comes just then.";

  private final NetworkStructure structure;
  private final MeasurementPoints points;
  private final Model rest;
  private final boolean countable;
  private final OfferedLoad traffic;

  ModelAssembler(NetworkStructure structure, MeasurementPoints points, Model rest) {
    this.structure = structure;
    this.points = points;
    this.rest = rest;
    countable = CountingClocks.suffice(structure);
    traffic = new OfferedLoad(structure);
  }

  Model model() {
    boolean timed = !points.timedSignals().isEmpty();
    Set<Variable> changedByOthers = checkOtherClocks(countable && !timed);
    Model.Builder analysed = rest.withoutClocks().attach(traffic.topology());
    if (rest.behavior().isEmpty()) {
      new Stability(structure, changedByOthers).whyNoSteadyState().ifPresent(analysed::unstable);
    }
    Model common = analysed.build();
    List<Clock> breakdowns =
        structure.centres().stream().flatMap(c -> c.breakdownClocks().stream()).toList();
    SimultaneousEvents ties = new SimultaneousEvents(structure);
    Model.Builder model = withClocks(common, ties.order(), repairsFirst(breakdowns));
    ties.warnings(timed).forEach(model::warn);
    if (ties.arePossible() || !repairsFirst(breakdowns).equals(breakdowns)) {
      Model former =
          withClocks(common, EventOrder.unranked(structure), breakdowns).warn(FORMER_ORDER).build();
      if (former.behavior().isPresent() || !clockNames(former).equals(clockNames(model.build()))) {
        model.attach(new FormerModel(former));
      }
    }
    return model.build();
  }

  /** The network counted if that answers all questions, and otherwise followed. */
  private Model.Builder withClocks(Model common, EventOrder order, List<Clock> breakdowns) {
    List<Signal> timed = points.timedSignals();
    if (countable && timed.isEmpty()) {
      return counting(common, order, breakdowns);
    }
    Model.Builder model = common.withoutClocks();
    if (countable) {
      model.attach(new Abridgement(counting(common, order, breakdowns).build(), timed));
    }
    followCustomers(model, order);
    return withOtherClocks(model, breakdowns);
  }

  private Model.Builder counting(Model common, EventOrder order, List<Clock> breakdowns) {
    Model.Builder model = common.withoutClocks();
    new CountingClocks(structure, points, model).add(order);
    return withOtherClocks(model, breakdowns);
  }

  private Model.Builder withOtherClocks(Model.Builder model, List<Clock> breakdowns) {
    breakdowns.forEach(model::clock);
    rest.clocks().forEach(model::clock);
    return model;
  }

  private void followCustomers(Model.Builder model, EventOrder order) {
    if (rest.behavior().isPresent()) {
      throw new InputException(
          "the network must tell its customers apart, but the model has a behavior of its own",
          "Leave out the behavior, or the features and questions that need single customers");
    }
    double shortestService = traffic.shortestService();
    CustomerBehavior behavior = new CustomerBehavior(structure, points, order, shortestService);
    model.behavior(behavior);
    DelayGauge.addAll(model, structure, behavior, points.deadlines(), shortestService);
  }

  /** A server that is repaired just as another fails is not down together with it. */
  private static List<Clock> repairsFirst(List<Clock> breakdowns) {
    return EventOrder.arrange(
        breakdowns,
        Comparator.comparing((Integer i) -> breakdowns.get(i).tags().contains(Clock.FAILURE))
            .thenComparing(i -> breakdowns.get(i).name()));
  }

  private static List<String> clockNames(Model model) {
    return model.clocks().stream().map(Clock::name).toList();
  }

  /** Other clocks may add and remove customers only where one count is all there is to keep. */
  private Set<Variable> checkOtherClocks(boolean counting) {
    Set<Variable> guarded = new HashSet<>();
    for (Buffer buffer : structure.buffers()) {
      ServiceCentre centre = structure.centreOf(buffer);
      if (!counting
          || points.measuresTimes()
          || !buffer.count().equals(centre.population())
          || buffer.blocked() != null
          || centre.applies(FullRule.BLOCK)) {
        guarded.add(centre.population());
        guarded.add(buffer.count());
      }
    }
    Set<Variable> changed = new HashSet<>();
    for (Clock clock : rest.clocks()) {
      for (Variable variable : assignedBy(clock)) {
        if (guarded.contains(variable)) {
          throw new InputException(
                  "event '" + clock.name() + "' changes the customers at '" + variable + "'",
                  "Leave that to arrivals and routes: an event can do it only at a station without"
                      + " classes or blocking, in a network that only counts its customers and is"
                      + " not asked for their times")
              .at(clock.place());
        }
        changed.add(variable);
      }
    }
    return changed;
  }

  private static List<Variable> assignedBy(Clock clock) {
    return clock.outcomes().stream()
        .flatMap(outcome -> outcome.action().flatten())
        .flatMap(step -> step instanceof Action.Assign a ? a.variables().stream() : Stream.empty())
        .toList();
  }
}
