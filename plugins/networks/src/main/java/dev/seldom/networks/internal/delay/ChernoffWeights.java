package dev.seldom.networks.internal.delay;

import dev.seldom.networks.internal.analysis.OfferedLoad;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Works out the weights with which each station scores its customers against a deadline. */
final class ChernoffWeights {
  /** Looking ahead costs the square of the number of buffers. */
  private static final int MOST_BUFFERS_TO_LOOK_AHEAD = 50;

  /** Stations whose weights are this close count as equally slow. */
  private static final double AS_SLOW = 0.95;

  private final NetworkStructure structure;
  private final OfferedLoad traffic;
  private final MeasurementPoints.Deadline deadline;
  private final boolean countsService;
  private final BitSet inQuestion;
  private final Map<Integer, DelayDecay> stations = new TreeMap<>();
  private final Map<Integer, Buffer> worstBuffers = new TreeMap<>();
  private final Map<Integer, Double> tilts = new HashMap<>();
  private final Map<Integer, double[]> reach = new HashMap<>();
  private final double decay;
  private final double passedOver;

  ChernoffWeights(NetworkStructure structure, MeasurementPoints.Deadline deadline) {
    this.structure = structure;
    this.traffic = new OfferedLoad(structure);
    this.deadline = deadline;
    countsService = deadline.point().kind() == MeasurementPoints.Moment.RESPONSE;
    Predicate<Buffer> covered =
        buffer -> deadline.point().covers(structure.centreOf(buffer), buffer);
    inQuestion =
        isOverall()
            ? structure.upstreamOf(covered.and(Buffer::canExit), buffer -> true)
            : structure.upstreamOf(covered, covered);
    double horizon = Math.max(deadline.limit(), traffic.shortestService());
    Map<Integer, Double> decays = new HashMap<>();
    for (Buffer buffer : buffersInQuestion()) {
      double own =
          stations
              .computeIfAbsent(
                  buffer.centre(), centre -> new DelayDecay(structure, traffic, centre, horizon))
              .decay(buffer, countsService);
      if (own <= decays.merge(buffer.centre(), own, Math::min)) {
        worstBuffers.put(buffer.centre(), buffer);
      }
    }
    double least = Collections.min(decays.values());
    decay = Double.isFinite(least) ? least : 1 / horizon;
    passedOver =
        worstBuffers.values().stream()
            .filter(buffer -> decays.getOrDefault(buffer.centre(), least) <= least)
            .mapToDouble(buffer -> congestion(buffer).passedOver(buffer))
            .min()
            .orElse(0);
    worstBuffers.forEach(
        (centre, buffer) -> tilts.put(centre, congestion(buffer).tiltFor(buffer, decay)));
  }

  ChernoffBound[] all() {
    return worstBuffers.values().stream().map(this::bound).toArray(ChernoffBound[]::new);
  }

  private ChernoffBound bound(Buffer worst) {
    List<Buffer> buffers = structure.beside(worst);
    double load = buffers.stream().mapToDouble(l -> traffic.flow(l) * traffic.meanService(l)).sum();
    return new ChernoffBound(
        structure,
        worst,
        deadline,
        decay + passedOver,
        buffers.stream().map(buffer -> weights(buffer, worst)).toList(),
        congestion(worst).repairWeight(tilt(worst)),
        load > 0 ? load : 1);
  }

  private ChernoffBound.Weights weights(Buffer buffer, Buffer worst) {
    TruncatedTime service = congestion(buffer).service(buffer);
    boolean last = !isOverall() || buffer.hops().stream().allMatch(Hop::exits);
    DownstreamDelay downstream = last ? DownstreamDelay.NOTHING : downstream(buffer);
    return new ChernoffBound.Weights(
        service,
        service.remainders(tilt(buffer)),
        service.remainders(ownTilt(buffer)),
        downstream,
        congestion(buffer).queuesBehind(worst, buffer),
        inQuestion.get(buffer.index()),
        last
            && !canBeSlowed(buffer)
            && buffer.blocked() == null
            && !buffer.service().dependsOnState(),
        buffer.service().law() == null);
  }

  /** A service that can be slowed also lets those in who overtake it. */
  private double ownTilt(Buffer buffer) {
    double whole = canBeSlowed(buffer) ? Math.max(decay, tilt(buffer)) : decay;
    return countsService ? whole : whole - decay;
  }

  private boolean canBeSlowed(Buffer buffer) {
    ServiceCentre centre = structure.centreOf(buffer);
    return centre.isShared()
        || centre.down() != null
        || centre.onDuty() != null
        || (centre.discipline() == ServiceOrder.PREEMPTIVE_PRIORITY
            && structure.isOutranked(buffer));
  }

  private DownstreamDelay downstream(Buffer from) {
    if (structure.buffers().size() > MOST_BUFFERS_TO_LOOK_AHEAD) {
      return DownstreamDelay.NOTHING;
    }
    List<Buffer> way =
        buffersInQuestion().stream().filter(buffer -> reach(from, buffer) > 0).toList();
    double own = 0;
    double heaviest = 0;
    for (Buffer buffer : way) {
      own += reach(from, buffer) * congestion(buffer).service(buffer).cumulant(ownTilt(buffer));
      heaviest = Math.max(heaviest, weight(buffer));
    }
    double slow = AS_SLOW * heaviest;
    double ownServices = own;
    return way.stream()
        .filter(buffer -> weight(buffer) >= slow && buffer.centre() != from.centre())
        .map(slowest -> towards(slowest, from, ownServices))
        .max(Comparator.comparingInt(downstream -> downstream.further().size()))
        .orElse(new DownstreamDelay(own, 0, List.of()));
  }

  private DownstreamDelay towards(Buffer slowest, Buffer from, double ownServices) {
    List<DownstreamDelay.Term> further = new ArrayList<>();
    for (Buffer buffer : structure.buffers()) {
      boolean passed = structure.beside(buffer).stream().anyMatch(other -> reach(from, other) > 0);
      double share = buffer.centre() == slowest.centre() ? 1 : reach(buffer, slowest);
      if (passed && share > 0 && buffer.centre() != from.centre()) {
        further.add(new DownstreamDelay.Term(buffer.count(), share * weight(slowest)));
      }
    }
    return new DownstreamDelay(ownServices, reach(from, slowest) * weight(slowest), further);
  }

  /** The weight of a whole service to a customer behind it. */
  private double weight(Buffer buffer) {
    return congestion(buffer).service(buffer).cumulant(tilt(buffer));
  }

  /** Roughly the chance that a customer who leaves one buffer comes to another. */
  private double reach(Buffer from, Buffer to) {
    double[] visits = reach.computeIfAbsent(from.index(), index -> traffic.visitsAfter(from));
    return Math.min(1, visits[to.index()]);
  }

  private List<Buffer> buffersInQuestion() {
    return inQuestion.stream().mapToObj(structure.buffers()::get).toList();
  }

  private boolean isOverall() {
    return deadline.point().station() == null;
  }

  private DelayDecay congestion(Buffer buffer) {
    return Objects.requireNonNull(stations.get(buffer.centre()));
  }

  private double tilt(Buffer buffer) {
    return Objects.requireNonNull(tilts.get(buffer.centre()));
  }
}
