package dev.seldom.networks.internal.analysis;

import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.EventOrder;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders the events that can fall on one moment, whatever order the stations were declared in.
 *
 * <p>A station's services end before those of the stations that send it customers, so that a
 * departure makes room for an arrival. In a ring that cannot hold for all, and it is kept where
 * room is limited. The stations' names settle the rest. Stations are numbered here in order of
 * name.
 */
public final class SimultaneousEvents {
  private final NetworkStructure structure;

  /** The structure's index of each station, and the inverse. */
  private final List<Integer> byName;

  private final int[] number;

  /** The stations where a service time has atoms. No others can tie. */
  private final BitSet atoms = new BitSet();

  /** From each station to those whose services should end first. */
  private final Digraph downstream;

  private final Digraph downstreamIfFinite;

  /** From each station to those that can fix when its services start, and to time 0. */
  private final Digraph timedBy;

  /** For each station, those with atoms that send it customers. */
  private final List<SortedSet<Integer>> feeders;

  public SimultaneousEvents(NetworkStructure structure) {
    this.structure = structure;
    int size = structure.centres().size();
    byName = sorted(size, Comparator.comparing(i -> structure.centres().get(i).name()));
    number = inverse(byName);
    downstream = new Digraph(size);
    downstreamIfFinite = new Digraph(size);
    timedBy = new Digraph(size + 1 + structure.inflows().size());
    feeders = Stream.<SortedSet<Integer>>generate(TreeSet::new).limit(size).toList();
    for (Buffer buffer : structure.buffers()) {
      if (buffer.service().hasAtoms()) {
        atoms.set(number[buffer.centre()]);
      }
      if (buffer.count().initial() > 0) {
        timedBy.add(number[buffer.centre()], size);
      }
    }
    for (Buffer buffer : structure.buffers()) {
      buffer.hops().stream().filter(hop -> !hop.exits()).forEach(hop -> addRoute(buffer, hop));
    }
    IntStream.range(0, structure.inflows().size()).forEach(this::addInflow);
  }

  /** Whether the times of two stations, or of two streams, have atoms. */
  public boolean arePossible() {
    return atoms.cardinality() > 1
        || structure.inflows().stream().filter(inflow -> inflow.gap().hasAtoms()).count() > 1;
  }

  public EventOrder order() {
    int[] ranks = inverse(rings().stream().flatMap(List::stream).toList());
    return new EventOrder(
        IntStream.of(number).mapToObj(station -> ranks[station]).toList(),
        IntStream.of(inverse(inflowsInOrder())).boxed().toList());
  }

  /**
   * Describes ties that the flow of customers does not settle, and that may bear on an answer.
   *
   * @param timed whether questions ask for single customers' times
   */
  public List<String> warnings(boolean timed) {
    Optional<String> ring =
        rings().stream()
            .flatMap(stations -> tie(stations).stream())
            .findFirst()
            .map(pair -> warning(pair, "each sends customers on towards the other"));
    Optional<String> merge =
        IntStream.range(0, feeders.size())
            .filter(station -> timed || tellsCustomersApart(station))
            .boxed()
            .flatMap(
                to ->
                    tie(feeders.get(to))
                        .map(pair -> warning(pair, "both send customers to " + name(to)))
                        .stream())
            .findFirst();
    return Stream.concat(ring.stream(), merge.stream()).toList();
  }

  private void addRoute(Buffer buffer, Hop hop) {
    int from = number[buffer.centre()];
    int to = number[structure.target(hop).centre()];
    boolean blocks = structure.risks(buffer, hop, FullRule.BLOCK);
    if (from != to && (atoms.get(from) || blocks)) {
      downstream.add(from, to);
      if (centre(to).isFinite()) {
        downstreamIfFinite.add(from, to);
      }
    }
    if (from != to && atoms.get(from)) {
      timedBy.add(to, from);
      feeders.get(to).add(from);
    }
    // A departure at a random moment releases one customer only, and so ties nothing.
    if (blocks && (atoms.get(to) || structure.target(hop).blocked() != null)) {
      timedBy.add(from, to);
    }
  }

  /** Gaps with atoms count from time 0. Otherwise only a batch starts two services at once. */
  private void addInflow(int index) {
    Inflow inflow = structure.inflows().get(index);
    boolean batches = inflow.batches().stream().anyMatch(batch -> batch.size() > 1);
    int origin = number.length + (inflow.gap().hasAtoms() ? 0 : 1 + index);
    for (Hop hop : inflow.hops()) {
      if (!hop.exits() && (batches || inflow.gap().hasAtoms())) {
        timedBy.add(number[structure.target(hop).centre()], origin);
      }
    }
  }

  /** The stations in order, those of a ring together. One that is in no ring is alone. */
  private List<List<Integer>> rings() {
    int[] withinRing = inverse(downstreamIfFinite.postorder());
    return downstream.components().stream()
        .map(ring -> ring.stream().sorted(Comparator.comparingInt(s -> withinRing[s])).toList())
        .toList();
  }

  /** Streams into single stations go by those; none passes a source that spreads its customers. */
  private List<Integer> inflowsInOrder() {
    List<Inflow> inflows = structure.inflows();
    long[] keys = new long[inflows.size()];
    long sinceSource = 0;
    for (int i = 0; i < keys.length; i++) {
      List<Hop> hops = inflows.get(i).hops();
      if (hops.size() == 1 && !hops.get(0).exits()) {
        keys[i] = sinceSource + 1 + number[structure.target(hops.get(0)).centre()];
      } else {
        sinceSource += number.length + 1;
        keys[i] = sinceSource;
      }
    }
    return sorted(keys.length, Comparator.comparingLong(i -> keys[i]));
  }

  /** Two of these stations whose services can be timed from one event, and so end together. */
  private Optional<List<Integer>> tie(Collection<Integer> stations) {
    List<Integer> candidates = stations.stream().filter(atoms::get).toList();
    if (candidates.size() < 2) {
      return Optional.empty();
    }
    Map<Integer, Integer> timedStation = new HashMap<>();
    for (int station : candidates) {
      for (int origin : timedBy.search(station, new BitSet())) {
        Integer other = timedStation.putIfAbsent(origin, station);
        if (other != null) {
          return Optional.of(List.of(other, station));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether it matters which of two customers comes first. */
  private boolean tellsCustomersApart(int station) {
    return structure.buffersByCentre().get(byName.get(station)).size() > 1
        || centre(station).applies(FullRule.BLOCK)
        || centre(station).applies(FullRule.RETRY);
  }

  private String warning(List<Integer> pair, String conflict) {
    List<Integer> ranks = order().centres();
    List<String> names =
        pair.stream()
            .sorted(Comparator.comparing(station -> ranks.get(byName.get(station))))
            .map(this::name)
            .toList();
    return "Services at "
        + String.join(" and ", names)
        + " can end at the same moment, and "
        + conflict
        + ". The one at "
        + names.get(0)
        + " is taken first, and the answer may depend on that. To see whether it does, make either"
        + " time slightly longer.";
  }

  private ServiceCentre centre(int station) {
    return structure.centres().get(byName.get(station));
  }

  private String name(int station) {
    return "'" + centre(station).name() + "'";
  }

  private static List<Integer> sorted(int size, Comparator<Integer> order) {
    return IntStream.range(0, size).boxed().sorted(order).toList();
  }

  private static int[] inverse(List<Integer> permutation) {
    int[] inverse = new int[permutation.size()];
    for (int place = 0; place < inverse.length; place++) {
      inverse[permutation.get(place)] = place;
    }
    return inverse;
  }
}
