package dev.seldom.networks;

import dev.seldom.model.Distribution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds a ring of stations that will sooner or later all be full and block each other for good. A
 * simulation may end long before that and report a steady state that does not exist.
 */
final class Deadlocks {
  private final Layout layout;

  Deadlocks(Layout layout) {
    this.layout = layout;
  }

  /** Describes such a ring. Empty if there is none, or if timing or routing might avoid it. */
  Optional<String> inevitable() {
    if (!isLeftToChance()) {
      return Optional.empty();
    }
    List<Lane> ring = ring();
    long room = ring.stream().mapToLong(lane -> layout.siteOf(lane).capacity()).sum();
    if (ring.isEmpty() || !canGather(room, ring.get(0))) {
      return Optional.empty();
    }
    String names = ring.stream().map(l -> "'" + l.name() + "'").collect(Collectors.joining(", "));
    return Optional.of(
        "it ends in a deadlock, with stations " + names + " full and blocking each other");
  }

  /** Whether any order of events can happen, to one class of customers. */
  private boolean isLeftToChance() {
    return layout.lanes().stream().map(Lane::customers).distinct().count() == 1
        && layout.lanes().stream().allMatch(lane -> isFree(lane.service(), lane.hops()))
        && layout.inflows().stream().allMatch(inflow -> isFree(inflow.gap(), inflow.hops()));
  }

  private static boolean isFree(Timing time, List<Hop> hops) {
    Distribution law = time.law();
    boolean unbounded =
        law == null
            ? !time.dependsOnState() && Double.isFinite(time.fixedMean())
            : Double.isFinite(law.logSurvival(100 * law.mean()));
    return unbounded && hops.stream().allMatch(hop -> hop.hasFixedShare() && hop.turn() == null);
  }

  /** A cycle of blocking hops, or nothing. Lanes that lead to none are peeled off first. */
  private List<Lane> ring() {
    int[] ways = new int[layout.lanes().size()];
    List<List<Lane>> before =
        layout.feeders((from, hop) -> layout.risks(from, hop, WhenFull.BLOCK));
    before.forEach(lanes -> lanes.forEach(lane -> ways[lane.index()]++));
    Deque<Lane> peeled = new ArrayDeque<>();
    layout.lanes().stream().filter(lane -> ways[lane.index()] == 0).forEach(peeled::add);
    while (!peeled.isEmpty()) {
      for (Lane lane : before.get(peeled.remove().index())) {
        if (--ways[lane.index()] == 0) {
          peeled.add(lane);
        }
      }
    }
    List<Lane> walk = new ArrayList<>();
    BitSet seen = new BitSet();
    Optional<Lane> next = layout.lanes().stream().filter(l -> ways[l.index()] > 0).findFirst();
    while (next.isPresent() && !seen.get(next.get().index())) {
      Lane lane = next.get();
      seen.set(lane.index());
      walk.add(lane);
      next =
          lane.hops().stream()
              .filter(hop -> layout.risks(lane, hop, WhenFull.BLOCK) && ways[hop.lane()] > 0)
              .map(layout::target)
              .findFirst();
    }
    return next.map(lane -> walk.subList(walk.indexOf(lane), walk.size())).orElse(List.of());
  }

  /** Whether this many customers can, at any time, still come to the lane. */
  private boolean canGather(long customers, Lane at) {
    BitSet upstream =
        layout.upstreamOf(
            lane -> lane.index() == at.index(), lane -> layout.siteOf(lane).capacity() > 0);
    Predicate<Hop> leadsThere = hop -> !hop.exits() && upstream.get(hop.lane());
    List<Lane> lanes = upstream.stream().mapToObj(layout.lanes()::get).toList();
    boolean keepsAll =
        lanes.stream()
            .allMatch(
                lane ->
                    lane.hops().stream()
                        .allMatch(
                            h -> leadsThere.test(h) && !layout.risks(lane, h, WhenFull.DROP)));
    return layout.inflows().stream().flatMap(i -> i.hops().stream()).anyMatch(leadsThere)
        || (keepsAll && lanes.stream().mapToLong(l -> l.count().initial()).sum() >= customers);
  }
}
