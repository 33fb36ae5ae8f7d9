package dev.seldom.networks;

import dev.seldom.networks.internal.delay.CappedTime;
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
final class Outlooks {
  /** Looking ahead costs the square of the number of lanes. */
  private static final int MOST_LANES_TO_LOOK_AHEAD = 50;

  /** Stations whose weights are this close count as equally slow. */
  private static final double AS_SLOW = 0.95;

  private final Layout layout;
  private final Traffic traffic;
  private final Taps.Deadline deadline;
  private final boolean countsService;
  private final BitSet inQuestion;
  private final Map<Integer, Congestion> stations = new TreeMap<>();
  private final Map<Integer, Lane> worstLanes = new TreeMap<>();
  private final Map<Integer, Double> tilts = new HashMap<>();
  private final Map<Integer, double[]> reach = new HashMap<>();
  private final double decay;
  private final double passedOver;

  Outlooks(Layout layout, Taps.Deadline deadline) {
    this.layout = layout;
    this.traffic = new Traffic(layout);
    this.deadline = deadline;
    countsService = deadline.tap().kind() == Taps.Kind.RESPONSE;
    Predicate<Lane> covered = lane -> deadline.tap().covers(layout.siteOf(lane), lane);
    inQuestion =
        isOverall()
            ? layout.upstreamOf(covered.and(Lane::canExit), lane -> true)
            : layout.upstreamOf(covered, covered);
    double horizon = Math.max(deadline.limit(), traffic.shortestService());
    Map<Integer, Double> decays = new HashMap<>();
    for (Lane lane : lanesInQuestion()) {
      double own =
          stations
              .computeIfAbsent(lane.site(), site -> new Congestion(layout, traffic, site, horizon))
              .decay(lane, countsService);
      if (own <= decays.merge(lane.site(), own, Math::min)) {
        worstLanes.put(lane.site(), lane);
      }
    }
    double least = Collections.min(decays.values());
    decay = Double.isFinite(least) ? least : 1 / horizon;
    passedOver =
        worstLanes.values().stream()
            .filter(lane -> decays.getOrDefault(lane.site(), least) <= least)
            .mapToDouble(lane -> congestion(lane).passedOver(lane))
            .min()
            .orElse(0);
    worstLanes.forEach((site, lane) -> tilts.put(site, congestion(lane).tiltFor(lane, decay)));
  }

  StationOutlook[] all() {
    return worstLanes.values().stream().map(this::outlook).toArray(StationOutlook[]::new);
  }

  private StationOutlook outlook(Lane worst) {
    List<Lane> lanes = layout.beside(worst);
    double load = lanes.stream().mapToDouble(l -> traffic.flow(l) * traffic.meanService(l)).sum();
    return new StationOutlook(
        layout,
        worst,
        deadline,
        decay + passedOver,
        lanes.stream().map(lane -> weights(lane, worst)).toList(),
        congestion(worst).repairWeight(tilt(worst)),
        load > 0 ? load : 1);
  }

  private StationOutlook.Weights weights(Lane lane, Lane worst) {
    CappedTime service = congestion(lane).service(lane);
    boolean last = !isOverall() || lane.hops().stream().allMatch(Hop::exits);
    Onward onward = last ? Onward.NOTHING : onward(lane);
    return new StationOutlook.Weights(
        service,
        service.remainders(tilt(lane)),
        service.remainders(ownTilt(lane)),
        onward,
        congestion(lane).queuesBehind(worst, lane),
        inQuestion.get(lane.index()),
        last && !canBeSlowed(lane) && lane.blocked() == null && !lane.service().dependsOnState());
  }

  /** A service that can be slowed also lets those in who overtake it. */
  private double ownTilt(Lane lane) {
    double whole = canBeSlowed(lane) ? Math.max(decay, tilt(lane)) : decay;
    return countsService ? whole : whole - decay;
  }

  private boolean canBeSlowed(Lane lane) {
    Site site = layout.siteOf(lane);
    return site.isShared()
        || site.down() != null
        || (site.discipline() == Discipline.PREEMPTIVE_PRIORITY && layout.isOutranked(lane));
  }

  private Onward onward(Lane from) {
    if (layout.lanes().size() > MOST_LANES_TO_LOOK_AHEAD) {
      return Onward.NOTHING;
    }
    List<Lane> way = lanesInQuestion().stream().filter(lane -> reach(from, lane) > 0).toList();
    double own = 0;
    double heaviest = 0;
    for (Lane lane : way) {
      own += reach(from, lane) * congestion(lane).service(lane).cumulant(ownTilt(lane));
      heaviest = Math.max(heaviest, weight(lane));
    }
    double slow = AS_SLOW * heaviest;
    double ownServices = own;
    return way.stream()
        .filter(lane -> weight(lane) >= slow && lane.site() != from.site())
        .map(slowest -> towards(slowest, from, ownServices))
        .max(Comparator.comparingInt(onward -> onward.further().size()))
        .orElse(new Onward(own, 0, List.of()));
  }

  private Onward towards(Lane slowest, Lane from, double ownServices) {
    List<Onward.Term> further = new ArrayList<>();
    for (Lane lane : layout.lanes()) {
      boolean passed = layout.beside(lane).stream().anyMatch(other -> reach(from, other) > 0);
      double share = lane.site() == slowest.site() ? 1 : reach(lane, slowest);
      if (passed && share > 0 && lane.site() != from.site()) {
        further.add(new Onward.Term(lane.count(), share * weight(slowest)));
      }
    }
    return new Onward(ownServices, reach(from, slowest) * weight(slowest), further);
  }

  /** The weight of a whole service to a customer behind it. */
  private double weight(Lane lane) {
    return congestion(lane).service(lane).cumulant(tilt(lane));
  }

  /** Roughly the chance that a customer who leaves one lane comes to another. */
  private double reach(Lane from, Lane to) {
    double[] visits = reach.computeIfAbsent(from.index(), index -> traffic.visitsAfter(from));
    return Math.min(1, visits[to.index()]);
  }

  private List<Lane> lanesInQuestion() {
    return inQuestion.stream().mapToObj(layout.lanes()::get).toList();
  }

  private boolean isOverall() {
    return deadline.tap().station() == null;
  }

  private Congestion congestion(Lane lane) {
    return Objects.requireNonNull(stations.get(lane.site()));
  }

  private double tilt(Lane lane) {
    return Objects.requireNonNull(tilts.get(lane.site()));
  }
}
