package dev.seldom.networks;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.networks.Visits.Visit;
import dev.seldom.networks.internal.analysis.Combinations;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.CapacityRegion;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.JoinPoint;
import dev.seldom.networks.internal.structure.Modulation;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import dev.seldom.networks.internal.structure.TimeLaw;
import dev.seldom.networks.internal.structure.Trace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Turns a description into a {@link NetworkStructure}, adding the variables that it needs to the
 * model.
 */
final class NetworkCompiler {
  private final Network network;
  private final Model.Builder model;
  private final Map<Visit, Integer> bufferIndex = new HashMap<>();
  private final Map<String, Integer> namesTaken = new HashMap<>();
  private final List<ServiceCentre> centres = new ArrayList<>();
  private final List<ServiceCentre> centreByBuffer = new ArrayList<>();
  private final Map<NetworkStructure.TraceUse, Variable> positions = new LinkedHashMap<>();
  private final RouteCompiler router;

  NetworkCompiler(Network network, Model.Builder model) {
    this.network = network;
    this.model = model;
    this.router = new RouteCompiler(network, model, this::bufferOf, this::unique);
  }

  NetworkStructure compile(List<Station> stations, List<ArrivalSource> sources) {
    stations.forEach(Station::population);
    Visits possible = possibleVisits(stations, sources);
    List<List<Visit>> visits = new ArrayList<>();
    for (Station station : stations) {
      ServiceCentre centre = station.centre();
      List<Visit> here = visitsTo(station).filter(possible::contains).toList();
      for (Visit visit : here) {
        bufferIndex.put(visit, centreByBuffer.size());
        centreByBuffer.add(centre);
      }
      centres.add(centre);
      visits.add(here);
    }
    List<JoinPoint> joins = network.joins().stream().map(join -> join(join, possible)).toList();
    MeanFlows flows = new MeanFlows(network, possible, joins);
    List<List<Buffer>> buffers = new ArrayList<>();
    for (List<Visit> here : visits) {
      int centre = buffers.size();
      buffers.add(here.stream().map(visit -> buffer(visit, centre, here, flows)).toList());
    }
    NetworkStructure structure =
        new NetworkStructure(
            List.copyOf(centres),
            buffers.stream().flatMap(List::stream).toList(),
            List.copyOf(buffers),
            sources.stream().map(source -> inflow(source, flows)).toList(),
            network.jobClasses(),
            joins,
            network.regions().stream().map(region -> region(region, stations, buffers)).toList(),
            positions);
    new Combinations(structure).check();
    return structure;
  }

  private Stream<Visit> visitsTo(Station station) {
    return network.classes().stream().map(customers -> new Visit(station, customers));
  }

  private Visits possibleVisits(List<Station> stations, List<ArrivalSource> sources) {
    // Without classes the model's other events may bring customers to any station that serves.
    boolean classless = network.classes().size() == 1;
    List<Visit> starts =
        stations.stream()
            .flatMap(this::visitsTo)
            .filter(
                visit ->
                    visit.station().initialOf(visit.customers()) > 0
                        || (classless && visit.station().serviceOf(visit.customers()).isPresent()))
            .toList();
    Map<ArrivalSource, CustomerClass> classes = new LinkedHashMap<>();
    sources.forEach(source -> classes.put(source, classOf(source)));
    return new Visits(network, starts, classes);
  }

  private JoinPoint join(Join join, Visits possible) {
    List<List<Hop>> routes =
        network.classes().stream()
            .map(
                who ->
                    possible.contains(new Visits.Passage(join, who))
                        ? router.hops(join.toString(), null, join.routesOf(who), who)
                        : List.<Hop>of())
            .toList();
    return new JoinPoint(join.toString(), join.needs(), routes, join.place());
  }

  private CapacityRegion region(Region region, List<Station> all, List<List<Buffer>> buffers) {
    for (Region other : network.regions().subList(0, network.regions().indexOf(region))) {
      if (!Collections.disjoint(other.stations(), region.stations())) {
        throw region.fault(
            "shares a station with '" + other + "', which is not supported",
            "Put each station in one region at most");
      }
    }
    List<Integer> inside = region.stations().stream().map(all::indexOf).toList();
    return region.compile(inside, inside.stream().map(buffers::get).flatMap(List::stream).toList());
  }

  private Buffer buffer(Visit visit, int centreIndex, List<Visit> here, MeanFlows flows) {
    Station station = visit.station();
    CustomerClass customers = visit.customers();
    ServiceCentre centre = centres.get(centreIndex);
    boolean mixed = here.size() > 1;
    String name = mixed ? station.name() + "." + customers.name() : station.name();
    List<Hop> hops = router.hops(station.name(), station, station.routesOf(customers), customers);
    int most = Math.min(centre.servers(), centre.capacity());
    return new Buffer(
        bufferOf(station, customers),
        name,
        centreIndex,
        network.jobClass(customers),
        placed(service(visit), centre, ".service"),
        station.patienceOf(customers).map(time -> placed(time, centre, ".patience")).orElse(null),
        hops,
        flows.of(hops),
        mixed || station.counts(customers) ? station.population(customers) : centre.population(),
        meets(FullRule.BLOCK, centre, hops) ? model.variable(name + ".blocked", 0, 0, most) : null,
        meets(FullRule.HOLD, centre, hops)
            ? model.variable(name + ".held", 0, 0, centre.servers())
            : null,
        countsTellWhoIsServed(centre, here)
            ? null
            : model.variable(
                name + ".serving",
                servedAtStart(visit, centre, here),
                0,
                centre.isShared() ? centre.capacity() : most));
  }

  private Timing service(Visit visit) {
    String whom = network.classes().size() > 1 ? " for '" + visit.customers().name() + "'" : "";
    return visit
        .station()
        .serviceOf(visit.customers())
        .orElseThrow(() -> visit.station().fault("has no service time" + whom, "Give it one"));
  }

  private TimeLaw placed(Timing timing, ServiceCentre centre, String kind) {
    TimeLaw time = timing.time().orDefinedAt(centre.place());
    if (time.law() instanceof Trace trace && trace.ends()) {
      throw new InputException("only a trace of arrivals can end", "Let this one repeat")
          .at(time.place());
    }
    addPosition(centre.name() + kind, time);
    return time;
  }

  /** Classes that share a station's trace share its position. */
  private void addPosition(String owner, TimeLaw time) {
    if (time.law() instanceof Trace trace) {
      positions.computeIfAbsent(
          new NetworkStructure.TraceUse(owner, trace),
          use -> model.variable(unique(owner + ".position"), 0, 0, trace.length()));
    }
  }

  /** Whether one of the hops leads to another station that can apply the rule. */
  private boolean meets(FullRule rule, ServiceCentre centre, List<Hop> hops) {
    return hops.stream()
        .filter(hop -> hop.buffer() != Hop.EXIT)
        .map(hop -> centreByBuffer.get(hop.buffer()))
        .anyMatch(next -> !next.equals(centre) && next.applies(rule));
  }

  private static boolean countsTellWhoIsServed(ServiceCentre centre, List<Visit> here) {
    if (centre.applies(FullRule.HOLD)) {
      return here.size() == 1
          && !centre.isShared()
          && centre.limit() instanceof Expr.Constant room
          && room.value() >= centre.servers();
    }
    long priorities = here.stream().map(visit -> visit.customers().priority()).distinct().count();
    return here.size() == 1
        || centre.neverQueues()
        || centre.isShared()
        || (centre.discipline() == ServiceOrder.PREEMPTIVE_PRIORITY && priorities == here.size());
  }

  private static int servedAtStart(Visit visit, ServiceCentre centre, List<Visit> here) {
    List<Visit> order = new ArrayList<>(here);
    if (centre.discipline().usesPriorities()) {
      order.sort(Comparator.comparing((Visit other) -> other.customers().priority()).reversed());
    }
    int ahead =
        order.subList(0, order.indexOf(visit)).stream()
            .mapToInt(other -> other.station().initialOf(other.customers()))
            .sum();
    return Math.min(
        visit.station().initialOf(visit.customers()), Math.max(0, centre.servers() - ahead));
  }

  private Inflow inflow(ArrivalSource source, MeanFlows flows) {
    Arrivals arrivals = source.arrivals();
    CustomerClass customers = classOf(source);
    String name =
        unique(source.name() + (network.classes().size() > 1 ? "." + customers.name() : ""));
    Modulation modulation = arrivals.modulation();
    TimeLaw gap = modulation == null ? arrivals.gap() : modulation.addTo(model, name);
    addPosition(name + ".arrival", gap);
    if (gap.law() instanceof Trace trace) {
      model.attach(trace.timetable());
    }
    double rate = Double.NaN;
    if (modulation != null) {
      rate = modulation.meanRate().orElse(Double.NaN);
    } else if (!gap.dependsOnState() && !(gap.law() instanceof Trace trace && trace.ends())) {
      rate = 1 / gap.fixedMean();
    }
    List<Hop> hops = router.hops(name, null, source.routes(), customers);
    return new Inflow(
        name,
        network.jobClass(customers),
        gap.orDefinedAt(source.place()),
        modulation,
        arrivals.batches(),
        rate * Inflow.meanSize(arrivals.batches()),
        hops,
        flows.of(hops));
  }

  private CustomerClass classOf(ArrivalSource source) {
    CustomerClass given = source.arrivals().customers();
    if (given == null && network.classes().size() > 1) {
      throw new InputException(
              "the arrivals at '" + source.name() + "' have no class", "Say which class arrives")
          .at(source.place());
    }
    return given == null ? network.classes().get(0) : network.own(given);
  }

  private int bufferOf(Station station, CustomerClass customers) {
    return Objects.requireNonNull(bufferIndex.get(new Visit(station, customers)));
  }

  private String unique(String name) {
    int uses = namesTaken.merge(name, 1, Integer::sum);
    return uses == 1 ? name : name + "." + uses;
  }
}
