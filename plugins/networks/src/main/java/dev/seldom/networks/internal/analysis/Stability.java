package dev.seldom.networks.internal.analysis;

import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.Breakdowns;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.CapacityRegion;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.networks.internal.structure.TrafficEquations;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Finds networks that certainly have no steady state.
 *
 * <p>In a steady state a station passes on all that it admits. So the flows that cannot be lost,
 * diverted or throttled are a lower bound on the true ones, and a station that cannot keep up with
 * these refutes the steady state.
 */
public final class Stability {
  private static final double ROUNDING = 1e-12;

  private final NetworkStructure structure;
  private final Set<Variable> changedByOthers;

  public Stability(NetworkStructure structure, Set<Variable> changedByOthers) {
    this.structure = structure;
    this.changedByOthers = changedByOthers;
  }

  public Optional<String> whyNoSteadyState() {
    double[] flow = certainFlows();
    for (int centre = 0; centre < structure.centres().size(); centre++) {
      double load = load(centre, flow);
      // At a load of exactly 1 only clockwork keeps up.
      if (load > 1 + ROUNDING || (load > 1 - ROUNDING && isRandom(centre))) {
        String name = structure.centres().get(centre).name();
        return Optional.of(
            Double.isInfinite(load)
                ? "customers come to station '" + name + "' and never get out"
                : String.format(
                    Locale.ROOT,
                    "station '%s' has a load of %.4g, which is not below 1",
                    name,
                    load));
      }
    }
    return structure.centres().stream()
            .map(ServiceCentre::population)
            .anyMatch(changedByOthers::contains)
        ? Optional.empty()
        : new Deadlocks(structure).inevitable();
  }

  private double[] certainFlows() {
    TrafficEquations flows = new TrafficEquations(structure.buffers().size());
    for (Inflow inflow : structure.inflows()) {
      for (Hop hop : inflow.hops()) {
        if (isCertain(hop)
            && inflow.rate() > 0
            && !structure.centreOf(structure.target(hop)).isFinite()) {
          flows.enter(hop.buffer(), inflow.rate() * hop.share());
        }
      }
    }
    for (Buffer buffer : structure.buffers()) {
      double uncertain = buffer.hops().stream().allMatch(Hop::hasFixedShare) ? 0 : 1;
      for (Hop hop : buffer.hops()) {
        if (hop.hasFixedShare()) {
          flows.link(
              buffer.index(), isCertain(hop) ? hop.buffer() : TrafficEquations.EXIT, hop.share());
          uncertain -= hop.share();
        }
      }
      flows.link(
          buffer.index(),
          TrafficEquations.EXIT,
          buffer.branches()
              ? 1 - buffer.hops().stream().filter(Hop::hasFixedShare).mapToDouble(Hop::share).sum()
              : Math.max(0, uncertain));
    }
    return flows.solve();
  }

  private boolean isCertain(Hop hop) {
    if (hop.exits() || !hop.hasFixedShare()) {
      return false;
    }
    ServiceCentre centre = structure.centreOf(structure.target(hop));
    Buffer target = structure.target(hop);
    CapacityRegion region = structure.regionOf(target.centre());
    return (!centre.isFinite() || centre.applies(FullRule.BLOCK) || centre.applies(FullRule.HOLD))
        && target.patience() == null
        && (region == null || region.patient().contains(target.customers()))
        && !changedByOthers.contains(centre.population());
  }

  private double load(int index, double[] flow) {
    ServiceCentre centre = structure.centres().get(index);
    double work = 0;
    for (Buffer buffer : structure.buffersByCentre().get(index)) {
      if (Double.isInfinite(flow[buffer.index()])) {
        return Double.POSITIVE_INFINITY;
      } else if (flow[buffer.index()] > 0 && !buffer.service().dependsOnState()) {
        work += flow[buffer.index()] * buffer.service().fixedMean();
      }
    }
    return work == 0 ? 0 : work / (centre.servers() * availability(centre));
  }

  /** The fraction of time that a server works, or 1 if that is not known. */
  private double availability(ServiceCentre centre) {
    Breakdowns times = centre.breakdowns();
    if (times == null
        || times.uptime().dependsOnState()
        || times.repair().dependsOnState()
        || changedByOthers.contains(centre.down())) {
      return 1;
    }
    return centre.availability(TimeLaw::fixedMean);
  }

  private boolean isRandom(int centre) {
    return structure.buffersByCentre().get(centre).stream()
            .anyMatch(buffer -> buffer.service().isRandom())
        || structure.inflows().stream()
            .filter(inflow -> inflow.gap().isRandom())
            .flatMap(inflow -> inflow.hops().stream())
            .anyMatch(hop -> !hop.exits() && structure.target(hop).centre() == centre);
  }
}
