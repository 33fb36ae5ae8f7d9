package dev.seldom.networks.internal.importance;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.customers.CustomerBehavior;
import dev.seldom.networks.internal.structure.CapacityRegion;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.List;
import java.util.stream.Stream;

/**
 * For a question about those who wait outside a region. Their number stays 0 while the region
 * fills, so the offer adds how far the nearest of its limits is.
 */
public final class RegionLoad implements ImportanceSource {
  @Override
  public String name() {
    return "region-load";
  }

  @Override
  public List<Expr> offer(Task task, Pilot pilot) {
    List<Variable> read = Expressions.variables(task.question().target());
    return task.model().behavior().stream()
        .flatMap(
            own ->
                own instanceof CustomerBehavior network
                    ? network.regions().stream()
                    : Stream.empty())
        .filter(region -> read.equals(List.of(region.outside())))
        .map(RegionLoad::excess)
        .toList();
  }

  private static Expr excess(CapacityRegion region) {
    List<Expr> overLimits =
        region.limits().stream().map(limit -> limit.count().plus(-limit.capacity())).toList();
    return Expr.apply(Operator.MAX, overLimits).plus(region.outside());
  }
}
