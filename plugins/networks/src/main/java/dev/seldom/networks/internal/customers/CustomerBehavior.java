package dev.seldom.networks.internal.customers;

import dev.seldom.model.Behavior;
import dev.seldom.model.Described;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.format1.FormerNetwork;
import dev.seldom.networks.internal.structure.BatchSize;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.CapacityRegion;
import dev.seldom.networks.internal.structure.EventOrder;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.NetworkDescription;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.toolkit.internal.format1.HasFormerShape;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network that follows each customer. It serves where counts are not enough: when the order of
 * classes in a queue matters, when a service is interrupted, or when a question needs their times.
 * It keeps the same variables as the counting model.
 */
public final class CustomerBehavior
    implements Behavior<CustomerPool, NetworkEvent>, Described, HasFormerShape {
  private record NextArrival(int inflow) implements NetworkEvent, Serializable {
    @Override
    public String toString() {
      return "arrival";
    }
  }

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
  private final CohortWatch[] cohorts;

  /** Whether room can come free for customers who wait elsewhere than in a station's line. */
  private final boolean hasEntrances;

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
            .map(b -> timeOf(b, ".service", b.service()))
            .toArray(ScheduledTime[]::new);
    @Nullable ScheduledTime[] patience = new ScheduledTime[buffers.length];
    for (Buffer buffer : buffers) {
      TimeLaw time = buffer.patience();
      patience[buffer.index()] = time == null ? null : timeOf(buffer, ".patience", time);
    }
    Servers[] servers = new Servers[structure.centres().size()];
    Arrays.setAll(servers, centre -> new Servers(structure, centre, buffers, services, patience));
    routing =
        new CustomerRouting(
            structure, servers, new CustomerMonitor(structure, points, shortestService));
    gaps =
        structure.inflows().stream()
            .map(
                i ->
                    ScheduledTime.of(
                        i.name() + ".arrival",
                        i.gap(),
                        structure.positionOf(i.name() + ".arrival", i.gap())))
            .toArray(ScheduledTime[]::new);
    arrivals = new NextArrival[gaps.length];
    Arrays.setAll(arrivals, NextArrival::new);
    batchChances =
        structure.inflows().stream()
            .map(inflow -> inflow.batches().stream().mapToDouble(BatchSize::probability).toArray())
            .toArray(double[][]::new);
    serviceRanks = Stream.of(buffers).mapToInt(b -> order.centres().get(b.centre())).toArray();
    arrivalRanks = order.inflows().stream().mapToInt(rank -> servers.length + 1 + rank).toArray();
    dependentServers = Stream.of(servers).filter(Servers::dependOnState).toArray(Servers[]::new);
    dependentInflows = IntStream.range(0, gaps.length).filter(i -> gaps[i].varies()).toArray();
    cohorts =
        points.cohorts().stream()
            .map(cohort -> new CohortWatch(cohort, structure))
            .toArray(CohortWatch[]::new);
    hasEntrances =
        !structure.regions().isEmpty()
            || structure.centres().stream().anyMatch(ServiceCentre::canWiden);
  }

  private ScheduledTime timeOf(Buffer buffer, String kind, TimeLaw time) {
    Variable position = structure.positionOf(structure.centreOf(buffer).name() + kind, time);
    return ScheduledTime.of(buffer.name() + kind, time, position);
  }

  @Override
  public CustomerPool newState() {
    return new CustomerPool(
        structure.centres().size(), structure.regions().size(), arrivals.length);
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
    for (CohortWatch cohort : cohorts) {
      cohort.start(scheduler);
    }
    settle(pool, scheduler);
  }

  @Override
  public void handle(CustomerPool pool, NetworkEvent event, Scheduler<NetworkEvent> scheduler) {
    if (event instanceof Customer.ServiceEnd end) {
      routing.moveOn(pool.get(end.customer()), pool, scheduler);
    } else if (event instanceof NextArrival arrival) {
      expect(arrival.inflow(), pool, scheduler);
      arrive(arrival.inflow(), pool, scheduler);
    } else if (event instanceof Customer.PatienceEnd end) {
      routing.giveUp(pool.get(end.customer()), pool, scheduler);
    } else {
      ((CohortWatch) event).close(scheduler);
    }
    settle(pool, scheduler);
  }

  /** Services end first, then patience, and then customers arrive. */
  @Override
  public int precedence(CustomerPool pool, NetworkEvent event) {
    if (event instanceof Customer.ServiceEnd end) {
      return serviceRanks[pool.get(end.customer()).buffer];
    } else if (event instanceof NextArrival arrival) {
      return arrivalRanks[arrival.inflow()];
    }
    return event instanceof CohortWatch ? Integer.MAX_VALUE : structure.centres().size();
  }

  @Override
  public void afterClock(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    for (Servers servers : dependentServers) {
      servers.followBreakdowns(pool, scheduler);
    }
    settle(pool, scheduler);
  }

  private void expect(int inflow, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    pool.arrivalTickets[inflow] = gaps[inflow].schedule(arrivals[inflow], scheduler);
  }

  private void arrive(int index, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    List<BatchSize> batches = structure.inflows().get(index).batches();
    BatchSize batch = batches.get(batches.size() == 1 ? 0 : scheduler.choose(batchChances[index]));
    for (int left = batch.size(); left > 0; left--) {
      routing.enter(index, pool, scheduler);
    }
  }

  /**
   * Limits and rates may read any part of the state, so they are read once an event is complete.
   */
  private void settle(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    if (hasEntrances) {
      routing.fillRoom(pool, scheduler);
    }
    for (Servers servers : dependentServers) {
      servers.followState(pool, scheduler);
    }
    for (int inflow : dependentInflows) {
      scheduler.setSpeed(pool.arrivalTickets[inflow], gaps[inflow].speed(scheduler));
    }
    for (CohortWatch cohort : cohorts) {
      cohort.look(pool, scheduler);
    }
  }

  @Override
  public List<?> description() {
    return NetworkDescription.of(structure);
  }

  @Override
  public Serializable formerShape() {
    return NetworkDescription.hasLaterFeatures(structure) ? "none" : formerNetwork().behavior();
  }

  public List<CapacityRegion> regions() {
    return structure.regions();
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
