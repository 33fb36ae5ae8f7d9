package dev.seldom.networks.internal.customers;

import dev.seldom.model.Expr;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The servers of one station: they decide who is served, and how fast. */
final class Servers implements Serializable {
  private final int index;
  private final ServiceCentre centre;
  private final Buffer[] buffers;
  private final ScheduledTime[] times;
  private final Patience patience;
  private final Variable[] blocked;
  private final boolean varies;
  private final boolean shared;

  /** If they are shared, the scheduler's group for the services. */
  private final int group;

  /** Whether all that can happen is that customers queue in order and are served in order. */
  private final boolean simple;

  /** The arrays hold all the network's buffers, and are shared. */
  Servers(
      NetworkStructure structure,
      int index,
      Buffer[] buffers,
      ScheduledTime[] times,
      @Nullable ScheduledTime[] patience) {
    this.index = index;
    this.centre = structure.centres().get(index);
    this.buffers = buffers;
    this.times = times;
    List<Buffer> own = structure.buffersByCentre().get(index);
    blocked = own.stream().flatMap(Buffer::idleServers).toArray(Variable[]::new);
    varies = own.stream().anyMatch(buffer -> times[buffer.index()].varies());
    shared = centre.isShared();
    this.patience = new Patience(own, patience);
    group =
        shared
            ? (int)
                structure.centres().stream().limit(index).filter(ServiceCentre::isShared).count()
            : 0;
    simple =
        centre.discipline() == ServiceOrder.FIRST_COME
            && centre.down() == null
            && centre.onDuty() == null
            && blocked.length == 0;
  }

  /** Whether events elsewhere can change what they do. */
  boolean dependOnState() {
    return varies || patience.varies() || centre.down() != null || centre.onDuty() != null;
  }

  /** Takes a newcomer in. */
  void admit(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    if (simple
        && pool.waiting(index).size() == 0
        && pool.serving(index).size() < centre.servers()) {
      greet(customer, scheduler.time());
      start(customer, pool, scheduler);
    } else {
      enqueue(customer, pool, scheduler);
      assign(pool, scheduler);
    }
  }

  /** Takes in one who has counted here since it began to hold a server upstream. */
  void admitHeld(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    double joined = customer.joined;
    enqueue(customer, pool, scheduler);
    customer.joined = joined;
    customer.since = joined;
    assign(pool, scheduler);
  }

  /** Puts a newcomer in the queue. */
  void enqueue(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    greet(customer, scheduler.time());
    patience.begin(customer, scheduler);
    if (simple) {
      pool.waiting(index).append(customer);
    } else {
      queue(customer, pool, centre.discipline() == ServiceOrder.LAST_COME);
    }
  }

  private static void greet(Customer customer, double now) {
    customer.joined = now;
    customer.since = now;
    customer.waitedHere = 0;
    customer.ticket = 0;
  }

  /** Takes a customer who gives up out of the queue. */
  void withdraw(Customer customer, CustomerPool pool, double now) {
    pool.waiting(index).remove(customer);
    customer.waitedHere += now - customer.since;
    customer.patienceTicket = 0;
  }

  /** Takes a customer whose service has ended off its server. */
  void finish(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    pool.serving(index).remove(customer);
    CustomerMonitor.add(buffers[customer.buffer].serving(), -1, scheduler);
    customer.ticket = 0;
  }

  /** Gives a customer who is in no line a server, to begin a service or resume one. */
  void start(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    pool.serving(index).append(customer);
    CustomerMonitor.add(buffers[customer.buffer].serving(), 1, scheduler);
    if (customer.ticket == 0) {
      ScheduledTime time = times[customer.buffer];
      customer.ticket =
          shared
              ? time.schedule(customer.serviceEnd, group, scheduler)
              : time.schedule(customer.serviceEnd, scheduler);
      customer.served = 0;
      customer.servedAt = pool.workClock(index, scheduler.time());
      customer.speed = 1;
    } else {
      setSpeed(customer, 1, pool, scheduler);
    }
  }

  /** Starts and interrupts services until the right customers have the servers. */
  void assign(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    if (!simple) {
      reassign(pool, scheduler);
      return;
    }
    Customer next = pool.waiting(index).first();
    while (next != null && pool.serving(index).size() < centre.servers()) {
      callUp(next, pool, scheduler);
      next = pool.waiting(index).first();
    }
  }

  private void callUp(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    pool.waiting(index).remove(customer);
    customer.waitedHere += scheduler.time() - customer.since;
    patience.end(customer, scheduler);
    start(customer, pool, scheduler);
  }

  private void reassign(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    CustomerPool.CustomerList serving = pool.serving(index);
    int usable = usable(scheduler);
    int places = shared && usable > 0 ? Integer.MAX_VALUE : usable;
    while (serving.size() > places) {
      interrupt(weakest(pool), pool, scheduler);
    }
    for (Customer first = pool.waiting(index).first();
        first != null;
        first = pool.waiting(index).first()) {
      if (serving.size() < places) {
        callUp(isDrawn(first) ? draw(first, pool, scheduler.random()) : first, pool, scheduler);
      } else if (preempts() && places > 0 && priority(first) > priority(weakest(pool))) {
        interrupt(weakest(pool), pool, scheduler);
      } else {
        break;
      }
    }
    if (shared && serving.size() > 0) {
      double share = usable >= serving.size() ? 1 : (double) usable / serving.size();
      pool.setShare(index, share, scheduler.time());
      scheduler.setGroupSpeed(group, share);
    }
  }

  /** Catches up with any failure or repair. */
  void followBreakdowns(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    if (centre.down() != null) {
      assign(pool, scheduler);
    }
  }

  /** Sets the number of servers and the speeds that depend on the state. */
  void followState(CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    if (centre.onDuty() != null) {
      assign(pool, scheduler);
    }
    patience.followRates(pool.waiting(index), pool, scheduler);
    CustomerPool.CustomerList serving = pool.serving(index);
    for (Customer each = serving.first(); varies && each != null; each = pool.behind(each)) {
      setSpeed(each, times[each.buffer].speed(scheduler), pool, scheduler);
    }
  }

  private void setSpeed(
      Customer customer, double speed, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    if (speed != customer.speed) {
      double work = pool.workClock(index, scheduler.time());
      customer.served = customer.servedBy(work);
      customer.servedAt = work;
      customer.speed = speed;
      scheduler.setSpeed(customer.ticket, speed);
    }
  }

  private void interrupt(Customer customer, CustomerPool pool, Scheduler<NetworkEvent> scheduler) {
    pool.serving(index).remove(customer);
    CustomerMonitor.add(buffers[customer.buffer].serving(), -1, scheduler);
    setSpeed(customer, 0, pool, scheduler);
    customer.since = scheduler.time();
    queue(customer, pool, true);
  }

  private void queue(Customer customer, CustomerPool pool, boolean beforeEquals) {
    CustomerPool.CustomerList waiting = pool.waiting(index);
    long rank = rank(customer);
    Customer ahead = waiting.last();
    if (beforeEquals || (ahead != null && rank(ahead) < rank)) {
      long toPass = beforeEquals ? rank : rank - 1;
      ahead = null;
      for (Customer c = waiting.first(); c != null && rank(c) > toPass; c = pool.behind(c)) {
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
    return centre.discipline().usesPriorities() ? priority(customer) : 0;
  }

  /** The first to lose a server: the last to begin, among those of the lowest priority. */
  private Customer weakest(CustomerPool pool) {
    Customer weakest = Objects.requireNonNull(pool.serving(index).last());
    for (Customer c = weakest; preempts() && c != null; c = pool.aheadOf(c)) {
      if (priority(c) < priority(weakest)) {
        weakest = c;
      }
    }
    return weakest;
  }

  private boolean isDrawn(Customer first) {
    return centre.discipline() == ServiceOrder.RANDOM_ORDER && first.ticket == 0;
  }

  private Customer draw(Customer first, CustomerPool pool, RandomGenerator random) {
    Customer drawn = first;
    for (int steps = random.nextInt(pool.waiting(index).size()); steps > 0; steps--) {
      drawn = pool.get(drawn.next);
    }
    return drawn;
  }

  private int usable(Scheduler<?> state) {
    if (centre.hasUnlimitedServers()) {
      return Integer.MAX_VALUE;
    }
    Variable down = centre.down();
    Expr onDuty = centre.onDuty();
    int usable =
        (onDuty == null ? centre.servers() : (int) state.evaluate(onDuty))
            - (down == null ? 0 : state.get(down));
    for (Variable held : blocked) {
      usable -= state.get(held);
    }
    return Math.max(0, usable);
  }

  private boolean preempts() {
    return centre.discipline() == ServiceOrder.PREEMPTIVE_PRIORITY;
  }

  private int priority(Customer customer) {
    return buffers[customer.buffer].customers().priority();
  }
}
