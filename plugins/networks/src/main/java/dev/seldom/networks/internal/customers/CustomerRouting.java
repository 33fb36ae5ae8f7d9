package dev.seldom.networks.internal.customers;

import dev.seldom.model.Scheduler;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Junction;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.io.Serializable;
import java.util.stream.IntStream;

/** Moves single customers from their stations, and keeps back those who find no room. */
final class CustomerRouting implements Serializable {
  private final Buffer[] buffers;
  private final ServiceCentre[] centres;
  private final Servers[] servers;
  private final CustomerMonitor monitor;
  private final Stations stations;
  private final Transit transit;
  private final RouteChoice[] entries;
  private final int[] entryClasses;
  private final RouteChoice[] routes;

  /** The stations that customers are blocked for, and whose capacity can grow. */
  private final int[] widening;

  CustomerRouting(NetworkStructure structure, Servers[] servers, CustomerMonitor monitor) {
    buffers = structure.buffers().toArray(Buffer[]::new);
    centres = structure.centres().toArray(ServiceCentre[]::new);
    this.servers = servers;
    this.monitor = monitor;
    stations = new Stations(structure, servers, monitor);
    transit = new Transit(structure, stations, monitor);
    entries =
        structure.inflows().stream()
            .map(i -> new RouteChoice(i.routes(), i.name(), i.gap().place()))
            .toArray(RouteChoice[]::new);
    entryClasses =
        structure.inflows().stream().mapToInt(i -> monitor.classOf(i.customers())).toArray();
    routes =
        structure.buffers().stream()
            .map(b -> new RouteChoice(b.routes(), b.name(), b.service().place()))
            .toArray(RouteChoice[]::new);
    widening = IntStream.range(0, centres.length).filter(i -> centres[i].canWiden()).toArray();
  }

  /** Queues the initial customers, who are counted already, and starts to serve them. */
  void begin(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    for (Buffer buffer : buffers) {
      Variable serving = buffer.serving();
      if (serving != null) {
        scheduler.set(serving, 0);
      }
      for (int i = 0; i < buffer.count().initial(); i++) {
        Customer customer = pool.admit(0);
        customer.buffer = buffer.index();
        servers[buffer.centre()].enqueue(customer, pool, scheduler);
      }
    }
    for (Servers station : servers) {
      station.assign(pool, scheduler);
    }
  }

  /** One customer comes from outside, in the stream with this index. */
  void enter(int inflow, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    Hop hop = entries[inflow].draw(scheduler);
    Customer customer = pool.admit(scheduler.time());
    Junction junction = hop.junction();
    if (junction != null) {
      monitor.enters(monitor.classOf(junction.customers()), scheduler);
      transit.send(customer, entryClasses[inflow], hop, pool, scheduler);
    } else if (hop.exits()) {
      monitor.enters(entryClasses[inflow], scheduler);
      transit.leave(customer, entryClasses[inflow], Ending.LOST, pool, scheduler);
    } else {
      Buffer to = stations.destination(hop, scheduler);
      monitor.enters(monitor.classOf(to), scheduler);
      transit.enter(customer, to, pool, scheduler);
    }
  }

  /** A customer's service has ended. */
  void moveOn(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    Buffer from = buffers[customer.buffer];
    Hop hop = routes[from.index()].draw(scheduler);
    servers[from.centre()].finish(customer, pool, scheduler);
    monitor.count(from, -1, scheduler);
    if (hop.exits() || hop.junction() != null) {
      depart(customer, from, pool, scheduler);
      transit.send(customer, monitor.classOf(from), hop, pool, scheduler);
    } else {
      move(customer, from, stations.destination(hop, scheduler), pool, scheduler);
    }
    if (pool.blockedFor(from.centre()).size() > 0) {
      release(from.centre(), pool, scheduler);
    }
  }

  /** A customer's patience has run out. */
  void giveUp(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    Buffer from = buffers[customer.buffer];
    servers[from.centre()].withdraw(customer, pool, scheduler.time());
    monitor.count(from, -1, scheduler);
    monitor.departs(customer, Ending.GAVE_UP, scheduler);
    transit.leave(customer, monitor.classOf(from), Ending.GAVE_UP, pool, scheduler);
    release(from.centre(), pool, scheduler);
  }

  /** Lets in those who wait for a region or a station that has room now. */
  void fillRoom(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    boolean moved;
    do {
      transit.admitWaiting(pool, scheduler);
      moved = false;
      for (int centre : widening) {
        moved |= release(centre, pool, scheduler);
      }
    } while (moved);
  }

  private void move(
      Customer customer,
      Buffer from,
      Buffer to,
      CustomerPool pool,
      Scheduler<NetworkEvent> scheduler) {
    if (transit.entersRegion(from, to)) {
      depart(customer, from, pool, scheduler);
      transit.enter(customer, to, pool, scheduler);
      return;
    }
    monitor.arrives(to, scheduler);
    if (to.centre() == from.centre() || stations.hasRoom(to.centre(), scheduler)) {
      depart(customer, from, pool, scheduler);
      stations.join(customer, to, pool, scheduler);
    } else {
      refuse(customer, from, to, pool, scheduler);
    }
  }

  private void refuse(
      Customer customer,
      Buffer from,
      Buffer to,
      CustomerPool pool,
      Scheduler<NetworkEvent> scheduler) {
    switch (centres[to.centre()].whenFull()) {
      case DROP -> {
        depart(customer, from, pool, scheduler);
        monitor.isLostAt(to, scheduler);
        transit.leave(customer, monitor.classOf(to), Ending.LOST, pool, scheduler);
      }
      case RETRY -> {
        monitor.isTurnedBack(to, scheduler);
        monitor.count(from, 1, scheduler);
        servers[from.centre()].start(customer, pool, scheduler);
        servers[from.centre()].assign(pool, scheduler);
      }
      case BLOCK -> {
        monitor.count(from, 1, scheduler);
        CustomerMonitor.add(from.blocked(), 1, scheduler);
        customer.destination = to.index();
        pool.blockedFor(to.centre()).append(customer);
        servers[from.centre()].assign(pool, scheduler);
      }
      case HOLD -> {
        CustomerMonitor.add(from.held(), 1, scheduler);
        depart(customer, from, pool, scheduler);
        monitor.count(to, 1, scheduler);
        customer.origin = from.index();
        customer.buffer = to.index();
        customer.joined = scheduler.time();
        pool.blockedFor(to.centre()).append(customer);
      }
    }
  }

  /**
   * Fills any room at a station from those blocked for it, then the room that this leaves. Says
   * whether anybody moved.
   */
  private boolean release(int vacated, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    int centre = vacated;
    boolean moved = false;
    for (Customer first = pool.blockedFor(centre).first();
        first != null;
        first = pool.blockedFor(centre).first()) {
      boolean counted = centres[centre].whenFull() == FullRule.HOLD;
      if (!stations.hasRoom(centre, counted ? pool.blockedFor(centre).size() : 0, scheduler)) {
        break;
      }
      moved = true;
      pool.blockedFor(centre).remove(first);
      Buffer from = buffers[counted ? first.origin : first.buffer];
      if (counted) {
        CustomerMonitor.add(from.held(), -1, scheduler);
        servers[from.centre()].assign(pool, scheduler);
        servers[centre].admitHeld(first, pool, scheduler);
      } else {
        CustomerMonitor.add(from.blocked(), -1, scheduler);
        monitor.count(from, -1, scheduler);
        depart(first, from, pool, scheduler);
        stations.join(first, buffers[first.destination], pool, scheduler);
        centre = from.centre();
      }
    }
    return moved;
  }

  private void depart(
      Customer customer, Buffer from, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    monitor.departs(customer, Ending.SERVED, scheduler);
    servers[from.centre()].assign(pool, scheduler);
  }
}
