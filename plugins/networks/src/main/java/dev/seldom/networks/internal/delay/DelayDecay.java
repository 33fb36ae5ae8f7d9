package dev.seldom.networks.internal.delay;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.analysis.OfferedLoad;
import dev.seldom.networks.internal.structure.Breakdowns;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import dev.seldom.networks.internal.structure.TimeLaw;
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
final class DelayDecay {
  /**
   * Its coefficient in M/M/1 is 4.05 times the sixth root of the load; lesser terms offset some.
   */
  private static final double CUBE_ROOT_TERM = 3;

  private final NetworkStructure structure;
  private final OfferedLoad traffic;
  private final ServiceCentre centre;
  private final List<Buffer> buffers;
  private final double limit;
  private final int servers;
  private final Map<Integer, TruncatedTime> services = new HashMap<>();
  private final Map<Inflow, DoubleUnaryOperator> streams = new LinkedHashMap<>();
  private final @Nullable TruncatedTime repair;

  /** The limit must be positive. */
  DelayDecay(NetworkStructure structure, OfferedLoad traffic, int index, double limit) {
    this.structure = structure;
    this.traffic = traffic;
    this.centre = structure.centres().get(index);
    this.buffers = structure.buffersByCentre().get(index);
    this.limit = limit;
    this.servers = centre.hasUnlimitedServers() ? 1 : centre.servers();
    buffers.forEach(buffer -> services.put(buffer.index(), capped(buffer.service())));
    for (Inflow inflow : structure.inflows()) {
      if (inflow.hops().stream()
          .anyMatch(h -> !h.exits() && structure.target(h).centre() == index)) {
        double events = traffic.rate(inflow) / Inflow.meanSize(inflow.batches());
        streams.put(inflow, ArrivalCumulant.of(inflow, events));
      }
    }
    Breakdowns breakdowns = centre.breakdowns();
    repair = breakdowns == null ? null : capped(breakdowns.repair());
  }

  TruncatedTime service(Buffer buffer) {
    return Objects.requireNonNull(services.get(buffer.index()));
  }

  /** The rate at which the chance of a longer delay falls, near the limit. */
  double decay(Buffer buffer, boolean ownServiceCounts) {
    double decay = ownServiceCounts ? hazard(buffer) : Double.POSITIVE_INFINITY;
    if (!centre.hasUnlimitedServers()) {
      decay = Math.min(decay, net(buffer, bestTilt(buffer)));
    }
    return Math.max(decay, 1 / limit);
  }

  /**
   * What the decay rate gains up to the limit where any customer may be the next to go, so that one
   * must also be passed over for so long. The log of the tail then has a term in the cube root of
   * the limit (Flatto).
   */
  double passedOver(Buffer buffer) {
    if (!centre.isShared()
        && (centre.discipline() != ServiceOrder.RANDOM_ORDER || centre.neverQueues())) {
      return 0;
    }
    return CUBE_ROOT_TERM * Math.cbrt(servers * limit / traffic.meanService(buffer)) / limit;
  }

  /** The tilt of each server's work that slows a customer's delay to this decay rate. */
  double tiltFor(Buffer buffer, double decay) {
    if (centre.hasUnlimitedServers()) {
      return 0;
    }
    return Math.max(decay, Bisection.edge(tilt -> net(buffer, tilt) < decay, bestTilt(buffer)))
        / servers;
  }

  /** The weight of a broken server, which has a repair to get through. */
  double repairWeight(double serverTilt) {
    return repair == null ? 0 : repair.cumulant(serverTilt);
  }

  /** Whether a newcomer of the first buffer waits for those of the second who wait already. */
  boolean queuesBehind(Buffer buffer, Buffer other) {
    return centre.discipline().usesPriorities()
        ? other.customers().priority() >= buffer.customers().priority()
        : centre.discipline() != ServiceOrder.LAST_COME;
  }

  private boolean isOvertaken(Buffer buffer, Buffer by) {
    return centre.discipline().usesPriorities()
        ? by.customers().priority() > buffer.customers().priority()
        : centre.discipline() != ServiceOrder.FIRST_COME;
  }

  private double net(Buffer buffer, double tilt) {
    return tilt - work(tilt, other -> isOvertaken(buffer, other));
  }

  private double bestTilt(Buffer buffer) {
    Predicate<Buffer> delays = other -> queuesBehind(buffer, other) || isOvertaken(buffer, other);
    boolean preempts = centre.discipline() == ServiceOrder.PREEMPTIVE_PRIORITY;
    double steepest =
        servers
            * buffers.stream()
                .filter(other -> !preempts || delays.test(other))
                .mapToDouble(this::hazard)
                .min()
                .orElseThrow();
    boolean closed = buffers.stream().allMatch(other -> traffic.flow(other) == 0);
    double open = closed ? 0 : Bisection.edge(tilt -> work(tilt, delays) <= tilt, steepest);
    long room = closed ? Math.min(centre.capacity(), population()) : centre.capacity();
    double full = room == Variable.UNLIMITED ? 0 : tiltWhenFull(buffer, room, steepest);
    return Bisection.peak(tilt -> net(buffer, tilt), Math.max(open, full));
  }

  /** With no more than a full station ahead, the services themselves must be slow. */
  private double tiltWhenFull(Buffer buffer, long room, double steepest) {
    long ahead = Math.max(1, room - servers + 1);
    return Bisection.peak(
        tilt -> tilt * limit - ahead * service(buffer).cumulant(tilt / servers), steepest);
  }

  private long population() {
    return structure.centres().stream().mapToLong(each -> each.population().initial()).sum();
  }

  /** The tilt beyond which one long service is the likeliest way to the limit. */
  private double hazard(Buffer buffer) {
    TruncatedTime service = service(buffer);
    return Math.min(service.steepestTilt(), -service.logOutlasts(0, limit) / limit);
  }

  /** W(θ) for some buffers. Routed customers and breakdowns are taken as Poisson streams. */
  private double work(double tilt, Predicate<Buffer> chosen) {
    Map<Integer, Double> excess = new HashMap<>();
    double work = 0;
    for (Buffer buffer : buffers) {
      if (chosen.test(buffer)) {
        double each = Math.expm1(service(buffer).cumulant(tilt / servers));
        excess.put(buffer.index(), each);
        work += traffic.routedFlow(buffer) * each;
      }
    }
    for (Map.Entry<Inflow, DoubleUnaryOperator> stream : streams.entrySet()) {
      double perEvent = momentPerEvent(stream.getKey(), excess);
      work += perEvent > 1 ? stream.getValue().applyAsDouble(perEvent) : 0;
    }
    Breakdowns breakdowns = centre.breakdowns();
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
                .mapToDouble(hop -> traffic.share(hop) * excess.getOrDefault(hop.buffer(), 0.0))
                .sum();
    return inflow.batches().stream()
        .mapToDouble(batch -> batch.probability() * Math.pow(each, batch.size()))
        .sum();
  }

  private TruncatedTime capped(TimeLaw time) {
    Distribution law = time.law();
    double horizon = servers * limit;
    double mean = traffic.mean(time);
    return new TruncatedTime(
        law != null ? law : Exponential.withMean(Double.isFinite(mean) ? mean : horizon), horizon);
  }
}
