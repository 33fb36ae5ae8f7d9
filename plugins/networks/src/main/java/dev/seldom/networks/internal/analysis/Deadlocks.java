package dev.seldom.networks.internal.analysis;

import dev.seldom.model.Distribution;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.NetworkDescription;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.TimeLaw;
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
  private final NetworkStructure structure;

  Deadlocks(NetworkStructure structure) {
    this.structure = structure;
  }

  /** Describes such a ring. Empty if there is none, or if timing or routing might avoid it. */
  Optional<String> inevitable() {
    if (!isLeftToChance()) {
      return Optional.empty();
    }
    List<Buffer> ring = ring();
    long room = ring.stream().mapToLong(buffer -> structure.centreOf(buffer).capacity()).sum();
    if (ring.isEmpty() || !canGather(room, ring.get(0))) {
      return Optional.empty();
    }
    String names = ring.stream().map(l -> "'" + l.name() + "'").collect(Collectors.joining(", "));
    return Optional.of(
        "it ends in a deadlock, with stations " + names + " full and blocking each other");
  }

  /** Whether any order of events can happen, to one class of customers. */
  private boolean isLeftToChance() {
    return !NetworkDescription.hasLaterFeatures(structure)
        && structure.buffers().stream().map(Buffer::customers).distinct().count() == 1
        && structure.buffers().stream().allMatch(buffer -> isFree(buffer.service(), buffer.hops()))
        && structure.inflows().stream().allMatch(inflow -> isFree(inflow.gap(), inflow.hops()));
  }

  private static boolean isFree(TimeLaw time, List<Hop> hops) {
    Distribution law = time.law();
    boolean unbounded =
        law == null
            ? !time.dependsOnState() && Double.isFinite(time.fixedMean())
            : Double.isFinite(law.logSurvival(100 * law.mean()));
    return unbounded && hops.stream().allMatch(hop -> hop.hasFixedShare() && hop.turn() == null);
  }

  /** A cycle of blocking hops, or nothing. Lanes that lead to none are peeled off first. */
  private List<Buffer> ring() {
    int[] ways = new int[structure.buffers().size()];
    List<List<Buffer>> before =
        structure.feeders((from, hop) -> structure.risks(from, hop, FullRule.BLOCK));
    before.forEach(buffers -> buffers.forEach(buffer -> ways[buffer.index()]++));
    Deque<Buffer> peeled = new ArrayDeque<>();
    structure.buffers().stream().filter(buffer -> ways[buffer.index()] == 0).forEach(peeled::add);
    while (!peeled.isEmpty()) {
      for (Buffer buffer : before.get(peeled.remove().index())) {
        if (--ways[buffer.index()] == 0) {
          peeled.add(buffer);
        }
      }
    }
    List<Buffer> walk = new ArrayList<>();
    BitSet seen = new BitSet();
    Optional<Buffer> next =
        structure.buffers().stream().filter(l -> ways[l.index()] > 0).findFirst();
    while (next.isPresent() && !seen.get(next.get().index())) {
      Buffer buffer = next.get();
      seen.set(buffer.index());
      walk.add(buffer);
      next =
          buffer.hops().stream()
              .filter(hop -> structure.risks(buffer, hop, FullRule.BLOCK) && ways[hop.buffer()] > 0)
              .map(structure::target)
              .findFirst();
    }
    return next.map(buffer -> walk.subList(walk.indexOf(buffer), walk.size())).orElse(List.of());
  }

  /** Whether this many customers can, at any time, still come to the buffer. */
  private boolean canGather(long customers, Buffer at) {
    BitSet upstream =
        structure.upstreamOf(
            buffer -> buffer.index() == at.index(),
            buffer -> structure.centreOf(buffer).capacity() > 0);
    Predicate<Hop> leadsThere = hop -> !hop.exits() && upstream.get(hop.buffer());
    List<Buffer> buffers = upstream.stream().mapToObj(structure.buffers()::get).toList();
    boolean keepsAll =
        buffers.stream()
            .allMatch(
                buffer ->
                    buffer.hops().stream()
                        .allMatch(
                            h -> leadsThere.test(h) && !structure.risks(buffer, h, FullRule.DROP)));
    return structure.inflows().stream().flatMap(i -> i.hops().stream()).anyMatch(leadsThere)
        || (keepsAll && buffers.stream().mapToLong(l -> l.count().initial()).sum() >= customers);
  }
}
