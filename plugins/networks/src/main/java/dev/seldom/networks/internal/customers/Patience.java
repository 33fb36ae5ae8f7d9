package dev.seldom.networks.internal.customers;

import dev.seldom.model.Expr;
import dev.seldom.model.Scheduler;
import dev.seldom.networks.internal.structure.Buffer;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The times for which the customers at one station will wait. */
final class Patience implements Serializable {
  /** By buffer of the whole network; null where customers wait for ever. */
  private final @Nullable ScheduledTime[] times;

  private final boolean varies;

  Patience(List<Buffer> own, @Nullable ScheduledTime[] times) {
    this.times = times;
    varies =
        own.stream()
            .map(Buffer::patience)
            .anyMatch(
                time ->
                    time != null
                        && time.law() == null
                        && !(time.rate() instanceof Expr.Constant rate && rate.value() > 0));
  }

  boolean varies() {
    return varies;
  }

  void begin(Customer customer, Scheduler<NetworkEvent> scheduler) {
    ScheduledTime time = times[customer.buffer];
    if (time != null) {
      customer.patienceTicket = time.schedule(customer.patienceEnd, scheduler);
    }
  }

  /** The customer's service begins. */
  void end(Customer customer, Scheduler<?> scheduler) {
    if (customer.patienceTicket != 0) {
      scheduler.cancel(customer.patienceTicket);
      customer.patienceTicket = 0;
    }
  }

  void followRates(CustomerPool.CustomerList waiting, CustomerPool pool, Scheduler<?> scheduler) {
    for (Customer each = waiting.first(); varies && each != null; each = pool.behind(each)) {
      ScheduledTime time = times[each.buffer];
      if (time != null && each.patienceTicket != 0) {
        scheduler.setSpeed(each.patienceTicket, time.speed(scheduler));
      }
    }
  }
}
