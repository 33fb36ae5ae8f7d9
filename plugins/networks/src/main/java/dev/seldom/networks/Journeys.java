package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.networks.CustomerBehavior.Event;
import java.io.Serializable;
import java.util.List;

/** Takes single customers into, through and out of a network. */
final class Journeys implements Serializable {
  private final Layout layout;
  private final Servers[] servers;
  private final Tallies tallies;

  Journeys(Layout layout, Servers[] servers, Tallies tallies) {
    this.layout = layout;
    this.servers = servers;
    this.tallies = tallies;
  }

  /** Queues the initial customers, who are counted already, and starts to serve them. */
  void begin(Crowd crowd, Scheduler<Event> scheduler) {
    for (Lane lane : layout.lanes()) {
      Variable serving = lane.serving();
      if (serving != null) {
        scheduler.set(serving, 0);
      }
      for (int i = 0; i < lane.count().initial(); i++) {
        Customer customer = crowd.admit(0);
        customer.lane = lane.index();
        servers[lane.site()].enqueue(customer, crowd, 0);
      }
    }
    for (Servers station : servers) {
      station.assign(crowd, scheduler);
    }
  }

  /** One customer comes from outside. */
  void enter(Inflow inflow, Crowd crowd, Scheduler<Event> scheduler) {
    Hop hop = choose(inflow.hops(), inflow.name(), inflow.gap(), scheduler);
    if (hop.exits()) {
      return;
    }
    Lane to = destination(hop, scheduler);
    tallies.enters(to, scheduler);
    tallies.arrives(to, scheduler);
    if (hasRoom(to.site(), scheduler)) {
      join(crowd.admit(scheduler.time()), to, crowd, scheduler);
    } else {
      tallies.isLost(to, scheduler);
    }
  }

  /** A customer's service has ended. */
  void moveOn(Customer customer, Crowd crowd, Scheduler<Event> scheduler) {
    Lane from = layout.lanes().get(customer.lane);
    Hop hop = choose(from.hops(), from.name(), from.service(), scheduler);
    servers[from.site()].finish(customer, crowd, scheduler);
    tallies.count(from, -1, scheduler);
    if (hop.exits()) {
      depart(customer, from, crowd, scheduler);
      tallies.exits(customer, scheduler);
      crowd.dismiss(customer);
    } else {
      Lane to = destination(hop, scheduler);
      tallies.arrives(to, scheduler);
      if (hasRoom(to.site(), scheduler)) {
        depart(customer, from, crowd, scheduler);
        join(customer, to, crowd, scheduler);
      } else {
        refuse(customer, from, to, crowd, scheduler);
      }
    }
    release(from.site(), crowd, scheduler);
  }

  private void refuse(
      Customer customer, Lane from, Lane to, Crowd crowd, Scheduler<Event> scheduler) {
    WhenFull rule = layout.siteOf(to).whenFull();
    if (rule == WhenFull.DROP) {
      depart(customer, from, crowd, scheduler);
      tallies.isLost(to, scheduler);
      crowd.dismiss(customer);
      return;
    }
    tallies.count(from, 1, scheduler);
    if (rule == WhenFull.RETRY) {
      servers[from.site()].start(customer, crowd, scheduler);
    } else {
      Tallies.add(from.blocked(), 1, scheduler);
      customer.destination = to.index();
      crowd.blockedFor(to.site()).append(customer);
    }
    servers[from.site()].assign(crowd, scheduler);
  }

  /** Fills any room at a station from those blocked for it, then the room that this leaves. */
  private void release(int vacated, Crowd crowd, Scheduler<Event> scheduler) {
    int site = vacated;
    Customer first = crowd.blockedFor(site).first();
    while (first != null && hasRoom(site, scheduler)) {
      Lane from = layout.lanes().get(first.lane);
      crowd.blockedFor(site).remove(first);
      Tallies.add(from.blocked(), -1, scheduler);
      tallies.count(from, -1, scheduler);
      depart(first, from, crowd, scheduler);
      join(first, layout.lanes().get(first.destination), crowd, scheduler);
      site = from.site();
      first = crowd.blockedFor(site).first();
    }
  }

  private void depart(Customer customer, Lane from, Crowd crowd, Scheduler<Event> scheduler) {
    tallies.departs(customer, scheduler);
    customer.waitedBefore += customer.waitedHere;
    servers[from.site()].assign(crowd, scheduler);
  }

  private void join(Customer customer, Lane to, Crowd crowd, Scheduler<Event> scheduler) {
    customer.lane = to.index();
    tallies.count(to, 1, scheduler);
    servers[to.site()].enqueue(customer, crowd, scheduler.time());
    servers[to.site()].assign(crowd, scheduler);
  }

  /** The hop's lane or, among its rivals, one of the shortest with equal chances. */
  private Lane destination(Hop hop, Scheduler<?> scheduler) {
    Lane chosen = layout.target(hop);
    int least = Integer.MAX_VALUE;
    int ties = 0;
    for (int i = 0; i < hop.rivals().size(); i++) {
      Lane rival = layout.lanes().get(hop.rivals().get(i));
      int length = scheduler.get(layout.siteOf(rival).population());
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
    Site site = layout.sites().get(index);
    return state.get(site.population()) < site.capacity();
  }

  /** Draws a hop, and moves its round-robin pointer on. */
  private static Hop choose(List<Hop> hops, String origin, Timing time, Scheduler<?> scheduler) {
    Hop chosen = hops.get(0);
    if (hops.size() > 1) {
      double mark = scheduler.random().nextDouble();
      double sum = 0;
      for (int i = 0; i < hops.size(); i++) {
        double chance = chance(hops.get(i), scheduler);
        if (chance > 0 && sum <= mark) {
          chosen = hops.get(i);
        }
        sum += chance >= 0 ? chance : Double.NaN;
      }
      if (!(sum <= 1 + Probabilities.TOLERANCE)) {
        throw new InputException(
                "the routes from '" + origin + "' have come to have impossible probabilities",
                "Keep each at 0 or more, and their sum at no more than 1, in every state")
            .at(time.place());
      }
    }
    Variable turn = chosen.turn();
    if (turn != null) {
      scheduler.set(turn, (scheduler.get(turn) + 1) % (turn.max() + 1));
    }
    return chosen;
  }

  private static double chance(Hop hop, Scheduler<?> scheduler) {
    return hop.probability() instanceof Expr.Constant constant
        ? constant.value()
        : scheduler.evaluate(hop.probability());
  }
}
