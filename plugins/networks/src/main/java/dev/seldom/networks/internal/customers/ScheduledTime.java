package dev.seldom.networks.internal.customers;

import dev.seldom.distributions.Deterministic;
import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.networks.internal.structure.Trace;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TimeLaw} as a behavior schedules it. A rate that can change is the speed at which an
 * exponential time of mean 1 runs down.
 *
 * @param position where a trace has got to, if it is one
 */
record ScheduledTime(
    String name, Distribution law, @Nullable Expr rate, @Nullable Variable position, String place)
    implements Serializable {

  static ScheduledTime of(String name, TimeLaw time, @Nullable Variable position) {
    Distribution law = time.law();
    if (law != null) {
      return new ScheduledTime(name, law, null, position, time.place());
    }
    return time.rate() instanceof Expr.Constant rate && rate.value() > 0
        ? new ScheduledTime(name, Exponential.withRate(rate.value()), null, null, time.place())
        : new ScheduledTime(name, Exponential.withRate(1), time.rate(), null, time.place());
  }

  /** Schedules an event and gives its ticket, or 0 if a trace has ended. */
  long schedule(NetworkEvent event, Scheduler<NetworkEvent> scheduler) {
    if (position == null) {
      return scheduler.after(law, event);
    }
    double time = replay(position, scheduler);
    return Double.isFinite(time) ? scheduler.after(time, event) : 0;
  }

  /** Schedules an event that runs down at a group's speed. */
  long schedule(NetworkEvent event, int group, Scheduler<NetworkEvent> scheduler) {
    return scheduler.after(
        position == null ? law : Deterministic.of(replay(position, scheduler)), event, group);
  }

  boolean varies() {
    return rate != null;
  }

  double speed(Scheduler<?> scheduler) {
    double speed = rate == null ? 1 : scheduler.evaluate(rate);
    if (!(speed >= 0 && Double.isFinite(speed))) {
      throw new InputException(
              "the rate of '" + name + "' has become " + speed,
              "Keep it finite and not below 0 in every state")
          .at(place);
    }
    return speed;
  }

  private double replay(Variable next, Scheduler<?> scheduler) {
    Trace trace = (Trace) law;
    int index = scheduler.get(next);
    scheduler.set(next, trace.after(index));
    return trace.at(index);
  }
}
