package dev.seldom.networks.internal.customers;

import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a behavior shows of its customers to questions and clocks: counts and signals. */
final class CustomerMonitor implements Serializable {
  /** How many units in the last place of the time a customer's delay can be off. */
  private static final int ROUNDING_STEPS = 16;

  /** The most that this may be, as a share of the shortest mean service time. */
  private static final double COARSEST = 1e-3;

  private final NetworkStructure structure;
  private final Map<Moment, Signal[][]> atStation;
  private final Map<Moment, Signal[][]> overall;
  private final double coarsestRounding;

  CustomerMonitor(NetworkStructure structure, MeasurementPoints points, double shortestService) {
    this.structure = structure;
    atStation =
        table((kind, l) -> points.signals(kind, structure.centreOf(l).name(), l.customers()));
    overall = table((kind, buffer) -> points.signals(kind, null, buffer.customers()));
    coarsestRounding =
        points.timedSignals().isEmpty() ? Double.MAX_VALUE : COARSEST * shortestService;
  }

  /** Adds to a variable, if there is one. */
  static void add(@Nullable Variable variable, int amount, Scheduler<?> scheduler) {
    if (variable != null) {
      scheduler.set(variable, scheduler.get(variable) + amount);
    }
  }

  /** Changes the number of customers in a buffer and at its station. */
  void count(Buffer buffer, int change, Scheduler<?> scheduler) {
    Variable population = structure.centreOf(buffer).population();
    add(population, change, scheduler);
    if (buffer.count().index() != population.index()) {
      add(buffer.count(), change, scheduler);
    }
  }

  void enters(Buffer buffer, Scheduler<?> scheduler) {
    emit(overall, Moment.ARRIVAL, buffer, 0, scheduler);
  }

  void arrives(Buffer buffer, Scheduler<?> scheduler) {
    emit(atStation, Moment.ARRIVAL, buffer, 0, scheduler);
  }

  void isLost(Buffer buffer, Scheduler<?> scheduler) {
    emit(atStation, Moment.LOSS, buffer, 0, scheduler);
    emit(overall, Moment.LOSS, buffer, 0, scheduler);
  }

  void departs(Customer customer, Scheduler<?> scheduler) {
    report(atStation, customer, customer.waitedHere, customer.joined, scheduler);
  }

  /** Follows {@link #departs}, once the last wait has been added to the earlier ones. */
  void exits(Customer customer, Scheduler<?> scheduler) {
    report(overall, customer, customer.waitedBefore, customer.entered, scheduler);
  }

  private void report(
      Map<Moment, Signal[][]> signals,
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
    Buffer buffer = structure.buffers().get(customer.buffer);
    emit(signals, Moment.DEPARTURE, buffer, 0, scheduler);
    emit(signals, Moment.WAIT, buffer, wait - rounding, scheduler);
    emit(signals, Moment.RESPONSE, buffer, scheduler.time() - start - rounding, scheduler);
  }

  private static void emit(
      Map<Moment, Signal[][]> signals,
      Moment kind,
      Buffer buffer,
      double time,
      Scheduler<?> scheduler) {
    for (Signal signal : Objects.requireNonNull(signals.get(kind))[buffer.index()]) {
      scheduler.emit(signal, Math.max(0, time));
    }
  }

  private Map<Moment, Signal[][]> table(BiFunction<Moment, Buffer, List<Signal>> signals) {
    Map<Moment, Signal[][]> table = new EnumMap<>(Moment.class);
    for (Moment kind : Moment.values()) {
      table.put(
          kind,
          structure.buffers().stream()
              .map(buffer -> signals.apply(kind, buffer).toArray(Signal[]::new))
              .toArray(Signal[][]::new));
    }
    return table;
  }
}
