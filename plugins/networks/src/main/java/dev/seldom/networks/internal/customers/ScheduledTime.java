package dev.seldom.networks.internal.customers;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Scheduler;
import dev.seldom.networks.internal.structure.TimeLaw;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TimeLaw} as a behavior schedules it. A rate that can change is the speed at which an
 * exponential time of mean 1 runs down.
 */
record ScheduledTime(String name, Distribution law, @Nullable Expr rate, String place)
    implements Serializable {

  static ScheduledTime of(String name, TimeLaw time) {
    Distribution law = time.law();
    if (law != null) {
      return new ScheduledTime(name, law, null, time.place());
    }
    return time.rate() instanceof Expr.Constant rate && rate.value() > 0
        ? new ScheduledTime(name, Exponential.withRate(rate.value()), null, time.place())
        : new ScheduledTime(name, Exponential.withRate(1), time.rate(), time.place());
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
}
