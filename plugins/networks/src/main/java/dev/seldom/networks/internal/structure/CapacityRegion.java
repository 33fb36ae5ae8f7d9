package dev.seldom.networks.internal.structure;

import dev.seldom.model.Expr;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A region once its description is complete.
 *
 * @param patient the classes that wait outside while it is full; others are lost
 * @param waiting how many wait outside, if any can
 */
public record CapacityRegion(
    String name,
    List<Integer> centres,
    List<Limit> limits,
    List<JobClass> patient,
    @Nullable Variable waiting,
    String place)
    implements Serializable {

  /** A limit on the customers of one class or, if that is null, of all. */
  public record Limit(@Nullable JobClass customers, Expr count, int capacity)
      implements Serializable {}

  /** Whether there is room for a customer of this class. */
  public Expr admits(JobClass customers) {
    return limits.stream()
        .filter(limit -> limit.customers() == null || customers.equals(limit.customers()))
        .map(limit -> limit.count().lessThan(limit.capacity()))
        .reduce(Expr::and)
        .orElse(Expr.of(1));
  }

  /** Whether any of its limits is reached. */
  public Expr isFull() {
    return limits.stream()
        .map(limit -> limit.count().atLeast(limit.capacity()))
        .reduce(Expr::or)
        .orElse(Expr.of(0));
  }

  public Expr outside() {
    return waiting == null ? Expr.of(0) : waiting;
  }

  public Signal entry() {
    return new Signal("entry to region " + name);
  }

  public Signal loss() {
    return new Signal("loss at region " + name);
  }
}
