package dev.seldom.networks;

import dev.seldom.model.Behavior;
import dev.seldom.model.Scheduler;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network that follows each customer. It serves where counts are not enough: when the order of
 * classes in a queue matters, when a service is interrupted, or when a question needs their times.
 * It keeps the same variables as {@link CountingClocks}.
 */
final class CustomerBehavior implements Behavior<Crowd, CustomerBehavior.Event> {
  /** An arrival, or the end of a service. */
  interface Event {}

  /**
   * The next arrival of an inflow.
   *
   * @param mayTie whether a service might end at the very same moment
   */
  private record Arrival(int inflow, boolean mayTie) implements Event, Serializable {}

  /** An arrival that has let the services ending at its moment go first. */
  private record LateArrival(int inflow) implements Event, Serializable {}

  private final Layout layout;
  private final Journeys journeys;
  private final Arrival[] arrivals;
  private final LateArrival[] lateArrivals;
  private final Pace[] gaps;
  private final Servers[] dependentServers;
  private final int[] dependentInflows;

  CustomerBehavior(Layout layout, Tallies tallies) {
    this.layout = layout;
    Lane[] lanes = layout.lanes().toArray(Lane[]::new);
    Pace[] services =
        Stream.of(lanes).map(l -> Pace.of(l.name() + ".service", l.service())).toArray(Pace[]::new);
    Servers[] servers = new Servers[layout.sites().size()];
    Arrays.setAll(servers, site -> new Servers(layout, site, lanes, services));
    journeys = new Journeys(layout, servers, tallies);
    gaps =
        layout.inflows().stream()
            .map(inflow -> Pace.of(inflow.name() + ".arrival", inflow.gap()))
            .toArray(Pace[]::new);
    boolean atoms = Stream.of(services).anyMatch(service -> !service.law().hasDensity());
    arrivals = new Arrival[gaps.length];
    Arrays.setAll(arrivals, i -> new Arrival(i, atoms && !gaps[i].law().hasDensity()));
    lateArrivals = new LateArrival[gaps.length];
    Arrays.setAll(lateArrivals, LateArrival::new);
    dependentServers = Stream.of(servers).filter(Servers::dependOnState).toArray(Servers[]::new);
    dependentInflows = IntStream.range(0, gaps.length).filter(i -> gaps[i].varies()).toArray();
  }

  @Override
  public Crowd newState() {
    return new Crowd(layout.sites().size(), arrivals.length);
  }

  @Override
  public void copy(Crowd from, Crowd to) {
    to.copyFrom(from);
  }

  @Override
  public void start(Crowd crowd, Scheduler<Event> scheduler) {
    journeys.begin(crowd, scheduler);
    for (int inflow = 0; inflow < arrivals.length; inflow++) {
      expect(inflow, crowd, scheduler);
    }
    followRates(crowd, scheduler);
  }

  @Override
  public void handle(Crowd crowd, Event event, Scheduler<Event> scheduler) {
    if (event instanceof Customer.ServiceEnd end) {
      journeys.moveOn(crowd.get(end.customer()), crowd, scheduler);
    } else if (event instanceof LateArrival late) {
      arrive(late.inflow(), crowd, scheduler);
    } else if (event instanceof Arrival arrival) {
      expect(arrival.inflow(), crowd, scheduler);
      if (arrival.mayTie() && !crowd.isEmpty()) {
        scheduler.after(0, lateArrivals[arrival.inflow()]);
      } else {
        arrive(arrival.inflow(), crowd, scheduler);
      }
    }
    followRates(crowd, scheduler);
  }

  @Override
  public void afterClock(Crowd crowd, Scheduler<Event> scheduler) {
    for (Servers servers : dependentServers) {
      servers.followBreakdowns(crowd, scheduler);
    }
    followRates(crowd, scheduler);
  }

  private void expect(int inflow, Crowd crowd, Scheduler<Event> scheduler) {
    crowd.arrivalTickets[inflow] = scheduler.after(gaps[inflow].law(), arrivals[inflow]);
  }

  private void arrive(int index, Crowd crowd, Scheduler<Event> scheduler) {
    Inflow inflow = layout.inflows().get(index);
    for (int left = batchSize(inflow.batches(), scheduler.random()); left > 0; left--) {
      journeys.enter(inflow, crowd, scheduler);
    }
  }

  private static int batchSize(List<Arrivals.Batch> batches, RandomGenerator random) {
    int last = batches.size() - 1;
    double mark = last == 0 ? 0 : random.nextDouble();
    for (int i = 0; i < last; i++) {
      mark -= batches.get(i).probability();
      if (mark < 0) {
        return batches.get(i).size();
      }
    }
    return batches.get(last).size();
  }

  /** Rates may read any part of the state, so they are read once an event is complete. */
  private void followRates(Crowd crowd, Scheduler<Event> scheduler) {
    for (Servers servers : dependentServers) {
      servers.followRates(crowd, scheduler);
    }
    for (int inflow : dependentInflows) {
      scheduler.setSpeed(crowd.arrivalTickets[inflow], gaps[inflow].speed(scheduler));
    }
  }

  /** Everything that bears on its behaviour. */
  @Override
  public String toString() {
    return "customers of " + layout.sites() + layout.lanes() + layout.inflows();
  }
}
