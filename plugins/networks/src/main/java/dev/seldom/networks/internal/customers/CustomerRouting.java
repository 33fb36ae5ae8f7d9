package dev.seldom.networks.internal.customers;

import dev.seldom.model.Scheduler;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.customers.CustomerBehavior.NetworkEvent;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.io.Serializable;

/** Takes single customers into, through and out of a network. */
final class CustomerRouting implements Serializable {
  private final Buffer[] buffers;
  private final ServiceCentre[] centres;
  private final Servers[] servers;
  private final CustomerMonitor monitor;
  private final RouteChoice[] entries;
  private final RouteChoice[] routes;

  CustomerRouting(NetworkStructure structure, Servers[] servers, CustomerMonitor monitor) {
    buffers = structure.buffers().toArray(Buffer[]::new);
    centres = structure.centres().toArray(ServiceCentre[]::new);
    this.servers = servers;
    this.monitor = monitor;
    entries =
        structure.inflows().stream()
            .map(i -> new RouteChoice(i.hops(), i.name(), i.gap().place()))
            .toArray(RouteChoice[]::new);
    routes =
        structure.buffers().stream()
            .map(b -> new RouteChoice(b.hops(), b.name(), b.service().place()))
            .toArray(RouteChoice[]::new);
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
        servers[buffer.centre()].enqueue(customer, pool, 0);
      }
    }
    for (Servers station : servers) {
      station.assign(pool, scheduler);
    }
  }

  /** One customer comes from outside, in the stream with this index. */
  void enter(int inflow, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    Hop hop = entries[inflow].draw(scheduler);
    if (hop.exits()) {
      return;
    }
    Buffer to = destination(hop, scheduler);
    monitor.enters(to, scheduler);
    monitor.arrives(to, scheduler);
    if (hasRoom(to.centre(), scheduler)) {
      join(pool.admit(scheduler.time()), to, pool, scheduler);
    } else {
      monitor.isLost(to, scheduler);
    }
  }

  /** A customer's service has ended. */
  void moveOn(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    Buffer from = buffers[customer.buffer];
    Hop hop = routes[from.index()].draw(scheduler);
    servers[from.centre()].finish(customer, pool, scheduler);
    monitor.count(from, -1, scheduler);
    if (hop.exits()) {
      depart(customer, from, pool, scheduler);
      monitor.exits(customer, scheduler);
      pool.dismiss(customer);
    } else {
      Buffer to = destination(hop, scheduler);
      monitor.arrives(to, scheduler);
      if (hasRoom(to.centre(), scheduler)) {
        depart(customer, from, pool, scheduler);
        join(customer, to, pool, scheduler);
      } else {
        refuse(customer, from, to, pool, scheduler);
      }
    }
    if (pool.blockedFor(from.centre()).size() > 0) {
      release(from.centre(), pool, scheduler);
    }
  }

  private void refuse(
      Customer customer,
      Buffer from,
      Buffer to,
      CustomerPool pool,
      Scheduler<NetworkEvent> scheduler) {
    FullRule rule = centres[to.centre()].whenFull();
    if (rule == FullRule.DROP) {
      depart(customer, from, pool, scheduler);
      monitor.isLost(to, scheduler);
      pool.dismiss(customer);
      return;
    }
    monitor.count(from, 1, scheduler);
    if (rule == FullRule.RETRY) {
      servers[from.centre()].start(customer, pool, scheduler);
    } else {
      CustomerMonitor.add(from.blocked(), 1, scheduler);
      customer.destination = to.index();
      pool.blockedFor(to.centre()).append(customer);
    }
    servers[from.centre()].assign(pool, scheduler);
  }

  /** Fills any room at a station from those blocked for it, then the room that this leaves. */
  private void release(int vacated, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    int centre = vacated;
    Customer first = pool.blockedFor(centre).first();
    while (first != null && hasRoom(centre, scheduler)) {
      Buffer from = buffers[first.buffer];
      pool.blockedFor(centre).remove(first);
      CustomerMonitor.add(from.blocked(), -1, scheduler);
      monitor.count(from, -1, scheduler);
      depart(first, from, pool, scheduler);
      join(first, buffers[first.destination], pool, scheduler);
      centre = from.centre();
      first = pool.blockedFor(centre).first();
    }
  }

  private void depart(
      Customer customer, Buffer from, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    monitor.departs(customer, scheduler);
    customer.waitedBefore += customer.waitedHere;
    servers[from.centre()].assign(pool, scheduler);
  }

  private void join(
      Customer customer, Buffer to, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    customer.buffer = to.index();
    monitor.count(to, 1, scheduler);
    servers[to.centre()].admit(customer, pool, scheduler);
  }

  /** The hop's buffer or, among its rivals, one of the shortest with equal chances. */
  private Buffer destination(Hop hop, Scheduler<?> scheduler) {
    return hop.rivals().isEmpty() ? buffers[hop.buffer()] : shortest(hop, scheduler);
  }

  private Buffer shortest(Hop hop, Scheduler<?> scheduler) {
    Buffer chosen = buffers[hop.buffer()];
    int least = Integer.MAX_VALUE;
    int ties = 0;
    for (int i = 0; i < hop.rivals().size(); i++) {
      Buffer rival = buffers[hop.rivals().get(i)];
      int length = scheduler.get(centres[rival.centre()].population());
      if (length < least) {
        least = length;
        ties = 0;
      }
      if (length == least && scheduler.random().nextInt(++ties) == 0) {
        chosen = rival;
      }
    }
    return chosen;
  }

  private boolean hasRoom(int index, State state) {
    ServiceCentre centre = centres[index];
    return state.get(centre.population()) < centre.capacity();
  }
}
