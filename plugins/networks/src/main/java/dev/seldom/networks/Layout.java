package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * A complete network, with all its variables. Both implementations work from it: {@link
 * CountingClocks}, and the behavior that tells customers apart.
 *
 * @param lanesBySite the lanes of each station
 */
record Layout(
    List<Site> sites, List<Lane> lanes, List<List<Lane>> lanesBySite, List<Inflow> inflows)
    implements Serializable {

  Site siteOf(Lane lane) {
    return sites.get(lane.site());
  }

  /** The lane that a hop leads to; it must not be an exit. */
  Lane target(Hop hop) {
    return lanes.get(hop.lane());
  }

  /** The lanes of the same station, this one included. */
  List<Lane> beside(Lane lane) {
    return lanesBySite.get(lane.site());
  }

  /** Whether a class of higher priority competes for the lane's servers. */
  boolean isOutranked(Lane lane) {
    return !siteOf(lane).neverQueues()
        && beside(lane).stream()
            .anyMatch(other -> other.customers().priority() > lane.customers().priority());
  }

  /** Whether a customer making this hop can find the next station full and suffer this rule. */
  boolean risks(Lane from, Hop hop, WhenFull rule) {
    return !hop.exits() && target(hop).site() != from.site() && siteOf(target(hop)).applies(rule);
  }

  /** For each lane, the lanes that lead to it by a chosen hop. */
  List<List<Lane>> feeders(BiPredicate<Lane, Hop> chosen) {
    List<List<Lane>> feeders = new ArrayList<>();
    lanes.forEach(lane -> feeders.add(new ArrayList<>()));
    for (Lane from : lanes) {
      from.hops().stream()
          .filter(hop -> chosen.test(from, hop))
          .forEach(hop -> feeders.get(hop.lane()).add(from));
    }
    return feeders;
  }

  /** The indices of the lanes that are ends or lead to one, passing only through open lanes. */
  BitSet upstreamOf(Predicate<Lane> end, Predicate<Lane> open) {
    BitSet upstream = new BitSet();
    List<List<Lane>> before = feeders((from, hop) -> !hop.exits());
    Deque<Lane> pending = new ArrayDeque<>(lanes.stream().filter(end).toList());
    while (!pending.isEmpty()) {
      Lane lane = pending.remove();
      if (!upstream.get(lane.index()) && open.test(lane)) {
        upstream.set(lane.index());
        pending.addAll(before.get(lane.index()));
      }
    }
    return upstream;
  }

  /** The number of servers at the lane's station that are neither broken nor blocked. */
  Expr usableServers(Lane lane) {
    Expr working = siteOf(lane).working();
    List<Variable> blocked =
        beside(lane).stream().map(Lane::blocked).filter(Objects::nonNull).toList();
    return blocked.isEmpty() ? working : atLeastZero(working.minus(Expr.sum(blocked)));
  }

  /** How many of the lane's customers are in service. */
  Expr inService(Lane lane) {
    Site site = siteOf(lane);
    if (lane.serving() != null) {
      return lane.serving();
    } else if (site.hasUnlimitedServers() || isLossSystem(lane)) {
      return lane.unserved();
    } else if (site.isShared()) {
      return Expr.apply(Operator.IF, usableServers(lane), lane.unserved(), Expr.of(0));
    }
    return busyServers(lane);
  }

  /** How many servers work for the lane's customers; under processor sharing, a fraction. */
  Expr busyServers(Lane lane) {
    Site site = siteOf(lane);
    if (lane.serving() != null || site.hasUnlimitedServers() || isLossSystem(lane)) {
      return inService(lane);
    } else if (site.isShared() && beside(lane).size() > 1) {
      return lane.unserved().times(serverShare(lane));
    }
    List<Expr> ahead =
        beside(lane).stream()
            .filter(other -> other.customers().priority() > lane.customers().priority())
            .map(Lane::unserved)
            .toList();
    Expr usable = usableServers(lane);
    Expr left = ahead.isEmpty() ? usable : atLeastZero(usable.minus(Expr.sum(ahead)));
    return left.equals(Expr.of(1))
        ? lane.unserved().greaterThan(0)
        : Expr.apply(Operator.MIN, lane.unserved(), left);
  }

  /** The part of a server that each customer gets under processor sharing. */
  Expr serverShare(Lane lane) {
    Expr sharing = Expr.sum(beside(lane).stream().map(Lane::unserved).toList());
    Expr each =
        Expr.apply(
            Operator.DIVIDE, usableServers(lane), Expr.apply(Operator.MAX, sharing, Expr.of(1)));
    return Expr.apply(Operator.MIN, each, Expr.of(1));
  }

  /** Whether classes share a station that has a server for each of its places. */
  private boolean isLossSystem(Lane lane) {
    return siteOf(lane).neverQueues() && beside(lane).size() > 1;
  }

  private static Expr atLeastZero(Expr value) {
    return Expr.apply(Operator.MAX, value, Expr.of(0));
  }
}
