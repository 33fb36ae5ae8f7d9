package dev.seldom.networks;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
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

/** Turns a description into a {@link Layout}, adding the variables that it needs to the model. */
final class Planner {
  private record Visit(Station station, CustomerClass customers) {}

  private final Network network;
  private final Model.Builder model;
  private final Map<Visit, Integer> laneIndex = new HashMap<>();
  private final Map<String, Integer> namesTaken = new HashMap<>();
  private final List<Site> sites = new ArrayList<>();
  private final List<Site> siteByLane = new ArrayList<>();
  private final Router router;

  Planner(Network network, Model.Builder model) {
    this.network = network;
    this.model = model;
    this.router = new Router(model, this::laneOf, this::unique);
  }

  Layout plan(List<Station> stations, List<Source> sources) {
    stations.forEach(Station::population);
    Set<Visit> possible = possibleVisits(stations, sources);
    List<List<Visit>> visits = new ArrayList<>();
    for (Station station : stations) {
      Site site = station.site();
      List<Visit> here = visitsTo(station).filter(possible::contains).toList();
      for (Visit visit : here) {
        laneIndex.put(visit, siteByLane.size());
        siteByLane.add(site);
      }
      sites.add(site);
      visits.add(here);
    }
    List<List<Lane>> lanes = new ArrayList<>();
    for (List<Visit> here : visits) {
      int site = lanes.size();
      lanes.add(here.stream().map(visit -> lane(visit, site, here)).toList());
    }
    return new Layout(
        List.copyOf(sites),
        lanes.stream().flatMap(List::stream).toList(),
        List.copyOf(lanes),
        sources.stream().map(this::inflow).toList());
  }

  private Stream<Visit> visitsTo(Station station) {
    return network.classes().stream().map(customers -> new Visit(station, customers));
  }

  private Set<Visit> possibleVisits(List<Station> stations, List<Source> sources) {
    // Without classes the model's other events may bring customers to any station that serves.
    boolean classless = network.classes().size() == 1;
    Deque<Visit> pending = new ArrayDeque<>();
    for (Visit visit : stations.stream().flatMap(this::visitsTo).toList()) {
      if (visit.station().initialOf(visit.customers()) > 0
          || (classless && visit.station().serviceOf(visit.customers()).isPresent())) {
        pending.add(visit);
      }
    }
    sources.forEach(source -> follow(source.routes(), classOf(source), pending));
    Set<Visit> possible = new HashSet<>();
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      if (possible.add(visit)) {
        follow(visit.station().routesOf(visit.customers()), visit.customers(), pending);
      }
    }
    return possible;
  }

  private void follow(List<Route> routes, CustomerClass customers, Deque<Visit> pending) {
    for (Route route : routes) {
      CustomerClass next = network.own(route.classAfter(customers));
      route.stations().forEach(station -> pending.add(new Visit(station, next)));
    }
  }

  private Lane lane(Visit visit, int siteIndex, List<Visit> here) {
    Station station = visit.station();
    CustomerClass customers = visit.customers();
    Site site = sites.get(siteIndex);
    boolean mixed = here.size() > 1;
    String name = mixed ? station.name() + "." + customers.name() : station.name();
    List<Hop> hops = router.hops(station.name(), station, station.routesOf(customers), customers);
    int most = Math.min(site.servers(), site.capacity());
    return new Lane(
        laneOf(station, customers),
        name,
        siteIndex,
        customers,
        service(visit, site),
        hops,
        mixed || station.counts(customers) ? station.population(customers) : site.population(),
        canBeBlocked(site, hops) ? model.variable(name + ".blocked", 0, 0, most) : null,
        mixed && !countsTellWhoIsServed(site, here)
            ? model.variable(name + ".serving", servedAtStart(visit, site, here), 0, most)
            : null);
  }

  private Timing service(Visit visit, Site site) {
    String whom = network.classes().size() > 1 ? " for '" + visit.customers().name() + "'" : "";
    Timing time =
        visit
            .station()
            .serviceOf(visit.customers())
            .orElseThrow(() -> visit.station().fault("has no service time" + whom, "Give it one"));
    return time.place().isEmpty() ? time.definedAt(site.place()) : time;
  }

  private boolean canBeBlocked(Site site, List<Hop> hops) {
    return hops.stream()
        .filter(hop -> !hop.exits())
        .map(hop -> siteByLane.get(hop.lane()))
        .anyMatch(next -> !next.equals(site) && next.applies(WhenFull.BLOCK));
  }

  private static boolean countsTellWhoIsServed(Site site, List<Visit> here) {
    long priorities = here.stream().map(visit -> visit.customers().priority()).distinct().count();
    return site.neverQueues()
        || site.isShared()
        || (site.discipline() == Discipline.PREEMPTIVE_PRIORITY && priorities == here.size());
  }

  private static int servedAtStart(Visit visit, Site site, List<Visit> here) {
    List<Visit> order = new ArrayList<>(here);
    if (site.discipline().usesPriorities()) {
      order.sort(Comparator.comparing((Visit other) -> other.customers().priority()).reversed());
    }
    int ahead =
        order.subList(0, order.indexOf(visit)).stream()
            .mapToInt(other -> other.station().initialOf(other.customers()))
            .sum();
    return Math.min(
        visit.station().initialOf(visit.customers()), Math.max(0, site.servers() - ahead));
  }

  private Inflow inflow(Source source) {
    Arrivals arrivals = source.arrivals();
    CustomerClass customers = classOf(source);
    String name =
        unique(source.name() + (network.classes().size() > 1 ? "." + customers.name() : ""));
    Modulation modulation = arrivals.modulation();
    Timing gap = modulation == null ? arrivals.gap() : modulation.addTo(model, name);
    double rate = Double.NaN;
    if (modulation != null) {
      rate = modulation.meanRate().orElse(Double.NaN);
    } else if (!gap.dependsOnState()) {
      rate = 1 / gap.fixedMean();
    }
    return new Inflow(
        name,
        customers,
        gap.place().isEmpty() ? gap.definedAt(source.place()) : gap,
        modulation,
        arrivals.batches(),
        rate * Inflow.meanSize(arrivals.batches()),
        router.hops(name, null, source.routes(), customers));
  }

  private CustomerClass classOf(Source source) {
    CustomerClass given = source.arrivals().customers();
    if (given == null && network.classes().size() > 1) {
      throw new InputException(
              "the arrivals at '" + source.name() + "' have no class", "Say which class arrives")
          .at(source.place());
    }
    return given == null ? network.classes().get(0) : network.own(given);
  }

  private int laneOf(Station station, CustomerClass customers) {
    return Objects.requireNonNull(laneIndex.get(new Visit(station, customers)));
  }

  private String unique(String name) {
    int uses = namesTaken.merge(name, 1, Integer::sum);
    return uses == 1 ? name : name + "." + uses;
  }
}
