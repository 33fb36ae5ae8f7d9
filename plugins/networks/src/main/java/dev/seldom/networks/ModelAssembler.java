package dev.seldom.networks;

import dev.seldom.model.Abridgement;
import dev.seldom.model.Clock;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.analysis.Combinations;
import dev.seldom.networks.internal.analysis.NetworkGlossary;
import dev.seldom.networks.internal.analysis.OfferedLoad;
import dev.seldom.networks.internal.analysis.SimultaneousEvents;
import dev.seldom.networks.internal.analysis.Stability;
import dev.seldom.networks.internal.counting.AddedCustomers;
import dev.seldom.networks.internal.counting.Countability;
import dev.seldom.networks.internal.counting.CountingClocks;
import dev.seldom.networks.internal.customers.CustomerBehavior;
import dev.seldom.networks.internal.delay.DelayGauge;
import dev.seldom.networks.internal.delay.DelayModels;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.EventOrder;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkDescription;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.toolkit.internal.format1.FormerModel;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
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

  /** The signals that release 0.1.0 did not emit for all the customers that they stand for. */
  private final Set<Signal> corrected = new LinkedHashSet<>();

  /** One way to build the model: today's, or that of release 0.1.0. */
  private record Build(Model common, EventOrder order, List<Clock> breakdowns, boolean former) {}

  ModelAssembler(NetworkStructure structure, MeasurementPoints points, Model rest) {
    this.structure = structure;
    this.points = points;
    this.rest = rest;
    countable = Countability.holds(structure);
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
    Model.Builder model =
        withClocks(new Build(common, ties.order(), repairsFirst(breakdowns), false));
    ties.warnings(timed).forEach(model::warn);
    new Combinations(structure).warnings().forEach(model::warn);
    if (!NetworkDescription.hasLaterFeatures(structure)) {
      boolean reordered = ties.arePossible() || !repairsFirst(breakdowns).equals(breakdowns);
      attachFormer(
          model, new Build(common, EventOrder.unranked(structure), breakdowns, true), reordered);
    }
    return model
        .attach(NetworkGlossary.of(structure, points, clocksAddedIn(model.build())))
        .build();
  }

  private void attachFormer(Model.Builder model, Build build, boolean mayBeReordered) {
    if (structure.turnsAway()) {
      Stream.of(Moment.ARRIVAL, Moment.LOSS)
          .flatMap(kind -> points.asked(kind, null).stream())
          .forEach(point -> corrected.add(point.signal()));
    }
    if (!mayBeReordered && corrected.isEmpty()) {
      return;
    }
    Model.Builder former = withClocks(build);
    Model plain = former.build();
    boolean reordered =
        mayBeReordered
            && (plain.behavior().isPresent()
                || !clockNames(plain).equals(clockNames(model.build())));
    if (reordered || !corrected.isEmpty()) {
      Model warned = reordered ? former.warn(FORMER_ORDER).build() : plain;
      model.attach(new FormerModel(warned, List.copyOf(corrected), points.formerQuestions()));
    }
  }

  /** The network counted if that answers all questions, and otherwise followed. */
  private Model.Builder withClocks(Build build) {
    List<Signal> timed = points.timedSignals();
    if (countable && timed.isEmpty()) {
      return counting(build);
    }
    Model.Builder model = build.common().withoutClocks();
    if (countable) {
      model.attach(new Abridgement(counting(build).build(), timed));
    }
    followCustomers(model, build);
    return withOtherClocks(model, build);
  }

  private Model.Builder counting(Build build) {
    Model.Builder model = build.common().withoutClocks();
    new CountingClocks(structure, points, model, build.former()).add(build.order());
    return withOtherClocks(model, build);
  }

  private Model.Builder withOtherClocks(Model.Builder model, Build build) {
    build.breakdowns().forEach(model::clock);
    AddedCustomers added = new AddedCustomers(structure, points, model);
    rest.clocks().forEach(clock -> model.clock(build.former() ? clock : added.signalling(clock)));
    corrected.addAll(added.signals());
    return model;
  }

  private void followCustomers(Model.Builder model, Build build) {
    if (rest.behavior().isPresent()) {
      throw new InputException(
          "the network must tell its customers apart, but the model has a behavior of its own",
          "Leave out the behavior, or the features and questions that need single customers");
    }
    double shortest = traffic.shortestService();
    CustomerBehavior behavior = new CustomerBehavior(structure, points, build.order(), shortest);
    model.behavior(behavior);
    if (!points.quantiles().isEmpty()) {
      Model bare = withOtherClocks(model.build().withoutClocks(), build).build();
      model.attach(new DelayModels(bare, structure, behavior, points.quantiles(), shortest));
    }
    DelayGauge.addAll(model, structure, behavior, points.deadlines(), shortest);
  }

  /** A server that is repaired just as another fails is not down together with it. */
  private static List<Clock> repairsFirst(List<Clock> breakdowns) {
    return EventOrder.arrange(
        breakdowns,
        Comparator.comparing((Integer i) -> breakdowns.get(i).tags().contains(Clock.FAILURE))
            .thenComparing(i -> breakdowns.get(i).name()));
  }

  private Set<String> clocksAddedIn(Model model) {
    Set<String> names = new HashSet<>(clockNames(model));
    clockNames(rest).forEach(names::remove);
    return names;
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
          || buffer.held() != null
          || centre.applies(FullRule.BLOCK)
          || centre.applies(FullRule.HOLD)
          || structure.regionOf(buffer.centre()) != null) {
        guarded.add(centre.population());
        guarded.add(buffer.count());
      }
    }
    Set<Variable> changed = new HashSet<>();
    for (Clock clock : rest.clocks()) {
      for (Variable variable : ConeOfInfluence.writes(clock).toList()) {
        if (guarded.contains(variable)) {
          throw new InputException(
                  "event '" + clock.name() + "' changes the customers at '" + variable + "'",
                  "Leave that to arrivals and routes: an event can do it only at a station without"
                      + " classes, blocking or a region, in a network that only counts its customers and is"
                      + " not asked for their times")
              .at(clock.place());
        }
        changed.add(variable);
      }
    }
    return changed;
  }
}
