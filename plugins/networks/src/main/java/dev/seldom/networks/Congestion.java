package dev.seldom.networks;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import dev.seldom.networks.internal.delay.CappedTime;
import dev.seldom.networks.internal.delay.Search;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a very long delay comes about at one station, by large deviations.
 *
 * <p>Let W(θ) be the growth rate of log E[exp(θ work)] for the work that arrives. The work ahead of
 * a customer has a tail exp(-θx), where W(θ) = θ (Kingman). If others can overtake it, their W is
 * given back: its delay decays at the largest θ - W(θ) that such a θ allows.
 */
final class Congestion {
  /**
   * Its coefficient in M/M/1 is 4.05 times the sixth root of the load; lesser terms offset some.
   */
  private static final double CUBE_ROOT_TERM = 3;

  private final Layout layout;
  private final Traffic traffic;
  private final Site site;
  private final List<Lane> lanes;
  private final double limit;
  private final int servers;
  private final Map<Integer, CappedTime> services = new HashMap<>();
  private final Map<Inflow, DoubleUnaryOperator> streams = new LinkedHashMap<>();
  private final @Nullable CappedTime repair;

  /** The limit must be positive. */
  Congestion(Layout layout, Traffic traffic, int index, double limit) {
    this.layout = layout;
    this.traffic = traffic;
    this.site = layout.sites().get(index);
    this.lanes = layout.lanesBySite().get(index);
    this.limit = limit;
    this.servers = site.hasUnlimitedServers() ? 1 : site.servers();
    lanes.forEach(lane -> services.put(lane.index(), capped(lane.service())));
    for (Inflow inflow : layout.inflows()) {
      if (inflow.hops().stream().anyMatch(h -> !h.exits() && layout.target(h).site() == index)) {
        double events = traffic.rate(inflow) / Inflow.meanSize(inflow.batches());
        streams.put(inflow, Burstiness.of(inflow, events));
      }
    }
    Station.Breakdowns breakdowns = site.breakdowns();
    repair = breakdowns == null ? null : capped(breakdowns.repair());
  }

  CappedTime service(Lane lane) {
    return Objects.requireNonNull(services.get(lane.index()));
  }

  /** The rate at which the chance of a longer delay falls, near the limit. */
  double decay(Lane lane, boolean ownServiceCounts) {
    double decay = ownServiceCounts ? hazard(lane) : Double.POSITIVE_INFINITY;
    if (!site.hasUnlimitedServers()) {
      decay = Math.min(decay, net(lane, bestTilt(lane)));
    }
    return Math.max(decay, 1 / limit);
  }

  /**
   * What the decay rate gains up to the limit where any customer may be the next to go, so that one
   * must also be passed over for so long. The log of the tail then has a term in the cube root of
   * the limit (Flatto).
   */
  double passedOver(Lane lane) {
    if (!site.isShared() && (site.discipline() != Discipline.RANDOM_ORDER || site.neverQueues())) {
      return 0;
    }
    return CUBE_ROOT_TERM * Math.cbrt(servers * limit / traffic.meanService(lane)) / limit;
  }

  /** The tilt of each server's work that slows a customer's delay to this decay rate. */
  double tiltFor(Lane lane, double decay) {
    if (site.hasUnlimitedServers()) {
      return 0;
    }
    return Math.max(decay, Search.edge(tilt -> net(lane, tilt) < decay, bestTilt(lane))) / servers;
  }

  /** The weight of a broken server, which has a repair to get through. */
  double repairWeight(double serverTilt) {
    return repair == null ? 0 : repair.cumulant(serverTilt);
  }

  /** Whether a newcomer of the first lane waits for those of the second who wait already. */
  boolean queuesBehind(Lane lane, Lane other) {
    return site.discipline().usesPriorities()
        ? other.customers().priority() >= lane.customers().priority()
        : site.discipline() != Discipline.LAST_COME;
  }

  private boolean isOvertaken(Lane lane, Lane by) {
    return site.discipline().usesPriorities()
        ? by.customers().priority() > lane.customers().priority()
        : site.discipline() != Discipline.FIRST_COME;
  }

  private double net(Lane lane, double tilt) {
    return tilt - work(tilt, other -> isOvertaken(lane, other));
  }

  private double bestTilt(Lane lane) {
    Predicate<Lane> delays = other -> queuesBehind(lane, other) || isOvertaken(lane, other);
    boolean preempts = site.discipline() == Discipline.PREEMPTIVE_PRIORITY;
    double steepest =
        servers
            * lanes.stream()
                .filter(other -> !preempts || delays.test(other))
                .mapToDouble(this::hazard)
                .min()
                .orElseThrow();
    boolean closed = lanes.stream().allMatch(other -> traffic.flow(other) == 0);
    double open = closed ? 0 : Search.edge(tilt -> work(tilt, delays) <= tilt, steepest);
    long room = closed ? Math.min(site.capacity(), population()) : site.capacity();
    double full = room == Station.UNLIMITED ? 0 : tiltWhenFull(lane, room, steepest);
    return Search.peak(tilt -> net(lane, tilt), Math.max(open, full));
  }

  /** With no more than a full station ahead, the services themselves must be slow. */
  private double tiltWhenFull(Lane lane, long room, double steepest) {
    long ahead = Math.max(1, room - servers + 1);
    return Search.peak(
        tilt -> tilt * limit - ahead * service(lane).cumulant(tilt / servers), steepest);
  }

  private long population() {
    return layout.sites().stream().mapToLong(each -> each.population().initial()).sum();
  }

  /** The tilt beyond which one long service is the likeliest way to the limit. */
  private double hazard(Lane lane) {
    CappedTime service = service(lane);
    return Math.min(service.steepestTilt(), -service.logOutlasts(0, limit) / limit);
  }

  /** W(θ) for some lanes. Routed customers and breakdowns are taken as Poisson streams. */
  private double work(double tilt, Predicate<Lane> chosen) {
    Map<Integer, Double> excess = new HashMap<>();
    double work = 0;
    for (Lane lane : lanes) {
      if (chosen.test(lane)) {
        double each = Math.expm1(service(lane).cumulant(tilt / servers));
        excess.put(lane.index(), each);
        work += traffic.routedFlow(lane) * each;
      }
    }
    for (Map.Entry<Inflow, DoubleUnaryOperator> stream : streams.entrySet()) {
      double perEvent = momentPerEvent(stream.getKey(), excess);
      work += perEvent > 1 ? stream.getValue().applyAsDouble(perEvent) : 0;
    }
    Station.Breakdowns breakdowns = site.breakdowns();
    if (breakdowns != null) {
      work +=
          servers * Math.expm1(repairWeight(tilt / servers)) / traffic.mean(breakdowns.uptime());
    }
    return work;
  }

  /** E[exp(θ work)] for the work that one arrival event brings. */
  private double momentPerEvent(Inflow inflow, Map<Integer, Double> excess) {
    double each =
        1
            + inflow.hops().stream()
                .mapToDouble(hop -> traffic.share(hop) * excess.getOrDefault(hop.lane(), 0.0))
                .sum();
    return inflow.batches().stream()
        .mapToDouble(batch -> batch.probability() * Math.pow(each, batch.size()))
        .sum();
  }

  private CappedTime capped(Timing time) {
    Distribution law = time.law();
    double horizon = servers * limit;
    double mean = traffic.mean(time);
    return new CappedTime(
        law != null ? law : Exponential.withMean(Double.isFinite(mean) ? mean : horizon), horizon);
  }
}
