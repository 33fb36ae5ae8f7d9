package dev.seldom.networks.internal.structure;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A station once its description is complete.
 *
 * @param down its number of broken servers, if it has breakdowns
 * @param onDuty its number of servers if that varies; {@code servers} is then the most there can be
 * @param room its capacity, if the population can come to exceed that
 * @param canBeHeld whether customers who have left can hold its servers
 */
public record ServiceCentre(
    Variable population,
    int servers,
    FullRule whenFull,
    ServiceOrder discipline,
    @Nullable Breakdowns breakdowns,
    @Nullable Variable down,
    String place,
    @Nullable Expr onDuty,
    @Nullable Expr room,
    boolean canBeHeld)
    implements Serializable {

  public String name() {
    return population.name();
  }

  /** The most customers that it can ever count. */
  public int capacity() {
    return population.max();
  }

  public boolean isFinite() {
    return room != null || capacity() != Variable.UNLIMITED;
  }

  /** It admits a customer only while it counts fewer than this. */
  public Expr limit() {
    return room == null ? Expr.of(capacity()) : room;
  }

  public Expr isFull() {
    return Expr.apply(Operator.AT_LEAST, population, limit());
  }

  /** Whether room for blocked customers can come free without anybody leaving. */
  public boolean canWiden() {
    return !(limit() instanceof Expr.Constant)
        && (whenFull == FullRule.BLOCK || whenFull == FullRule.HOLD);
  }

  public boolean hasUnlimitedServers() {
    return servers == Variable.UNLIMITED;
  }

  /** Whether each customer who gets in has a server to itself. */
  public boolean neverQueues() {
    return capacity() <= servers && down == null && onDuty == null && !canBeHeld;
  }

  public boolean isShared() {
    return discipline == ServiceOrder.PROCESSOR_SHARING && !neverQueues();
  }

  /** Whether it can be full, and then applies this rule. */
  public boolean applies(FullRule rule) {
    return isFinite() && whenFull == rule;
  }

  /** The long-run fraction of time that a server works, given the mean of a time. */
  public double availability(ToDoubleFunction<TimeLaw> mean) {
    double odds =
        breakdowns == null
            ? 0
            : mean.applyAsDouble(breakdowns.repair()) / mean.applyAsDouble(breakdowns.uptime());
    return Double.isNaN(odds) ? 1 : 1 / (1 + odds);
  }

  /** The number of servers that are on duty and not broken. */
  public Expr working() {
    Expr present = onDuty == null ? Expr.of(servers) : onDuty;
    return down == null ? present : present.minus(down);
  }

  /** The clocks that break and mend its servers. */
  public List<Clock> breakdownClocks() {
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
