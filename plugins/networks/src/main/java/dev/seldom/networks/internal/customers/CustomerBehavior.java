package dev.seldom.networks.internal.customers;

import dev.seldom.model.Behavior;
import dev.seldom.model.Described;
import dev.seldom.model.Scheduler;
import dev.seldom.networks.internal.format1.FormerNetwork;
import dev.seldom.networks.internal.structure.BatchSize;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.EventOrder;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.NetworkDescription;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.toolkit.internal.format1.HasFormerShape;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network that follows each customer. It serves where counts are not enough: when the order of
 * classes in a queue matters, when a service is interrupted, or when a question needs their times.
 * It keeps the same variables as the counting model.
 */
public final class CustomerBehavior
    implements Behavior<CustomerPool, CustomerBehavior.NetworkEvent>, Described, HasFormerShape {
  /** An arrival, or the end of a service. */
  public interface NetworkEvent {}

  private record NextArrival(int inflow) implements NetworkEvent, Serializable {}

  private final NetworkStructure structure;
  private final MeasurementPoints points;
  private final double shortestService;
  private final CustomerRouting routing;
  private final NextArrival[] arrivals;
  private final ScheduledTime[] gaps;
  private final double[][] batchChances;
  private final int[] serviceRanks;
  private final int[] arrivalRanks;
  private final Servers[] dependentServers;
  private final int[] dependentInflows;

  public CustomerBehavior(
      NetworkStructure structure,
      MeasurementPoints points,
      EventOrder order,
      double shortestService) {
    this.structure = structure;
    this.points = points;
    this.shortestService = shortestService;
    Buffer[] buffers = structure.buffers().toArray(Buffer[]::new);
    ScheduledTime[] services =
        Stream.of(buffers)
            .map(l -> ScheduledTime.of(l.name() + ".service", l.service()))
            .toArray(ScheduledTime[]::new);
    Servers[] servers = new Servers[structure.centres().size()];
    Arrays.setAll(servers, centre -> new Servers(structure, centre, buffers, services));
    routing =
        new CustomerRouting(
            structure, servers, new CustomerMonitor(structure, points, shortestService));
    gaps =
        structure.inflows().stream()
            .map(inflow -> ScheduledTime.of(inflow.name() + ".arrival", inflow.gap()))
            .toArray(ScheduledTime[]::new);
    arrivals = new NextArrival[gaps.length];
    Arrays.setAll(arrivals, NextArrival::new);
    batchChances =
        structure.inflows().stream()
            .map(inflow -> inflow.batches().stream().mapToDouble(BatchSize::probability).toArray())
            .toArray(double[][]::new);
    serviceRanks = Stream.of(buffers).mapToInt(b -> order.centres().get(b.centre())).toArray();
    arrivalRanks = order.inflows().stream().mapToInt(rank -> servers.length + rank).toArray();
    dependentServers = Stream.of(servers).filter(Servers::dependOnState).toArray(Servers[]::new);
    dependentInflows = IntStream.range(0, gaps.length).filter(i -> gaps[i].varies()).toArray();
  }

  @Override
  public CustomerPool newState() {
    return new CustomerPool(structure.centres().size(), arrivals.length);
  }

  @Override
  public void copy(CustomerPool from, CustomerPool to) {
    to.copyFrom(from);
  }

  @Override
  public void start(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    routing.begin(pool, scheduler);
    for (int inflow = 0; inflow < arrivals.length; inflow++) {
      expect(inflow, pool, scheduler);
    }
    followRates(pool, scheduler);
  }

  @Override
  public void handle(CustomerPool pool, NetworkEvent event, Scheduler<NetworkEvent> scheduler) {
    if (event instanceof Customer.ServiceEnd end) {
      routing.moveOn(pool.get(end.customer()), pool, scheduler);
    } else if (event instanceof NextArrival arrival) {
      expect(arrival.inflow(), pool, scheduler);
      arrive(arrival.inflow(), pool, scheduler);
    }
    followRates(pool, scheduler);
  }

  @Override
  public int precedence(CustomerPool pool, NetworkEvent event) {
    return event instanceof Customer.ServiceEnd end
        ? serviceRanks[pool.get(end.customer()).buffer]
        : arrivalRanks[((NextArrival) event).inflow()];
  }

  @Override
  public void afterClock(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    for (Servers servers : dependentServers) {
      servers.followBreakdowns(pool, scheduler);
    }
    followRates(pool, scheduler);
  }

  private void expect(int inflow, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    pool.arrivalTickets[inflow] = scheduler.after(gaps[inflow].law(), arrivals[inflow]);
  }

  private void arrive(int index, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    List<BatchSize> batches = structure.inflows().get(index).batches();
    BatchSize batch = batches.get(batches.size() == 1 ? 0 : scheduler.choose(batchChances[index]));
    for (int left = batch.size(); left > 0; left--) {
      routing.enter(index, pool, scheduler);
    }
  }

  /** Rates may read any part of the state, so they are read once an event is complete. */
  private void followRates(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    for (Servers servers : dependentServers) {
      servers.followRates(pool, scheduler);
    }
    for (int inflow : dependentInflows) {
      scheduler.setSpeed(pool.arrivalTickets[inflow], gaps[inflow].speed(scheduler));
    }
  }

  @Override
  public List<?> description() {
    return NetworkDescription.of(structure);
  }

  @Override
  public Serializable formerShape() {
    return formerNetwork().behavior();
  }

  public FormerNetwork formerNetwork() {
    return new FormerNetwork(structure, points, shortestService);
  }

  /** Everything that bears on its behaviour. */
  @Override
  public String toString() {
    return "customers of " + structure.centres() + structure.buffers() + structure.inflows();
  }
}
