package dev.seldom.networks.internal.format1;

import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.BatchSize;
import dev.seldom.networks.internal.structure.Breakdowns;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.JobClass;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.Deadline;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.Modulation;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.toolkit.internal.format1.FormerName;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network's behavior and gauges in the objects of release 0.1.0. Nothing here may change: the
 * names of fields fix their order, and even the kind of each list is in the fingerprint.
 */
@SuppressWarnings("ArrayRecordComponent") // Only serialised.
public final class FormerNetwork {
  private static final String PACKAGE = "dev.seldom.networks.";

  @FormerName(PACKAGE + "Site")
  record FormerSite(
      Variable population,
      int servers,
      FullRule whenFull,
      ServiceOrder discipline,
      @Nullable Breakdowns breakdowns,
      @Nullable Variable down,
      String place)
      implements Serializable {}

  @FormerName(PACKAGE + "Lane")
  record FormerLane(
      int index,
      String name,
      int site,
      JobClass customers,
      TimeLaw service,
      List<FormerHop> hops,
      Variable count,
      @Nullable Variable blocked,
      @Nullable Variable serving)
      implements Serializable {}

  @FormerName(PACKAGE + "Hop")
  record FormerHop(
      int lane, Expr probability, double share, @Nullable Variable turn, List<Integer> rivals)
      implements Serializable {}

  @FormerName(PACKAGE + "Inflow")
  record FormerInflow(
      String name,
      JobClass customers,
      TimeLaw gap,
      @Nullable Modulation modulation,
      List<BatchSize> batches,
      double rate,
      List<FormerHop> hops)
      implements Serializable {}

  @FormerName(PACKAGE + "Layout")
  record FormerLayout(
      List<FormerSite> sites,
      List<FormerLane> lanes,
      List<List<FormerLane>> lanesBySite,
      List<FormerInflow> inflows)
      implements Serializable {}

  @FormerName(PACKAGE + "Pace")
  record FormerPace(String name, Distribution law, @Nullable Expr rate, String place)
      implements Serializable {}

  @FormerName(PACKAGE + "Servers")
  record FormerServers(
      int index,
      FormerSite site,
      FormerLane[] lanes,
      FormerPace[] paces,
      Variable[] blocked,
      boolean varies)
      implements Serializable {}

  @FormerName(PACKAGE + "Tallies")
  record FormerTallies(
      FormerLayout layout,
      Map<Moment, Signal[][]> atStation,
      Map<Moment, Signal[][]> overall,
      double coarsestRounding)
      implements Serializable {}

  @FormerName(PACKAGE + "Journeys")
  record FormerJourneys(FormerLayout layout, FormerServers[] servers, FormerTallies tallies)
      implements Serializable {}

  @FormerName(PACKAGE + "CustomerBehavior$Arrival")
  record FormerArrival(int inflow, boolean mayTie) implements Serializable {}

  @FormerName(PACKAGE + "CustomerBehavior$LateArrival")
  record FormerLateArrival(int inflow) implements Serializable {}

  @FormerName(PACKAGE + "CustomerBehavior")
  record FormerBehavior(
      FormerLayout layout,
      FormerJourneys journeys,
      FormerArrival[] arrivals,
      FormerLateArrival[] lateArrivals,
      FormerPace[] gaps,
      FormerServers[] dependentServers,
      int[] dependentInflows)
      implements Serializable {}

  @FormerName(PACKAGE + "DelayGauge")
  record FormerGauge(FormerLayout layout, FormerBehavior behavior, Deadline deadline)
      implements Serializable {}

  private final MeasurementPoints points;
  private final double shortestService;
  private final FormerLayout layout;

  public FormerNetwork(
      NetworkStructure structure, MeasurementPoints points, double shortestService) {
    this.points = points;
    this.shortestService = shortestService;
    List<List<FormerLane>> lanes =
        structure.buffersByCentre().stream()
            .map(here -> here.stream().map(FormerNetwork::lane).toList())
            .toList();
    layout =
        new FormerLayout(
            List.copyOf(structure.centres().stream().map(FormerNetwork::site).toList()),
            lanes.stream().flatMap(List::stream).toList(),
            List.copyOf(lanes),
            structure.inflows().stream().map(FormerNetwork::inflow).toList());
  }

  public Serializable behavior() {
    return newBehavior();
  }

  public Serializable gauge(Deadline deadline) {
    return new FormerGauge(layout, newBehavior(), deadline);
  }

  private FormerBehavior newBehavior() {
    FormerLane[] lanes = layout.lanes().toArray(FormerLane[]::new);
    FormerPace[] services =
        Stream.of(lanes)
            .map(l -> pace(l.name() + ".service", l.service()))
            .toArray(FormerPace[]::new);
    FormerPace[] gaps =
        layout.inflows().stream()
            .map(i -> pace(i.name() + ".arrival", i.gap()))
            .toArray(FormerPace[]::new);
    FormerServers[] servers = new FormerServers[layout.sites().size()];
    Arrays.setAll(servers, site -> servers(site, lanes, services));
    boolean atoms = Stream.of(services).anyMatch(service -> !service.law().hasDensity());
    FormerArrival[] arrivals = new FormerArrival[gaps.length];
    Arrays.setAll(arrivals, i -> new FormerArrival(i, atoms && !gaps[i].law().hasDensity()));
    return new FormerBehavior(
        layout,
        new FormerJourneys(layout, servers, tallies()),
        arrivals,
        IntStream.range(0, gaps.length)
            .mapToObj(FormerLateArrival::new)
            .toArray(FormerLateArrival[]::new),
        gaps,
        Stream.of(servers)
            .filter(s -> s.varies() || s.site().down() != null)
            .toArray(FormerServers[]::new),
        IntStream.range(0, gaps.length).filter(i -> gaps[i].rate() != null).toArray());
  }

  private FormerServers servers(int site, FormerLane[] lanes, FormerPace[] paces) {
    List<FormerLane> own = layout.lanesBySite().get(site);
    return new FormerServers(
        site,
        layout.sites().get(site),
        lanes,
        paces,
        own.stream().map(FormerLane::blocked).filter(Objects::nonNull).toArray(Variable[]::new),
        own.stream().anyMatch(lane -> paces[lane.index()].rate() != null));
  }

  private FormerTallies tallies() {
    return new FormerTallies(
        layout,
        signals(true),
        signals(false),
        points.timedSignals().isEmpty() ? Double.MAX_VALUE : 1e-3 * shortestService);
  }

  private Map<Moment, Signal[][]> signals(boolean atStation) {
    Map<Moment, Signal[][]> table = new EnumMap<>(Moment.class);
    for (Moment kind : EnumSet.range(Moment.ARRIVAL, Moment.RESPONSE)) {
      Signal[][] byLane = new Signal[layout.lanes().size()][];
      for (FormerLane lane : layout.lanes()) {
        String station = atStation ? layout.sites().get(lane.site()).population().name() : null;
        byLane[lane.index()] =
            points.signals(kind, station, lane.customers()).toArray(Signal[]::new);
      }
      table.put(kind, byLane);
    }
    return table;
  }

  private static FormerPace pace(String name, TimeLaw time) {
    Distribution law = time.law();
    if (law != null) {
      return new FormerPace(name, law, null, time.place());
    }
    return time.rate() instanceof Expr.Constant rate && rate.value() > 0
        ? new FormerPace(name, Exponential.withRate(rate.value()), null, time.place())
        : new FormerPace(name, Exponential.withRate(1), time.rate(), time.place());
  }

  private static FormerSite site(ServiceCentre c) {
    return new FormerSite(
        c.population(),
        c.servers(),
        c.whenFull(),
        c.discipline(),
        c.breakdowns(),
        c.down(),
        c.place());
  }

  private static FormerLane lane(Buffer b) {
    return new FormerLane(
        b.index(),
        b.name(),
        b.centre(),
        b.customers(),
        b.service(),
        hops(b.hops()),
        b.count(),
        b.blocked(),
        b.serving());
  }

  private static FormerInflow inflow(Inflow i) {
    return new FormerInflow(
        i.name(), i.customers(), i.gap(), i.modulation(), i.batches(), i.rate(), hops(i.hops()));
  }

  private static List<FormerHop> hops(List<Hop> hops) {
    return List.copyOf(
        hops.stream()
            .map(h -> new FormerHop(h.buffer(), h.probability(), h.share(), h.turn(), h.rivals()))
            .toList());
  }
}
