package dev.seldom.networks;

import dev.seldom.model.Scheduler;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.networks.CustomerBehavior.Event;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;

/** The servers of one station: they decide who is served, and how fast. */
final class Servers implements Serializable {
  private final int index;
  private final Site site;
  private final Lane[] lanes;
  private final Pace[] paces;
  private final Variable[] blocked;
  private final boolean varies;

  /** The arrays hold all the network's lanes, and are shared. */
  Servers(Layout layout, int index, Lane[] lanes, Pace[] paces) {
    this.index = index;
    this.site = layout.sites().get(index);
    this.lanes = lanes;
    this.paces = paces;
    List<Lane> own = layout.lanesBySite().get(index);
    blocked = own.stream().map(Lane::blocked).filter(Objects::nonNull).toArray(Variable[]::new);
    varies = own.stream().anyMatch(lane -> paces[lane.index()].varies());
  }

  /** Whether events elsewhere can change what they do. */
  boolean dependOnState() {
    return varies || site.down() != null;
  }

  /** Puts a newcomer in the queue. */
  void enqueue(Customer customer, Crowd crowd, double now) {
    customer.joined = now;
    customer.since = now;
    customer.waitedHere = 0;
    customer.ticket = 0;
    queue(customer, crowd, site.discipline() == Discipline.LAST_COME);
  }

  /** Takes a customer whose service has ended off its server. */
  void finish(Customer customer, Crowd crowd, Scheduler<Event> scheduler) {
    crowd.serving(index).remove(customer);
    Tallies.add(lanes[customer.lane].serving(), -1, scheduler);
    customer.ticket = 0;
  }

  /** Gives a customer who is in no line a server, to begin a service or resume one. */
  void start(Customer customer, Crowd crowd, Scheduler<Event> scheduler) {
    crowd.serving(index).append(customer);
    Tallies.add(lanes[customer.lane].serving(), 1, scheduler);
    customer.since = scheduler.time();
    if (customer.ticket == 0) {
      customer.ticket = scheduler.after(paces[customer.lane].law(), customer.serviceEnd);
      customer.served = 0;
      customer.speed = 1;
    } else {
      setSpeed(customer, 1, scheduler);
    }
  }

  /** Starts and interrupts services until the right customers have the servers. */
  void assign(Crowd crowd, Scheduler<Event> scheduler) {
    Crowd.Line serving = crowd.serving(index);
    int usable = usable(scheduler);
    int places = site.isShared() && usable > 0 ? Integer.MAX_VALUE : usable;
    while (serving.size() > places) {
      interrupt(weakest(crowd), crowd, scheduler);
    }
    for (Customer first = crowd.waiting(index).first();
        first != null;
        first = crowd.waiting(index).first()) {
      if (serving.size() < places) {
        Customer next = isDrawn(first) ? draw(first, crowd, scheduler.random()) : first;
        crowd.waiting(index).remove(next);
        next.waitedHere += scheduler.time() - next.since;
        start(next, crowd, scheduler);
      } else if (preempts() && places > 0 && priority(first) > priority(weakest(crowd))) {
        interrupt(weakest(crowd), crowd, scheduler);
      } else {
        break;
      }
    }
    if (site.isShared() && !varies) {
      setSpeeds(crowd, scheduler);
    }
  }

  /** Catches up with any failure or repair. */
  void followBreakdowns(Crowd crowd, Scheduler<Event> scheduler) {
    if (site.down() != null) {
      assign(crowd, scheduler);
    }
  }

  /** Sets the speeds that depend on the state. */
  void followRates(Crowd crowd, Scheduler<Event> scheduler) {
    if (varies) {
      setSpeeds(crowd, scheduler);
    }
  }

  private void setSpeeds(Crowd crowd, Scheduler<Event> scheduler) {
    Crowd.Line serving = crowd.serving(index);
    double share = site.isShared() ? Math.min(1, usable(scheduler) / (double) serving.size()) : 1;
    for (Customer each = serving.first(); each != null; each = crowd.behind(each)) {
      setSpeed(each, share * paces[each.lane].speed(scheduler), scheduler);
    }
  }

  private static void setSpeed(Customer customer, double speed, Scheduler<Event> scheduler) {
    if (speed != customer.speed) {
      customer.served = customer.servedBy(scheduler.time());
      customer.since = scheduler.time();
      customer.speed = speed;
      scheduler.setSpeed(customer.ticket, speed);
    }
  }

  private void interrupt(Customer customer, Crowd crowd, Scheduler<Event> scheduler) {
    crowd.serving(index).remove(customer);
    Tallies.add(lanes[customer.lane].serving(), -1, scheduler);
    setSpeed(customer, 0, scheduler);
    customer.since = scheduler.time();
    queue(customer, crowd, true);
  }

  private void queue(Customer customer, Crowd crowd, boolean beforeEquals) {
    Crowd.Line waiting = crowd.waiting(index);
    long rank = rank(customer);
    Customer ahead = waiting.last();
    if (beforeEquals || (ahead != null && rank(ahead) < rank)) {
      long toPass = beforeEquals ? rank : rank - 1;
      ahead = null;
      for (Customer c = waiting.first(); c != null && rank(c) > toPass; c = crowd.behind(c)) {
        ahead = c;
      }
    }
    waiting.insert(customer, ahead);
  }

  /** Those of higher rank queue ahead. An interrupted service yields only to preemption. */
  private long rank(Customer customer) {
    boolean interrupted = customer.ticket != 0;
    if (interrupted && !preempts()) {
      return Long.MAX_VALUE;
    }
    return site.discipline().usesPriorities() ? priority(customer) : 0;
  }

  /** The first to lose a server: the last to begin, among those of the lowest priority. */
  private Customer weakest(Crowd crowd) {
    Customer weakest = Objects.requireNonNull(crowd.serving(index).last());
    for (Customer c = weakest; preempts() && c != null; c = crowd.aheadOf(c)) {
      if (priority(c) < priority(weakest)) {
        weakest = c;
      }
    }
    return weakest;
  }

  private boolean isDrawn(Customer first) {
    return site.discipline() == Discipline.RANDOM_ORDER && first.ticket == 0;
  }

  private Customer draw(Customer first, Crowd crowd, RandomGenerator random) {
    Customer drawn = first;
    for (int steps = random.nextInt(crowd.waiting(index).size()); steps > 0; steps--) {
      drawn = crowd.get(drawn.next);
    }
    return drawn;
  }

  private int usable(State state) {
    if (site.hasUnlimitedServers()) {
      return Integer.MAX_VALUE;
    }
    Variable down = site.down();
    int usable = site.servers() - (down == null ? 0 : state.get(down));
    for (Variable held : blocked) {
      usable -= state.get(held);
    }
    return Math.max(0, usable);
  }

  private boolean preempts() {
    return site.discipline() == Discipline.PREEMPTIVE_PRIORITY;
  }

  private int priority(Customer customer) {
    return lanes[customer.lane].customers().priority();
  }
}
