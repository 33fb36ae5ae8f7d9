package dev.seldom.networks;

import dev.seldom.model.Abridgement;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Puts a network and the rest of a model together. */
final class Assembly {
  private final Layout layout;
  private final Taps taps;
  private final Model rest;

  Assembly(Layout layout, Taps taps, Model rest) {
    this.layout = layout;
    this.taps = taps;
    this.rest = rest;
  }

  Model model() {
    boolean countable = CountingClocks.suffice(layout);
    List<Signal> timed = taps.timedSignals();
    Set<Variable> changedByOthers = checkOtherClocks(countable && timed.isEmpty());
    Traffic traffic = new Traffic(layout);
    Model.Builder common = rest.withoutClocks().attach(traffic.topology());
    if (rest.behavior().isEmpty()) {
      new Stability(layout, changedByOthers).whyNoSteadyState().ifPresent(common::unstable);
    }
    if (countable && timed.isEmpty()) {
      return counting(common);
    }
    if (countable) {
      common.attach(new Abridgement(counting(common.build().withoutClocks()), timed));
    }
    followCustomers(common, traffic);
    return withOtherClocks(common);
  }

  private Model counting(Model.Builder model) {
    new CountingClocks(layout, taps, model).add();
    return withOtherClocks(model);
  }

  private Model withOtherClocks(Model.Builder model) {
    layout.sites().forEach(site -> site.breakdownClocks().forEach(model::clock));
    rest.clocks().forEach(model::clock);
    return model.build();
  }

  private void followCustomers(Model.Builder model, Traffic traffic) {
    if (rest.behavior().isPresent()) {
      throw new InputException(
          "the network must tell its customers apart, but the model has a behavior of its own",
          "Leave out the behavior, or the features and questions that need single customers");
    }
    double shortestService = traffic.shortestService();
    CustomerBehavior behavior =
        new CustomerBehavior(layout, new Tallies(layout, taps, shortestService));
    model.behavior(behavior);
    DelayGauge.addAll(model, layout, behavior, taps.deadlines(), shortestService);
  }

  /** Other clocks may add and remove customers only where one count is all there is to keep. */
  private Set<Variable> checkOtherClocks(boolean counting) {
    Set<Variable> guarded = new HashSet<>();
    for (Lane lane : layout.lanes()) {
      Site site = layout.siteOf(lane);
      if (!counting
          || taps.measuresTimes()
          || !lane.count().equals(site.population())
          || lane.blocked() != null
          || site.applies(WhenFull.BLOCK)) {
        guarded.add(site.population());
        guarded.add(lane.count());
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
