package dev.seldom.networks.internal.customers;

import dev.seldom.model.Expr;
import dev.seldom.model.Scheduler;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.io.Serializable;

/** The stations as a customer on the move meets them: which to go to, and whether there is room. */
final class Stations implements Serializable {
  private final Buffer[] buffers;
  private final ServiceCentre[] centres;
  private final Servers[] servers;
  private final CustomerMonitor monitor;

  Stations(NetworkStructure structure, Servers[] servers, CustomerMonitor monitor) {
    buffers = structure.buffers().toArray(Buffer[]::new);
    centres = structure.centres().toArray(ServiceCentre[]::new);
    this.servers = servers;
    this.monitor = monitor;
  }

  void join(Customer customer, Buffer to, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    customer.buffer = to.index();
    monitor.count(to, 1, scheduler);
    servers[to.centre()].admit(customer, pool, scheduler);
  }

  boolean hasRoom(int centre, Scheduler<?> scheduler) {
    return hasRoom(centre, 0, scheduler);
  }

  /** Whether there is room if this many of those whom it counts are left out. */
  boolean hasRoom(int index, int outside, Scheduler<?> scheduler) {
    ServiceCentre centre = centres[index];
    Expr room = centre.room();
    int inside = scheduler.get(centre.population()) - outside;
    return room == null ? inside < centre.capacity() : inside < scheduler.evaluate(room);
  }

  /** The hop's buffer or, among its rivals, one of the shortest with equal chances. */
  Buffer destination(Hop hop, Scheduler<?> scheduler) {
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
}
