package dev.seldom.networks;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.networks.internal.structure.Buffer;
import dev.seldom.networks.internal.structure.FullRule;
import dev.seldom.networks.internal.structure.Hop;
import dev.seldom.networks.internal.structure.Inflow;
import dev.seldom.networks.internal.structure.Modulation;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.networks.internal.structure.ServiceCentre;
import dev.seldom.networks.internal.structure.ServiceOrder;
import dev.seldom.networks.internal.structure.TimeLaw;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns a description into a {@link NetworkStructure}, adding the variables that it needs to the
 * model.
 */
final class NetworkCompiler {
  private record ClassVisit(Station station, CustomerClass customers) {}

  private final Network network;
  private final Model.Builder model;
  private final Map<ClassVisit, Integer> bufferIndex = new HashMap<>();
  private final Map<String, Integer> namesTaken = new HashMap<>();
  private final List<ServiceCentre> centres = new ArrayList<>();
  private final List<ServiceCentre> centreByBuffer = new ArrayList<>();
  private final RouteCompiler router;

  NetworkCompiler(Network network, Model.Builder model) {
    this.network = network;
    this.model = model;
    this.router = new RouteCompiler(model, this::bufferOf, this::unique);
  }

  NetworkStructure compile(List<Station> stations, List<ArrivalSource> sources) {
    stations.forEach(Station::population);
    Set<ClassVisit> possible = possibleVisits(stations, sources);
    List<List<ClassVisit>> visits = new ArrayList<>();
    for (Station station : stations) {
      ServiceCentre centre = station.centre();
      List<ClassVisit> here = visitsTo(station).filter(possible::contains).toList();
      for (ClassVisit visit : here) {
        bufferIndex.put(visit, centreByBuffer.size());
        centreByBuffer.add(centre);
      }
      centres.add(centre);
      visits.add(here);
    }
    List<List<Buffer>> buffers = new ArrayList<>();
    for (List<ClassVisit> here : visits) {
      int centre = buffers.size();
      buffers.add(here.stream().map(visit -> buffer(visit, centre, here)).toList());
    }
    return new NetworkStructure(
        List.copyOf(centres),
        buffers.stream().flatMap(List::stream).toList(),
        List.copyOf(buffers),
        sources.stream().map(this::inflow).toList());
  }

  private Stream<ClassVisit> visitsTo(Station station) {
    return network.classes().stream().map(customers -> new ClassVisit(station, customers));
  }

  private Set<ClassVisit> possibleVisits(List<Station> stations, List<ArrivalSource> sources) {
    // Without classes the model's other events may bring customers to any station that serves.
    boolean classless = network.classes().size() == 1;
    Deque<ClassVisit> pending = new ArrayDeque<>();
    for (ClassVisit visit : stations.stream().flatMap(this::visitsTo).toList()) {
      if (visit.station().initialOf(visit.customers()) > 0
          || (classless && visit.station().serviceOf(visit.customers()).isPresent())) {
        pending.add(visit);
      }
    }
    sources.forEach(source -> follow(source.routes(), classOf(source), pending));
    Set<ClassVisit> possible = new HashSet<>();
    while (!pending.isEmpty()) {
      ClassVisit visit = pending.remove();
      if (possible.add(visit)) {
        follow(visit.station().routesOf(visit.customers()), visit.customers(), pending);
      }
    }
    return possible;
  }

  private void follow(List<Route> routes, CustomerClass customers, Deque<ClassVisit> pending) {
    for (Route route : routes) {
      CustomerClass next = network.own(route.classAfter(customers));
      route.stations().forEach(station -> pending.add(new ClassVisit(station, next)));
    }
  }

  private Buffer buffer(ClassVisit visit, int centreIndex, List<ClassVisit> here) {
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
        service(visit, centre),
        hops,
        mixed || station.counts(customers) ? station.population(customers) : centre.population(),
        canBeBlocked(centre, hops) ? model.variable(name + ".blocked", 0, 0, most) : null,
        mixed && !countsTellWhoIsServed(centre, here)
            ? model.variable(name + ".serving", servedAtStart(visit, centre, here), 0, most)
            : null);
  }

  private TimeLaw service(ClassVisit visit, ServiceCentre centre) {
    String whom = network.classes().size() > 1 ? " for '" + visit.customers().name() + "'" : "";
    Timing time =
        visit
            .station()
            .serviceOf(visit.customers())
            .orElseThrow(() -> visit.station().fault("has no service time" + whom, "Give it one"));
    return time.time().orDefinedAt(centre.place());
  }

  private boolean canBeBlocked(ServiceCentre centre, List<Hop> hops) {
    return hops.stream()
        .filter(hop -> !hop.exits())
        .map(hop -> centreByBuffer.get(hop.buffer()))
        .anyMatch(next -> !next.equals(centre) && next.applies(FullRule.BLOCK));
  }

  private static boolean countsTellWhoIsServed(ServiceCentre centre, List<ClassVisit> here) {
    long priorities = here.stream().map(visit -> visit.customers().priority()).distinct().count();
    return centre.neverQueues()
        || centre.isShared()
        || (centre.discipline() == ServiceOrder.PREEMPTIVE_PRIORITY && priorities == here.size());
  }

  private static int servedAtStart(ClassVisit visit, ServiceCentre centre, List<ClassVisit> here) {
    List<ClassVisit> order = new ArrayList<>(here);
    if (centre.discipline().usesPriorities()) {
      order.sort(
          Comparator.comparing((ClassVisit other) -> other.customers().priority()).reversed());
    }
    int ahead =
        order.subList(0, order.indexOf(visit)).stream()
            .mapToInt(other -> other.station().initialOf(other.customers()))
            .sum();
    return Math.min(
        visit.station().initialOf(visit.customers()), Math.max(0, centre.servers() - ahead));
  }

  private Inflow inflow(ArrivalSource source) {
    Arrivals arrivals = source.arrivals();
    CustomerClass customers = classOf(source);
    String name =
        unique(source.name() + (network.classes().size() > 1 ? "." + customers.name() : ""));
    Modulation modulation = arrivals.modulation();
    TimeLaw gap = modulation == null ? arrivals.gap() : modulation.addTo(model, name);
    double rate = Double.NaN;
    if (modulation != null) {
      rate = modulation.meanRate().orElse(Double.NaN);
    } else if (!gap.dependsOnState()) {
      rate = 1 / gap.fixedMean();
    }
    return new Inflow(
        name,
        network.jobClass(customers),
        gap.orDefinedAt(source.place()),
        modulation,
        arrivals.batches(),
        rate * Inflow.meanSize(arrivals.batches()),
        router.hops(name, null, source.routes(), customers));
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
    return Objects.requireNonNull(bufferIndex.get(new ClassVisit(station, customers)));
  }

  private String unique(String name) {
    int uses = namesTaken.merge(name, 1, Integer::sum);
    return uses == 1 ? name : name + "." + uses;
  }
}
