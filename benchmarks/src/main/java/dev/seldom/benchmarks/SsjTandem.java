package dev.seldom.benchmarks;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.randvar.ErlangConvolutionGen;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;

/**
 * The speed models in SSJ, with its fastest event list and generator and with event objects that
 * are reused. Times come from SSJ's variate generators, or from formulas written in line. For a
 * response time, each queue keeps its customers' times of entry in a ring of doubles.
 */
final class SsjTandem {
  private static final int RING = 256;
  private static final double LATE = 10;

  private final Simulator simulator = new Simulator(new DoublyLinked());
  private final RandomStream stream = new LFSR113();
  private final Departure first;
  private final boolean timesCustomers;
  private long late;
  private long eventsLeft;
  private int population;
  private double area;
  private double lastChange;

  SsjTandem(String model, boolean inLine) {
    timesCustomers = model.endsWith("response");
    boolean general = model.endsWith("general");
    double[] rates =
        model.endsWith("100")
            ? DoubleStream.generate(() -> 2).limit(100).toArray()
            : new double[] {1.5, 2, 3};
    Departure head = null;
    for (int i = rates.length - 1; i >= 0; i--) {
      head =
          new Departure(
              general ? erlang(3 * rates[i], inLine) : exponential(rates[i], inLine), head);
    }
    first = Objects.requireNonNull(head);
    simulator.init();
    DoubleSupplier fast = exponential(1.774596669, inLine);
    DoubleSupplier slow = exponential(0.225403331, inLine);
    new Arrival(
            general
                ? () -> (stream.nextDouble() < 0.887298335 ? fast : slow).getAsDouble()
                : exponential(1, inLine))
        .schedule(0);
  }

  private DoubleSupplier exponential(double rate, boolean inLine) {
    return inLine
        ? () -> -Math.log(stream.nextDouble()) / rate
        : new ExponentialGen(stream, rate)::nextDouble;
  }

  private DoubleSupplier erlang(double rate, boolean inLine) {
    return inLine
        ? () -> -Math.log(stream.nextDouble() * stream.nextDouble() * stream.nextDouble()) / rate
        : new ErlangConvolutionGen(stream, 3, rate)::nextDouble;
  }

  /** Simulates this many more events, and gives a figure that depends on all of them. */
  double advance(long events) {
    eventsLeft = events;
    simulator.start();
    return area / lastChange + (double) late;
  }

  private void record(int change) {
    area += population * (simulator.time() - lastChange);
    lastChange = simulator.time();
    population += change;
    if (--eventsLeft == 0) {
      simulator.stop();
    }
  }

  private final class Arrival extends Event {
    private final DoubleSupplier gap;

    Arrival(DoubleSupplier gap) {
      super(simulator);
      this.gap = gap;
    }

    @Override
    public void actions() {
      record(1);
      schedule(gap.getAsDouble());
      first.admit(simulator.time());
    }
  }

  private final class Departure extends Event {
    private final DoubleSupplier service;
    private final @Nullable Departure next;
    private final double[] entries = new double[RING];
    private int head;
    private int customers;

    Departure(DoubleSupplier service, @Nullable Departure next) {
      super(simulator);
      this.service = service;
      this.next = next;
    }

    void admit(double entry) {
      if (timesCustomers) {
        entries[(head + customers) % RING] = entry;
      }
      if (++customers == 1) {
        schedule(service.getAsDouble());
      }
    }

    @Override
    public void actions() {
      record(next == null ? -1 : 0);
      double entry = 0;
      if (timesCustomers) {
        entry = entries[head];
        head = (head + 1) % RING;
        late += next == null && simulator.time() - entry > LATE ? 1 : 0;
      }
      if (--customers > 0) {
        schedule(service.getAsDouble());
      }
      if (next != null) {
        next.admit(entry);
      }
    }
  }
}
