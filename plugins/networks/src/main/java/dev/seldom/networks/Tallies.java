package dev.seldom.networks;

import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.Taps.Kind;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a behavior shows of its customers to questions and clocks: counts and signals. */
final class Tallies implements Serializable {
  /** How many units in the last place of the time a customer's delay can be off. */
  private static final int ROUNDING_STEPS = 16;

  /** The most that this may be, as a share of the shortest mean service time. */
  private static final double COARSEST = 1e-3;

  private final Layout layout;
  private final Map<Kind, Signal[][]> atStation;
  private final Map<Kind, Signal[][]> overall;
  private final double coarsestRounding;

  Tallies(Layout layout, Taps taps, double shortestService) {
    this.layout = layout;
    atStation = table((kind, l) -> taps.signals(kind, layout.siteOf(l).name(), l.customers()));
    overall = table((kind, lane) -> taps.signals(kind, null, lane.customers()));
    coarsestRounding =
        taps.timedSignals().isEmpty() ? Double.MAX_VALUE : COARSEST * shortestService;
  }

  /** Adds to a variable, if there is one. */
  static void add(@Nullable Variable variable, int amount, Scheduler<?> scheduler) {
    if (variable != null) {
      scheduler.set(variable, scheduler.get(variable) + amount);
    }
  }

  /** Changes the number of customers in a lane and at its station. */
  void count(Lane lane, int change, Scheduler<?> scheduler) {
    Variable population = layout.siteOf(lane).population();
    add(population, change, scheduler);
    if (lane.count().index() != population.index()) {
      add(lane.count(), change, scheduler);
    }
  }

  void enters(Lane lane, Scheduler<?> scheduler) {
    emit(overall, Kind.ARRIVAL, lane, 0, scheduler);
  }

  void arrives(Lane lane, Scheduler<?> scheduler) {
    emit(atStation, Kind.ARRIVAL, lane, 0, scheduler);
  }

  void isLost(Lane lane, Scheduler<?> scheduler) {
    emit(atStation, Kind.LOSS, lane, 0, scheduler);
    emit(overall, Kind.LOSS, lane, 0, scheduler);
  }

  void departs(Customer customer, Scheduler<?> scheduler) {
    report(atStation, customer, customer.waitedHere, customer.joined, scheduler);
  }

  /** Follows {@link #departs}, once the last wait has been added to the earlier ones. */
  void exits(Customer customer, Scheduler<?> scheduler) {
    report(overall, customer, customer.waitedBefore, customer.entered, scheduler);
  }

  private void report(
      Map<Kind, Signal[][]> signals,
      Customer customer,
      double wait,
      double start,
      Scheduler<?> scheduler) {
    // Rounding must not lift a constant time above a limit that equals it.
    double rounding = ROUNDING_STEPS * Math.ulp(scheduler.time());
    if (rounding > coarsestRounding) {
      throw new InputException(
          "the run has grown too long for customers' times to be measured against its clock",
          "Ask for mean times only, or bring the slowest and fastest rates closer");
    }
    Lane lane = layout.lanes().get(customer.lane);
    emit(signals, Kind.DEPARTURE, lane, 0, scheduler);
    emit(signals, Kind.WAIT, lane, wait - rounding, scheduler);
    emit(signals, Kind.RESPONSE, lane, scheduler.time() - start - rounding, scheduler);
  }

  private static void emit(
      Map<Kind, Signal[][]> signals, Kind kind, Lane lane, double time, Scheduler<?> scheduler) {
    for (Signal signal : Objects.requireNonNull(signals.get(kind))[lane.index()]) {
      scheduler.emit(signal, Math.max(0, time));
    }
  }

  private Map<Kind, Signal[][]> table(BiFunction<Kind, Lane, List<Signal>> signals) {
    Map<Kind, Signal[][]> table = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.values()) {
      table.put(
          kind,
          layout.lanes().stream()
              .map(lane -> signals.apply(kind, lane).toArray(Signal[]::new))
              .toArray(Signal[][]::new));
    }
    return table;
  }
}
