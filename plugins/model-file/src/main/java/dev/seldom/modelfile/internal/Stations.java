package dev.seldom.modelfile.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Variable;
import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.networks.Arrivals;
import dev.seldom.networks.CustomerClass;
import dev.seldom.networks.Discipline;
import dev.seldom.networks.Measures;
import dev.seldom.networks.Network;
import dev.seldom.networks.Station;
import dev.seldom.networks.Timing;
import dev.seldom.networks.WhenFull;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code classes}, {@code stations} and {@code sources} sections. They are read in two passes,
 * since a rate or a route may name a station or a variable that comes later.
 */
final class Stations {
  static final String TOTAL = "total";
  static final List<String> KEYS =
      List.of(
          "arrivals",
          "service",
          "patience",
          "route",
          "initial",
          "servers",
          "capacity",
          "when-full",
          "discipline",
          "breakdowns",
          "classes");
  static final List<String> BY_CLASS_KEYS =
      List.of("arrivals", "service", "patience", "route", "initial");
  static final List<String> CLASS_KEYS = List.of("priority");
  static final List<String> SOURCE_KEYS = List.of("arrivals", "route", "class");
  static final List<String> BREAKDOWN_KEYS = List.of("uptime", "repair");
  static final Map<String, WhenFull> WHEN_FULL =
      Map.of(
          "drop",
          WhenFull.DROP,
          "block",
          WhenFull.BLOCK,
          "retry",
          WhenFull.RETRY,
          "hold",
          WhenFull.HOLD);
  static final Map<String, Discipline> DISCIPLINES =
      Map.ofEntries(
          Map.entry("first-come", Discipline.FIRST_COME),
          Map.entry("fcfs", Discipline.FIRST_COME),
          Map.entry("fifo", Discipline.FIRST_COME),
          Map.entry("last-come", Discipline.LAST_COME),
          Map.entry("lcfs", Discipline.LAST_COME),
          Map.entry("lifo", Discipline.LAST_COME),
          Map.entry("random-order", Discipline.RANDOM_ORDER),
          Map.entry("random", Discipline.RANDOM_ORDER),
          Map.entry("siro", Discipline.RANDOM_ORDER),
          Map.entry("processor-sharing", Discipline.PROCESSOR_SHARING),
          Map.entry("ps", Discipline.PROCESSOR_SHARING),
          Map.entry("priority", Discipline.PRIORITY),
          Map.entry("preemptive-priority", Discipline.PREEMPTIVE_PRIORITY));

  private final Field root;
  private final Network network;
  private final Scope scope;
  private final Times times;
  private final Directory<Station> stations = new Directory<>("station");
  private final Directory<CustomerClass> classes = new Directory<>("class");
  private final Routes routes;
  private final Joins joins;
  private final Regions regions;
  private final ArrivalStreams streams;

  Stations(Field root, Network network, Scope scope, Times times) {
    this.root = root;
    this.network = network;
    this.scope = scope;
    this.times = times;
    joins = new Joins(root, network, scope);
    regions = new Regions(root, network, scope, stations, classes);
    routes = new Routes(scope, stations, joins.directory(), classes);
    streams = new ArrivalStreams(scope, times);
  }

  /** The first pass: the classes, and each station with its names and all that is constant. */
  void declare() {
    root.find("classes").ifPresent(this::declareClasses);
    for (Field field : root.entriesOf("stations")) {
      Station station = network.station(field.allow(KEYS).key()).definedAt(field.place());
      stations.add(field.key(), station);
      setConstants(field, station);
      defineNames(field, station);
    }
    if (!isEmpty()) {
      defineTotals(root.get("stations"));
    }
    joins.declare(stations);
    regions.declare();
  }

  /** The second pass: times and routes. */
  void describe() {
    for (Field field : root.entriesOf("stations")) {
      Station station = stations.byKey(field);
      setVariables(field, station);
      field.find("service").ifPresent(time -> station.service(timing(time)));
      field.find("patience").ifPresent(time -> station.patience(timing(time)));
      field.find("route").ifPresent(route -> routes.read(route, station::route));
      field.itemsOf("arrivals").forEach(stream -> station.arrivals(arrivals(stream)));
      field.entriesOf("classes").forEach(own -> describeClass(own, station));
      field
          .find("breakdowns")
          .map(breakdowns -> breakdowns.allow(BREAKDOWN_KEYS))
          .ifPresent(b -> station.breakdowns(timing(b.get("uptime")), timing(b.get("repair"))));
    }
    root.entriesOf("sources").forEach(this::describeSource);
    joins.describe(routes, classes);
  }

  boolean isEmpty() {
    return stations.all().isEmpty();
  }

  Regions regions() {
    return regions;
  }

  List<Variable> populations() {
    return stations.all().stream().map(Station::population).toList();
  }

  /** The measures of the station that a field names, or of the whole network. */
  Measures measures(Field where, Optional<Field> customers) {
    boolean whole = !isEmpty() && where.text().equals(TOTAL);
    Measures measures = whole ? network.measures() : stations.byValue(where).measures();
    return customers.map(classes::byValue).map(measures::of).orElse(measures);
  }

  private void declareClasses(Field section) {
    for (Field field : section.isMapping() ? section.entries() : section.items()) {
      String name = section.isMapping() ? field.key() : field.text();
      int priority =
          section.isMapping()
              ? field.allow(CLASS_KEYS).find("priority").map(scope::whole).orElse(0)
              : 0;
      classes.add(name, field.blame(() -> network.customerClass(name, priority)));
    }
  }

  private void setConstants(Field field, Station station) {
    field
        .find("servers")
        .filter(scope::isConstant)
        .ifPresent(count -> station.servers(scope.limit(count, 1)));
    field
        .find("capacity")
        .filter(scope::isConstant)
        .ifPresent(count -> station.capacity(scope.limit(count, 0)));
    field.find("when-full").ifPresent(rule -> station.whenFull(Scope.choose(rule, WHEN_FULL)));
    field.find("discipline").ifPresent(rule -> station.discipline(Scope.choose(rule, DISCIPLINES)));
    field.find("initial").ifPresent(count -> station.initial(scope.count(oneForAll(count), 0)));
    for (Field own : field.entriesOf("classes")) {
      CustomerClass customers = classes.byKey(own);
      own.allow(BY_CLASS_KEYS)
          .find("initial")
          .ifPresent(count -> station.initial(customers, scope.count(count, 0)));
    }
  }

  private void setVariables(Field field, Station station) {
    field
        .find("servers")
        .filter(count -> !scope.isConstant(count))
        .ifPresent(count -> setServers(count, station));
    field
        .find("capacity")
        .filter(count -> !scope.isConstant(count))
        .ifPresent(count -> station.capacity(scope.expression(count)));
  }

  /** The station would lay a fault at its own line. */
  private void setServers(Field count, Station station) {
    Expr servers = scope.expression(count);
    try {
      station.servers(servers);
    } catch (InputException fault) {
      throw count.error(fault.problem(), fault.remedy());
    }
  }

  private void defineNames(Field field, Station station) {
    if (field.key().equals(TOTAL)) {
      throw field.error("'total' is the sum over all stations", "Give the station another name");
    }
    scope.define(field, field.key(), station.population());
    if (field.has("breakdowns")) {
      scope.define(field, field.key() + ".down", station.down());
    }
    for (CustomerClass customers : classes.all()) {
      scope.defineOnDemand(
          field, field.key() + "." + customers.name(), () -> station.population(customers));
    }
  }

  private void defineTotals(Field section) {
    scope.define(section, TOTAL, network.total());
    for (CustomerClass customers : classes.all()) {
      scope.defineOnDemand(section, TOTAL + "." + customers.name(), () -> network.total(customers));
    }
  }

  private void describeClass(Field own, Station station) {
    CustomerClass customers = classes.byKey(own);
    own.find("service").ifPresent(time -> station.service(customers, timing(time)));
    own.find("patience").ifPresent(time -> station.patience(customers, timing(time)));
    own.find("route")
        .ifPresent(route -> routes.read(route, ways -> station.route(customers, ways)));
    own.itemsOf("arrivals").forEach(stream -> station.arrivals(arrivals(stream).of(customers)));
  }

  private void describeSource(Field source) {
    Arrivals any = arrivals(source.allow(SOURCE_KEYS).get("arrivals"));
    Arrivals arrivals = source.find("class").map(classes::byValue).map(any::of).orElse(any);
    routes.read(source.get("route"), ways -> network.source(source.key(), arrivals, ways));
  }

  private Arrivals arrivals(Field stream) {
    return streams.read(oneForAll(stream));
  }

  private Timing timing(Field time) {
    return times.timing(oneForAll(time), List.of());
  }

  /** The field, unless it tries to give a value for each class. */
  private Field oneForAll(Field field) {
    for (Field entry : field.isMapping() ? field.entries() : List.<Field>of()) {
      if (classes.has(entry.key()) && (entry.isMapping() || field.key().equals("initial"))) {
        throw entry.error(
            field.label() + " cannot be given class by class here",
            "In the station, write classes: {" + entry.key() + ": {" + field.key() + ": ...}}");
      }
    }
    return field;
  }
}
