package dev.seldom.networks.internal.structure;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A complete network, with all its variables. The counting model and the customer model work from
 * it.
 *
 * @param buffersByCentre the buffers of each station
 * @param positions where each trace has got to
 */
public record NetworkStructure(
    List<ServiceCentre> centres,
    List<Buffer> buffers,
    List<List<Buffer>> buffersByCentre,
    List<Inflow> inflows,
    List<JobClass> classes,
    List<JoinPoint> joins,
    List<CapacityRegion> regions,
    Map<TraceUse, Variable> positions)
    implements Serializable {

  /** A trace, and the clock whose times it gives. */
  public record TraceUse(String owner, Trace trace) implements Serializable {}

  /** Where a clock's trace has got to; null if its time is no trace. */
  public @Nullable Variable positionOf(String owner, TimeLaw time) {
    return time.law() instanceof Trace trace ? positions.get(new TraceUse(owner, trace)) : null;
  }

  /** The routes from all stations, sources and joins. */
  public Stream<Hop> allRoutes() {
    return Stream.of(
            buffers.stream().map(Buffer::routes),
            inflows.stream().map(Inflow::routes),
            joins.stream().flatMap(join -> join.routes().stream()))
        .flatMap(routes -> routes)
        .flatMap(List::stream);
  }

  /** Whether any route leads to a fork or a join. */
  public boolean hasJunctions() {
    return allRoutes().anyMatch(hop -> hop.junction() != null);
  }

  /** Whether a source's routes may leave some of its customers over. */
  public boolean turnsAway() {
    return inflows.stream().flatMap(inflow -> inflow.routes().stream()).anyMatch(Hop::exits);
  }

  public @Nullable CapacityRegion regionOf(int centre) {
    return regions.stream().filter(r -> r.centres().contains(centre)).findFirst().orElse(null);
  }

  /** The region whose entrance lies between two buffers, if any. */
  public @Nullable CapacityRegion regionEntered(Buffer from, Buffer to) {
    CapacityRegion region = regionOf(to.centre());
    return region == null || region.centres().contains(from.centre()) ? null : region;
  }

  public ServiceCentre centreOf(Buffer buffer) {
    return centres.get(buffer.centre());
  }

  /** The buffer that a hop leads to; it must not be an exit. */
  public Buffer target(Hop hop) {
    return buffers.get(hop.buffer());
  }

  /** The buffers of the same station, this one included. */
  public List<Buffer> beside(Buffer buffer) {
    return buffersByCentre.get(buffer.centre());
  }

  /** Whether a class of higher priority competes for the buffer's servers. */
  public boolean isOutranked(Buffer buffer) {
    return !centreOf(buffer).neverQueues()
        && beside(buffer).stream()
            .anyMatch(other -> other.customers().priority() > buffer.customers().priority());
  }

  /** Whether a customer making this hop can find the next station full and suffer this rule. */
  public boolean risks(Buffer from, Hop hop, FullRule rule) {
    return !hop.exits()
        && target(hop).centre() != from.centre()
        && centreOf(target(hop)).applies(rule);
  }

  /** Whether a customer making this hop can be lost, at a station or a region. */
  public boolean risksLoss(Buffer from, Hop hop) {
    return risks(from, hop, FullRule.DROP)
        || (!hop.exits() && regionEntered(from, target(hop)) != null);
  }

  /** For each buffer, the buffers that lead to it by a chosen hop. */
  public List<List<Buffer>> feeders(BiPredicate<Buffer, Hop> chosen) {
    List<List<Buffer>> feeders = new ArrayList<>();
    buffers.forEach(buffer -> feeders.add(new ArrayList<>()));
    for (Buffer from : buffers) {
      from.hops().stream()
          .filter(hop -> chosen.test(from, hop))
          .forEach(hop -> feeders.get(hop.buffer()).add(from));
    }
    return feeders;
  }

  /** The indices of the buffers that are ends or lead to one, passing only through open buffers. */
  public BitSet upstreamOf(Predicate<Buffer> end, Predicate<Buffer> open) {
    BitSet upstream = new BitSet();
    List<List<Buffer>> before = feeders((from, hop) -> !hop.exits());
    Deque<Buffer> pending = new ArrayDeque<>(buffers.stream().filter(end).toList());
    while (!pending.isEmpty()) {
      Buffer buffer = pending.remove();
      if (!upstream.get(buffer.index()) && open.test(buffer)) {
        upstream.set(buffer.index());
        pending.addAll(before.get(buffer.index()));
      }
    }
    return upstream;
  }

  /** The number of servers at the buffer's station that are neither broken nor blocked. */
  public Expr usableServers(Buffer buffer) {
    Expr working = centreOf(buffer).working();
    List<Variable> blocked = beside(buffer).stream().flatMap(Buffer::idleServers).toList();
    return blocked.isEmpty() ? working : atLeastZero(working.minus(Expr.sum(blocked)));
  }

  /** How many of the buffer's customers are in service. */
  public Expr inService(Buffer buffer) {
    ServiceCentre centre = centreOf(buffer);
    if (buffer.serving() != null) {
      return buffer.serving();
    } else if (centre.hasUnlimitedServers() || isLossSystem(buffer)) {
      return buffer.unserved();
    } else if (centre.isShared()) {
      return Expr.apply(Operator.IF, usableServers(buffer), buffer.unserved(), Expr.of(0));
    }
    return busyServers(buffer);
  }

  /** How many of the buffer's customers wait for a server. */
  public Expr waiting(Buffer buffer) {
    return buffer.unserved().minus(inService(buffer));
  }

  /** The rate at which the buffer's customers give up, if counts tell it. */
  public Expr abandonmentRate(Buffer buffer) {
    return Objects.requireNonNull(buffer.patience()).rate().times(waiting(buffer));
  }

  /** How many servers work for the buffer's customers; under processor sharing, a fraction. */
  public Expr busyServers(Buffer buffer) {
    ServiceCentre centre = centreOf(buffer);
    if (buffer.serving() != null && centre.isShared()) {
      return inService(buffer).times(serverShare(buffer));
    } else if (buffer.serving() != null || centre.hasUnlimitedServers() || isLossSystem(buffer)) {
      return inService(buffer);
    } else if (centre.isShared() && beside(buffer).size() > 1) {
      return buffer.unserved().times(serverShare(buffer));
    }
    List<Expr> ahead =
        beside(buffer).stream()
            .filter(other -> other.customers().priority() > buffer.customers().priority())
            .map(Buffer::unserved)
            .toList();
    Expr usable = usableServers(buffer);
    Expr left = ahead.isEmpty() ? usable : atLeastZero(usable.minus(Expr.sum(ahead)));
    return left.equals(Expr.of(1))
        ? buffer.unserved().greaterThan(0)
        : Expr.apply(Operator.MIN, buffer.unserved(), left);
  }

  /** The part of a server that each customer gets under processor sharing. */
  public Expr serverShare(Buffer buffer) {
    Expr sharing =
        Expr.sum(
            beside(buffer).stream()
                .map(b -> b.serving() == null ? b.unserved() : b.serving())
                .toList());
    Expr each =
        Expr.apply(
            Operator.DIVIDE, usableServers(buffer), Expr.apply(Operator.MAX, sharing, Expr.of(1)));
    return Expr.apply(Operator.MIN, each, Expr.of(1));
  }

  /** Whether classes share a station that has a server for each of its places. */
  private boolean isLossSystem(Buffer buffer) {
    return centreOf(buffer).neverQueues() && beside(buffer).size() > 1;
  }

  private static Expr atLeastZero(Expr value) {
    return Expr.apply(Operator.MAX, value, Expr.of(0));
  }
}
