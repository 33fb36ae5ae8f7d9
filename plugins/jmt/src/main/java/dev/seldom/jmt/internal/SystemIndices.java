package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import dev.seldom.jmt.internal.Simulation.Visit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The indices that count completions: an open class's on leaving the network, and a closed one's on
 * leaving its reference station. A class is empty for all classes.
 */
record SystemIndices(
    Simulation simulation, JsimTraffic traffic, Naming naming, Stopovers stopovers, WhatIf whatIf) {
  static final String TOTAL = "total";

  /** Completions, as the departures of one class or all from a place. */
  private record Completions(String place, String customers) {}

  String number(String customers) {
    List<Region> queued =
        traffic.regions().stream()
            .filter(region -> !own(customers).stream().allMatch(region::drops))
            .toList();
    if (!hasForks() && (queued.isEmpty() || own(customers).equals(own("")))) {
      return Naming.average(
          naming.count(TOTAL, customers)
              + queued.stream()
                  .map(region -> " + " + Naming.term(region.name() + ".waiting"))
                  .collect(Collectors.joining()));
    } else if (chain(customers).equals(own(customers)) && !traffic.loses()) {
      if (own(customers).stream().allMatch(simulation::isClosed)) {
        return Naming.average(population(customers));
      } else if (own(customers).stream().noneMatch(simulation::isClosed)) {
        return ratio(responseTime(customers), naming.perDeparture("1", TOTAL, customers));
      }
    }
    throw new NoEqual("those who are forked or wait outside a region cannot be counted here");
  }

  String throughput(String customers) {
    if (!customers.isEmpty() && !simulation.isClosed(customers)) {
      requireJoined();
      return naming.ask("throughput", TOTAL, customers);
    }
    Completions done = completions(own(customers), customers);
    return naming.ask("throughput", done.place(), done.customers());
  }

  String responseTime(String customers) {
    Completions done = completions(own(customers), customers);
    if (done.place().equals(TOTAL)) {
      return naming.ask("mean-response-time", TOTAL, customers);
    } else if (!ends(chain(customers)).equals(ends(own(customers)))) {
      throw new NoEqual("other classes of its chain complete cycles too");
    }
    boolean allAtStations = !hasForks() && traffic.regions().isEmpty();
    String number =
        allAtStations && chain(customers).equals(own(customers))
            ? naming.count(TOTAL, customers)
            : population(customers);
    return naming.perDeparture(number, done.place(), done.customers());
  }

  /** JMT divides even one class's throughput by the response time of all. */
  String power(String customers) {
    return ratio(throughput(customers), responseTime(""));
  }

  String dropRate(String customers) {
    if (hasForks() && traffic.loses()) {
      throw new NoEqual("JMT does not count a customer whose task is dropped");
    }
    return naming.ask("loss-rate", TOTAL, customers);
  }

  /** The time at a place for each completion of the class's whole chain. */
  String residenceTime(String number, String customers) {
    if (traffic.loses()) {
      // The time per customer who enters and per customer who leaves would differ.
      throw new NoEqual("the network loses customers");
    }
    Completions done = completions(chain(customers), customers);
    return naming.perDeparture(number, done.place(), done.customers());
  }

  /** The time in the network of those who leave by a sink that has a station. */
  String timeToSink(JsimNode sink, String customers) {
    requireJoined();
    List<Visit> exits = traffic.exits(traffic.ofCustomers());
    Set<String> here =
        classesOf(
            exits.stream()
                .filter(
                    exit -> exit.node().equals(sink) && own(customers).contains(exit.customers()))
                .toList());
    if (here.isEmpty()) {
      throw new NoEqual("no such customer comes there");
    } else if (exits.stream()
        .anyMatch(exit -> here.contains(exit.customers()) && !exit.node().equals(sink))) {
      throw new NoEqual("its customers leave by other sinks too");
    }
    return naming.ask("mean-response-time", TOTAL, selection(here, classesOf(exits), customers));
  }

  /** The number of customers between the only fork and its join, or their time there. */
  String forkJoin(JsimNode fork, String customers, boolean time) {
    requireJoined();
    List<Visit> whole =
        traffic.ofCustomers().stream()
            .filter(visit -> own(customers).contains(visit.customers()))
            .toList();
    if (simulation.nodes(Role.FORK).equals(List.of(fork))
        && chain(customers).equals(own(customers))
        && traffic.regions().isEmpty()
        && !traffic.loses()) {
      if (own(customers).stream().noneMatch(simulation::isClosed)
          && whole.stream().allMatch(this::forksAtOnceOrLeaves)) {
        return time ? responseTime(customers) : number(customers);
      } else if (own(customers).stream().allMatch(simulation::isClosed)
          && traffic.ofTasks().stream().noneMatch(whole::contains)) {
        String inside =
            population(customers)
                + whole.stream()
                    .filter(visit -> stopovers.isStation(visit.node()))
                    .map(
                        visit ->
                            " - " + naming.count(Naming.plain(visit.node()), visit.customers()))
                    .sorted()
                    .collect(Collectors.joining());
        if (!time) {
          return Naming.average(inside);
        }
        stopovers.add(fork);
        return naming.perDeparture(inside, Naming.plain(fork), customers);
      }
    }
    throw new NoEqual(
        "the time between fork and join cannot be told from the rest of this network");
  }

  private boolean forksAtOnceOrLeaves(Visit visit) {
    return switch (visit.node().role()) {
      case SOURCE, FORK ->
          traffic.route(visit).keySet().stream()
              .allMatch(way -> !way.tasks().isEmpty() || hasOnly(way.stations(), Role.FORK));
      case JOIN, SINK ->
          traffic.route(visit).keySet().stream()
              .allMatch(
                  way ->
                      way.stations().isEmpty()
                          || (way.tasks().isEmpty() && hasOnly(way.stations(), Role.SINK)));
      default -> false;
    };
  }

  private static boolean hasOnly(List<JsimNode> nodes, Role role) {
    return nodes.size() == 1 && nodes.get(0).role() == role;
  }

  private Completions completions(Set<String> classes, String asked) {
    requireJoined();
    List<Visit> ends = ends(classes);
    List<String> places =
        ends.stream()
            .map(end -> simulation.isClosed(end.customers()) ? Naming.plain(end.node()) : TOTAL)
            .distinct()
            .toList();
    if (places.isEmpty()) {
      throw new NoEqual("no customer leaves or completes a cycle in that class");
    } else if (places.size() > 1) {
      throw new NoEqual("its classes have different reference stations; ask for each class");
    }
    Set<String> departing =
        simulation.isClosed(ends.get(0).customers())
            ? Set.copyOf(traffic.classes(ends.get(0).node()))
            : classesOf(traffic.exits(traffic.ofCustomers()));
    return new Completions(places.get(0), selection(classesOf(ends), departing, asked));
  }

  /** The visits with which customers of these classes complete. */
  private List<Visit> ends(Set<String> classes) {
    simulation.nodes().stream()
        .filter(
            node -> classes.stream().anyMatch(name -> simulation.endsCycle(new Visit(node, name))))
        .forEach(stopovers::add);
    List<Visit> ends = new ArrayList<>(traffic.exits(traffic.ofCustomers()));
    ends.removeIf(exit -> simulation.isClosed(exit.customers()));
    traffic.ofCustomers().stream().filter(simulation::endsCycle).forEach(ends::add);
    ends.removeIf(end -> !classes.contains(end.customers()));
    if (traffic.ofTasks().stream()
        .anyMatch(visit -> ends.contains(visit) && simulation.endsCycle(visit))) {
      throw new NoEqual("tasks pass the reference station");
    }
    return ends;
  }

  /** A question counts one class or all of them. */
  private static String selection(Set<String> wanted, Set<String> departing, String asked) {
    if (wanted.equals(departing) && !wanted.equals(Set.of(asked))) {
      return "";
    } else if (wanted.size() > 1) {
      throw new NoEqual("it counts several classes but not all");
    }
    return wanted.iterator().next();
  }

  private void requireJoined() {
    if (!traffic.exits(traffic.ofTasks()).isEmpty()) {
      throw new NoEqual("tasks leave the network without a join");
    }
  }

  /** The customers of a closed chain keep their number, wherever they are. */
  private String population(String customers) {
    if (traffic.loses()) {
      throw new NoEqual("the network loses customers");
    }
    return simulation.classes().stream()
        .filter(chain(customers)::contains)
        .filter(simulation::isClosed)
        .map(whatIf::population)
        .collect(Collectors.joining(" + "));
  }

  private boolean hasForks() {
    return !traffic.ofTasks().isEmpty();
  }

  private Set<String> own(String customers) {
    return customers.isEmpty() ? Set.copyOf(simulation.classes()) : Set.of(customers);
  }

  private Set<String> chain(String customers) {
    return customers.isEmpty() ? own("") : traffic.chain(customers);
  }

  private static Set<String> classesOf(Collection<Visit> visits) {
    return visits.stream().map(Visit::customers).collect(Collectors.toSet());
  }

  private static String ratio(String over, String under) {
    return "{ratio: [" + over + ", " + under + "]}";
  }
}
