package dev.seldom.networks;

import dev.seldom.model.Variable;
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
final class Stability {
  private static final double ROUNDING = 1e-12;

  private final Layout layout;
  private final Set<Variable> changedByOthers;

  Stability(Layout layout, Set<Variable> changedByOthers) {
    this.layout = layout;
    this.changedByOthers = changedByOthers;
  }

  Optional<String> whyNoSteadyState() {
    double[] flow = certainFlows();
    for (int site = 0; site < layout.sites().size(); site++) {
      double load = load(site, flow);
      // At a load of exactly 1 only clockwork keeps up.
      if (load > 1 + ROUNDING || (load > 1 - ROUNDING && isRandom(site))) {
        String name = layout.sites().get(site).name();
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
    return layout.sites().stream().map(Site::population).anyMatch(changedByOthers::contains)
        ? Optional.empty()
        : new Deadlocks(layout).inevitable();
  }

  private double[] certainFlows() {
    Flows flows = new Flows(layout.lanes().size());
    for (Inflow inflow : layout.inflows()) {
      for (Hop hop : inflow.hops()) {
        if (isCertain(hop) && inflow.rate() > 0 && !layout.siteOf(layout.target(hop)).isFinite()) {
          flows.enter(hop.lane(), inflow.rate() * hop.share());
        }
      }
    }
    for (Lane lane : layout.lanes()) {
      double uncertain = lane.hops().stream().allMatch(Hop::hasFixedShare) ? 0 : 1;
      for (Hop hop : lane.hops()) {
        if (hop.hasFixedShare()) {
          flows.link(lane.index(), isCertain(hop) ? hop.lane() : Flows.EXIT, hop.share());
          uncertain -= hop.share();
        }
      }
      flows.link(lane.index(), Flows.EXIT, Math.max(0, uncertain));
    }
    return flows.solve();
  }

  private boolean isCertain(Hop hop) {
    if (hop.exits() || !hop.hasFixedShare()) {
      return false;
    }
    Site site = layout.siteOf(layout.target(hop));
    return (!site.isFinite() || site.applies(WhenFull.BLOCK))
        && !changedByOthers.contains(site.population());
  }

  private double load(int index, double[] flow) {
    Site site = layout.sites().get(index);
    double work = 0;
    for (Lane lane : layout.lanesBySite().get(index)) {
      if (Double.isInfinite(flow[lane.index()])) {
        return Double.POSITIVE_INFINITY;
      } else if (flow[lane.index()] > 0 && !lane.service().dependsOnState()) {
        work += flow[lane.index()] * lane.service().fixedMean();
      }
    }
    return work == 0 ? 0 : work / (site.servers() * availability(site));
  }

  /** The fraction of time that a server works, or 1 if that is not known. */
  private double availability(Site site) {
    Station.Breakdowns times = site.breakdowns();
    if (times == null
        || times.uptime().dependsOnState()
        || times.repair().dependsOnState()
        || changedByOthers.contains(site.down())) {
      return 1;
    }
    return site.availability(Timing::fixedMean);
  }

  private boolean isRandom(int site) {
    return layout.lanesBySite().get(site).stream().anyMatch(lane -> lane.service().isRandom())
        || layout.inflows().stream()
            .filter(inflow -> inflow.gap().isRandom())
            .flatMap(inflow -> inflow.hops().stream())
            .anyMatch(hop -> !hop.exits() && layout.target(hop).site() == site);
  }
}
