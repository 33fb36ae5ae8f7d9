package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Translates JMT's performance indices into questions. A class is empty for all classes. */
final class Indices {
  private static final String NUMBER = "Number of Customers";
  private static final String ZERO = "{average: 0}";

  private final Simulation simulation;
  private final JsimTraffic traffic;
  private final Naming naming;
  private final Stopovers stopovers;
  private final WhatIf whatIf;
  private final SystemIndices system;

  Indices(
      Simulation simulation,
      JsimTraffic traffic,
      Naming naming,
      Stopovers stopovers,
      WhatIf whatIf) {
    this.simulation = simulation;
    this.traffic = traffic;
    this.naming = naming;
    this.stopovers = stopovers;
    this.whatIf = whatIf;
    system = new SystemIndices(simulation, traffic, naming, stopovers, whatIf);
  }

  /** The name of a measure's question. */
  static String name(Element measure) {
    return measure.name().isBlank() ? measure.attribute("type") : measure.name().strip();
  }

  /** JMT's own names hold the type, but edited ones may not. */
  static String describe(Element measure) {
    String type = measure.attribute("type");
    return "measure '"
        + (name(measure).contains(type) ? "" : type + "' named '")
        + name(measure)
        + "'";
  }

  /** A measure's question, as a flow mapping; throws {@link NoEqual} if there is none. */
  String question(Element measure) {
    String customers = measure.attribute("referenceUserClass");
    if (!customers.isEmpty()) {
      simulation.userClass(customers, measure);
    }
    String index =
        measure
            .attribute("type")
            .replaceFirst("^System | per Sink$", "")
            .replaceFirst("Customer Number|Queue Length", NUMBER);
    String place = measure.attribute("referenceNode");
    if (place.isEmpty()) {
      return ofSystem(index, customers);
    }
    for (Region region : traffic.regions()) {
      if (region.element().name().equals(place)
          && !measure.attribute("nodeType").equals("station")) {
        return ofRegion(index, region, customers);
      }
    }
    JsimNode node = simulation.node(place, measure);
    return switch (node.role()) {
      case STATION -> ofStation(index, node, customers);
      case JUNCTION -> ofJunction(index, node, customers);
      case SINK -> ofSink(index, node, customers);
      case FORK -> ofFork(index, node, customers);
      case SOURCE, JOIN -> {
        if (index.equals("Throughput")
            || (index.equals("Arrival Rate") && node.role() == Role.SOURCE)) {
          yield flow(node, customers);
        }
        throw unknown();
      }
    };
  }

  private String ofSystem(String index, String customers) {
    return switch (index) {
      case NUMBER -> system.number(customers);
      case "Throughput" -> system.throughput(customers);
      case "Response Time" -> system.responseTime(customers);
      case "Drop Rate" -> system.dropRate(customers);
      case "Power" -> system.power(customers);
      default -> throw unknown();
    };
  }

  private String ofStation(String index, JsimNode node, String customers) {
    String station = Naming.plain(node);
    return switch (index) {
      case NUMBER -> Naming.average(naming.count(station, customers));
      case "Throughput" -> naming.ask("throughput", station, customers);
      case "Response Time" -> naming.ask("mean-response-time", visited(node, customers), customers);
      case "Residence Time" -> system.residenceTime(naming.count(station, customers), customers);
      case "Queue Time" -> queueTime(node, customers);
      case "Utilization" -> naming.ask("utilisation", station, customers);
      case "Drop Rate" -> naming.ask("loss-rate", station, customers);
      case "Arrival Rate" -> naming.ask("arrival-rate", station, customers);
      default -> throw unknown();
    };
  }

  private String queueTime(JsimNode node, String customers) {
    String station = visited(node, customers);
    Queue queue = traffic.queue(node);
    OptionalDouble size = queue.waitingRoom();
    if (queue.discipline().equals(Queue.SHARING)) {
      throw new NoEqual("it has no meaning under processor sharing");
    } else if (queue.reneges()) {
      throw new NoEqual("JMT leaves out the time of those who renege");
    } else if (size.isEmpty()) {
      return naming.ask("mean-waiting-time", station, customers);
    } else if (queue.servers().equals("infinite")
        || traffic.isBlocked(node)
        || (!customers.isEmpty() && queue.classes().size() > 1)) {
      throw new NoEqual(
          "the time outside the full queue cannot be left out here, as JMT leaves it out");
    }
    String admitted =
        "min(" + naming.count(station, "") + ", " + whatIf.capacity(node, size.getAsDouble()) + ")";
    return naming.perDeparture(
        "max(0, " + admitted + " - " + whatIf.servers(queue) + ")", station, "");
  }

  private String ofJunction(String index, JsimNode node, String customers) {
    if (index.equals("Throughput")
        || (index.equals("Arrival Rate") && (customers.isEmpty() || !node.switchesClass()))) {
      return flow(node, customers);
    } else if (!List.of(
            NUMBER, "Response Time", "Residence Time", "Queue Time", "Utilization", "Drop Rate")
        .contains(index)) {
      throw unknown();
    } else if (traffic.isBlocked(node)) {
      throw new NoEqual("blocked customers wait there");
    }
    return ZERO;
  }

  private String ofSink(String index, JsimNode sink, String customers) {
    boolean only = simulation.nodes(Role.SINK).size() == 1;
    boolean tasksLeave = !traffic.exits(traffic.ofTasks()).isEmpty();
    if (index.equals("Throughput") || index.equals("Arrival Rate")) {
      return only && !tasksLeave
          ? naming.ask("throughput", SystemIndices.TOTAL, customers)
          : flow(sink, customers);
    } else if (!index.equals("Response Time")) {
      throw unknown();
    } else if (only
        && !tasksLeave
        && traffic.exits(traffic.ofCustomers()).stream()
            .anyMatch(exit -> customers.isEmpty() || exit.customers().equals(customers))) {
      return naming.ask("mean-response-time", SystemIndices.TOTAL, customers);
    }
    stopovers.add(sink);
    return system.timeToSink(sink, customers);
  }

  private String ofFork(String index, JsimNode fork, String customers) {
    return switch (index) {
      case "Arrival Rate" -> flow(fork, customers);
      case "Fork Join Response Time" -> system.forkJoin(fork, customers, true);
      case "Fork Join " + NUMBER -> system.forkJoin(fork, customers, false);
      default -> throw unknown();
    };
  }

  /** JMT's number and times for a region take in those who wait outside. */
  private String ofRegion(String index, Region region, String customers) {
    return switch (index) {
      case NUMBER -> Naming.average(withWaiting(region, customers));
      case "FCR Capacity", "FCR Total Weight", "FCR Memory", "FCR Memory Occupation" ->
          Naming.average(Naming.term(region.name()));
      case "Throughput" -> ask("throughput", region, customers);
      case "Drop Rate" -> ask("loss-rate", region, customers);
      case "Queue Time" ->
          waits(region, customers) ? ask("mean-waiting-time", region, customers) : ZERO;
      case "Response Time" -> ask("mean-response-time", region, customers);
      case "Residence Time" -> system.residenceTime(withWaiting(region, customers), customers);
      default -> throw unknown();
    };
  }

  private String ask(String key, Region region, String customers) {
    boolean others =
        region.nodes().stream()
            .flatMap(node -> traffic.classes(node).stream())
            .anyMatch(name -> !name.equals(customers));
    if (!customers.isEmpty() && others) {
      throw new NoEqual("a region's rates and times are not measured by class");
    }
    return naming.ask(key, region.name(), "");
  }

  private String withWaiting(Region region, String customers) {
    if (customers.isEmpty() || !naming.hasClasses()) {
      return Naming.term(region.name())
          + (waits(region, "") ? " + " + Naming.term(region.name() + ".waiting") : "");
    } else if (waits(region, customers)) {
      throw new NoEqual("those who wait outside a region are not counted by class");
    }
    return region.nodes().stream()
        .map(node -> naming.count(Naming.plain(node), customers))
        .collect(Collectors.joining(" + "));
  }

  private boolean waits(Region region, String customers) {
    return !(customers.isEmpty() ? simulation.classes() : List.of(customers))
        .stream().allMatch(region::drops);
  }

  /** The rate at which customers leave a node that takes no time. */
  private String flow(JsimNode node, String customers) {
    stopovers.add(node);
    return comes(node, customers) ? naming.ask("throughput", Naming.plain(node), customers) : ZERO;
  }

  private String visited(JsimNode node, String customers) {
    if (!comes(node, customers)) {
      throw new NoEqual("no such customer comes there");
    }
    return Naming.plain(node);
  }

  private boolean comes(JsimNode node, String customers) {
    return traffic.classes(node).stream()
        .anyMatch(name -> customers.isEmpty() || name.equals(customers));
  }

  private static NoEqual unknown() {
    return new NoEqual("no question equals it there");
  }
}
