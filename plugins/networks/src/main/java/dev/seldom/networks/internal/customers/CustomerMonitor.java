package dev.seldom.networks.internal.customers;

import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a behavior shows of its customers to questions and clocks: counts and signals. */
final class CustomerMonitor implements Serializable {
  /** How many units in the last place of the time a customer's delay can be off. */
  private static final int ROUNDING_STEPS = 16;

  /** The most that this may be, as a share of the shortest mean service time. */
  private static final double COARSEST = 1e-3;

  /** The signals that one buffer's customers emit, at its station or for the whole network. */
  private static final class Signals implements Serializable {
    final Signal[] arrival;
    final Signal[] loss;
    final Signal[] departure;
    final Signal[] wait;
    final Signal[] response;
    final boolean marksDepartures;

    Signals(Function<Moment, List<Signal>> of) {
      arrival = of.apply(Moment.ARRIVAL).toArray(Signal[]::new);
      loss = of.apply(Moment.LOSS).toArray(Signal[]::new);
      departure = of.apply(Moment.DEPARTURE).toArray(Signal[]::new);
      wait = of.apply(Moment.WAIT).toArray(Signal[]::new);
      response = of.apply(Moment.RESPONSE).toArray(Signal[]::new);
      marksDepartures = departure.length + wait.length + response.length > 0;
    }
  }

  // By buffer. A station's population is null where it is the buffer's own count.
  private final @Nullable Variable[] populations;
  private final Signals[] atStation;
  private final Signals[] overall;
  private final double coarsestRounding;

  CustomerMonitor(NetworkStructure structure, MeasurementPoints points, double shortestService) {
    List<Buffer> buffers = structure.buffers();
    populations = new Variable[buffers.size()];
    atStation = new Signals[buffers.size()];
    overall = new Signals[buffers.size()];
    for (Buffer buffer : buffers) {
      ServiceCentre centre = structure.centreOf(buffer);
      populations[buffer.index()] =
          buffer.count().equals(centre.population()) ? null : centre.population();
      atStation[buffer.index()] =
          new Signals(kind -> points.signals(kind, centre.name(), buffer.customers()));
      overall[buffer.index()] = new Signals(kind -> points.signals(kind, null, buffer.customers()));
    }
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
    add(populations[buffer.index()], change, scheduler);
    add(buffer.count(), change, scheduler);
  }

  void enters(Buffer buffer, Scheduler<?> scheduler) {
    emit(overall[buffer.index()].arrival, 0, scheduler);
  }

  void arrives(Buffer buffer, Scheduler<?> scheduler) {
    emit(atStation[buffer.index()].arrival, 0, scheduler);
  }

  void isLost(Buffer buffer, Scheduler<?> scheduler) {
    emit(atStation[buffer.index()].loss, 0, scheduler);
    emit(overall[buffer.index()].loss, 0, scheduler);
  }

  void departs(Customer customer, Scheduler<?> scheduler) {
    if (atStation[customer.buffer].marksDepartures) {
      report(atStation[customer.buffer], customer.waitedHere, customer.joined, scheduler);
    }
  }

  /** Follows {@link #departs}, once the last wait has been added to the earlier ones. */
  void exits(Customer customer, Scheduler<?> scheduler) {
    if (overall[customer.buffer].marksDepartures) {
      report(overall[customer.buffer], customer.waitedBefore, customer.entered, scheduler);
    }
  }

  private void report(Signals signals, double wait, double start, Scheduler<?> scheduler) {
    // Rounding must not lift a constant time above a limit that equals it.
    double rounding = ROUNDING_STEPS * Math.ulp(scheduler.time());
    if (rounding > coarsestRounding) {
      throw new InputException(
          "the run has grown too long for customers' times to be measured against its clock",
          "Ask for mean times only, or bring the slowest and fastest rates closer");
    }
    emit(signals.departure, 0, scheduler);
    emit(signals.wait, wait - rounding, scheduler);
    emit(signals.response, scheduler.time() - start - rounding, scheduler);
  }

  private static void emit(Signal[] signals, double time, Scheduler<?> scheduler) {
    for (Signal signal : signals) {
      scheduler.emit(signal, Math.max(0, time));
    }
  }
}
