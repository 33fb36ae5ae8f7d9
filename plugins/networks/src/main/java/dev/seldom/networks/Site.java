package dev.seldom.networks;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A station once its description is complete.
 *
 * @param down its number of broken servers, if it has breakdowns
 */
record Site(
    Variable population,
    int servers,
    WhenFull whenFull,
    Discipline discipline,
    Station.@Nullable Breakdowns breakdowns,
    @Nullable Variable down,
    String place)
    implements Serializable {

  String name() {
    return population.name();
  }

  int capacity() {
    return population.max();
  }

  boolean isFinite() {
    return capacity() != Station.UNLIMITED;
  }

  boolean hasUnlimitedServers() {
    return servers == Station.UNLIMITED;
  }

  /** Whether each customer who gets in has a server to itself. */
  boolean neverQueues() {
    return capacity() <= servers && down == null;
  }

  boolean isShared() {
    return discipline == Discipline.PROCESSOR_SHARING && !neverQueues();
  }

  /** Whether it can be full, and then applies this rule. */
  boolean applies(WhenFull rule) {
    return isFinite() && whenFull == rule;
  }

  /** The long-run fraction of time that a server works, given the mean of a time. */
  double availability(ToDoubleFunction<Timing> mean) {
    double odds =
        breakdowns == null
            ? 0
            : mean.applyAsDouble(breakdowns.repair()) / mean.applyAsDouble(breakdowns.uptime());
    return Double.isNaN(odds) ? 1 : 1 / (1 + odds);
  }

  /** The number of servers that are not broken. */
  Expr working() {
    return down == null ? Expr.of(servers) : Expr.of(servers).minus(down);
  }

  /** The clocks that break and mend its servers. */
  List<Clock> breakdownClocks() {
    if (breakdowns == null || down == null) {
      return List.of();
    }
    Clock repair = breakdowns.repair().clock(name() + ".repair").withCopies(down);
    Clock failure = breakdowns.uptime().clock(name() + ".failure").withCopies(working());
    return List.of(
        repair.then(down.add(-1)).tagged(Clock.REPAIR),
        failure.then(down.add(1)).tagged(Clock.FAILURE));
  }
}
