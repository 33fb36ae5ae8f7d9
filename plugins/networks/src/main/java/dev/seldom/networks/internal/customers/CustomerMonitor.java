package dev.seldom.networks.internal.customers;

import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.JobClass;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Cohort;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a behavior shows of its customers to questions and clocks: counts and signals. */
final class CustomerMonitor implements Serializable {
  /** How many units in the last place of the time a customer's delay can be off. */
  private static final int ROUNDING_STEPS = 16;

  /** The most that this may be, as a share of the shortest mean service time. */
  private static final double COARSEST = 1e-3;

  /** The signals that one class emits, at a station or for the whole network. */
  private static final class Signals implements Serializable {
    final Signal[] arrival;
    final Signal[] loss;
    final Signal[] departure;
    final Signal[] leaving;
    final Signal[] wait;
    final Signal[] response;
    final Signal[] outcome;
    final Cohort[] cohorts;
    final boolean marksEndings;

    Signals(MeasurementPoints points, @Nullable String station, JobClass customers) {
      Function<Moment, Signal[]> of =
          kind -> points.signals(kind, station, customers).toArray(Signal[]::new);
      arrival = of.apply(Moment.ARRIVAL);
      loss = of.apply(Moment.LOSS);
      departure = of.apply(Moment.DEPARTURE);
      leaving = of.apply(Moment.LEAVING);
      wait = of.apply(Moment.WAIT);
      response = of.apply(Moment.RESPONSE);
      outcome = of.apply(Moment.OUTCOME);
      cohorts = points.cohorts(station, customers).toArray(Cohort[]::new);
      marksEndings =
          cohorts.length > 0
              || Stream.of(loss, departure, leaving, wait, response, outcome)
                  .anyMatch(signals -> signals.length > 0);
    }
  }

  private final List<JobClass> classes;

  // By buffer. A station's population is null where it is the buffer's own count.
  private final @Nullable Variable[] populations;
  private final int[] classIndices;
  private final Signals[] atStation;

  /** By class. */
  private final Signals[] overall;

  private final double coarsestRounding;

  CustomerMonitor(NetworkStructure structure, MeasurementPoints points, double shortestService) {
    List<Buffer> buffers = structure.buffers();
    classes = structure.classes();
    populations = new Variable[buffers.size()];
    classIndices = buffers.stream().mapToInt(b -> classes.indexOf(b.customers())).toArray();
    atStation = new Signals[buffers.size()];
    for (Buffer buffer : buffers) {
      ServiceCentre centre = structure.centreOf(buffer);
      populations[buffer.index()] =
          buffer.count().equals(centre.population()) ? null : centre.population();
      atStation[buffer.index()] = new Signals(points, centre.name(), buffer.customers());
    }
    overall = classes.stream().map(own -> new Signals(points, null, own)).toArray(Signals[]::new);
    coarsestRounding =
        points.timedSignals().isEmpty() ? Double.MAX_VALUE : COARSEST * shortestService;
  }

  /** Adds to a variable, if there is one. */
  static void add(@Nullable Variable variable, int amount, Scheduler<?> scheduler) {
    if (variable != null) {
      scheduler.set(variable, scheduler.get(variable) + amount);
    }
  }

  /** The index of a buffer's class. */
  int classOf(Buffer buffer) {
    return classIndices[buffer.index()];
  }

  int classOf(JobClass customers) {
    return classes.indexOf(customers);
  }

  /** Changes the number of customers in a buffer and at its station. */
  void count(Buffer buffer, int change, Scheduler<?> scheduler) {
    add(populations[buffer.index()], change, scheduler);
    add(buffer.count(), change, scheduler);
  }

  void enters(int kind, Scheduler<?> scheduler) {
    emit(overall[kind].arrival, 0, scheduler);
  }

  void arrives(Buffer buffer, Scheduler<?> scheduler) {
    emit(atStation[buffer.index()].arrival, 0, scheduler);
  }

  void isLostAt(Buffer buffer, Scheduler<?> scheduler) {
    report(atStation[buffer.index()], Ending.LOST, 0, scheduler.time(), scheduler);
  }

  /** An arrival that has to try again is one that did not give up. */
  void isTurnedBack(Buffer buffer, Scheduler<?> scheduler) {
    report(atStation[buffer.index()], Moment.OUTCOME, 0, scheduler.time(), scheduler);
  }

  /** A customer's stay at its station ends, and its wait there is added to the earlier ones. */
  void departs(Customer customer, Ending ending, Scheduler<?> scheduler) {
    report(atStation[customer.buffer], ending, customer.waitedHere, customer.joined, scheduler);
    customer.waitedBefore += customer.waitedHere;
    customer.joined = Customer.GONE;
  }

  void leaves(Customer customer, int kind, Ending ending, Scheduler<?> scheduler) {
    report(overall[kind], ending, customer.waitedBefore, customer.entered, scheduler);
  }

  private void report(
      Signals signals, Ending ending, double wait, double start, Scheduler<?> scheduler) {
    if (!signals.marksEndings) {
      return;
    }
    report(signals, Moment.OUTCOME, ending == Ending.GAVE_UP ? 1 : 0, start, scheduler);
    if (ending == Ending.LOST) {
      emit(signals.loss, 0, scheduler);
      return;
    }
    // Rounding must not lift a constant time above a limit that equals it.
    double rounding = ROUNDING_STEPS * Math.ulp(scheduler.time());
    if (rounding > coarsestRounding) {
      throw new InputException(
          "the run has grown too long for customers' times to be measured against its clock",
          "Ask for mean times only, or bring the slowest and fastest rates closer");
    }
    emit(signals.leaving, 0, scheduler);
    report(signals, Moment.WAIT, wait - rounding, start, scheduler);
    if (ending == Ending.SERVED) {
      emit(signals.departure, 0, scheduler);
      report(signals, Moment.RESPONSE, scheduler.time() - start - rounding, start, scheduler);
    }
  }

  private static void report(
      Signals signals, Moment kind, double value, double start, Scheduler<?> scheduler) {
    emit(
        kind == Moment.WAIT
            ? signals.wait
            : kind == Moment.RESPONSE ? signals.response : signals.outcome,
        value,
        scheduler);
    for (Cohort cohort : signals.cohorts) {
      if (cohort.point().kind() == kind && cohort.includes(start)) {
        scheduler.emit(cohort.signal(), Math.max(0, value));
      }
    }
  }

  private static void emit(Signal[] signals, double time, Scheduler<?> scheduler) {
    for (Signal signal : signals) {
      scheduler.emit(signal, Math.max(0, time));
    }
  }
}
