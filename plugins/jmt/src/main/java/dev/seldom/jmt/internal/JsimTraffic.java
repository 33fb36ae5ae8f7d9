package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import dev.seldom.jmt.internal.Routing.Branch;
import dev.seldom.jmt.internal.Simulation.Visit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Where each class can go. JMT holds settings for every class at every node, used or not. */
final class JsimTraffic {
  private static final int DEEPEST_FORK = 8;

  /**
   * A customer or a task that is about to leave a node.
   *
   * @param forkedAs the class in which it came to each fork that it is within, outermost first
   */
  private record Position(Visit visit, List<String> forkedAs) {}

  private final Simulation simulation;
  private final Stopovers stopovers;
  private final Routing routing;
  private final List<Region> regions;
  private final List<Visit> streams = new ArrayList<>();
  private final Map<Visit, String> initial = new LinkedHashMap<>();
  private final Map<Visit, Map<Branch, Double>> routes = new LinkedHashMap<>();
  private final Set<Position> positions = new HashSet<>();
  private final Map<String, Set<String>> chains = new HashMap<>();

  /** The initial numbers are expressions. */
  JsimTraffic(Simulation simulation, Stopovers stopovers, Map<Visit, String> start) {
    this.simulation = simulation;
    this.stopovers = stopovers;
    routing = new Routing(simulation, stopovers);
    regions =
        simulation.element().children("blockingRegion").stream()
            .map(region -> Region.of(region, simulation))
            .toList();
    for (JsimNode source : simulation.nodes(Role.SOURCE)) {
      simulation.classes().stream()
          .map(customers -> new Visit(source, customers))
          .filter(visit -> !simulation.isClosed(visit.customers()) && !Laws.isAbsent(gap(visit)))
          .forEach(streams::add);
    }
    simulation.nodes().forEach(JsimTraffic::check);
    regions.forEach(this::markBorder);
    start.forEach(this::place);
    explore();
    checkWays();
  }

  /** Each source with each class that it generates. */
  List<Visit> streams() {
    return streams;
  }

  List<Region> regions() {
    return regions;
  }

  /** Expressions for the numbers of customers at the start. */
  Map<Visit, String> initial() {
    return initial;
  }

  /** The strategy for the time between a stream's arrivals. */
  static Element gap(Visit stream) {
    return stream
        .node()
        .input()
        .get("ServiceStrategy", "ServerStrategy")
        .forClass(stream.customers());
  }

  Queue queue(JsimNode station) {
    return new Queue(station, classes(station), simulation);
  }

  /** The classes that can leave a source, a station or a join. */
  List<String> classes(JsimNode node) {
    return simulation.classes().stream()
        .filter(name -> routes.containsKey(new Visit(node, name)))
        .toList();
  }

  /** The ways on from a stream, a station or a join, with their probabilities. */
  Map<Branch, Double> route(Visit visit) {
    return routes.getOrDefault(visit, Map.of());
  }

  /** The classes that switching links with this one, itself included. */
  Set<String> chain(String customers) {
    return chains.getOrDefault(customers, Set.of(customers));
  }

  /** The visits of whole customers. */
  List<Visit> ofCustomers() {
    return positions.stream().filter(at -> at.forkedAs().isEmpty()).map(Position::visit).toList();
  }

  List<Visit> ofTasks() {
    return positions.stream().filter(at -> !at.forkedAs().isEmpty()).map(Position::visit).toList();
  }

  /** The node from which, and the class in which, those at these visits can leave the network. */
  List<Visit> exits(Collection<Visit> visits) {
    return visits.stream()
        .flatMap(
            visit ->
                route(visit).keySet().stream()
                    .filter(way -> way.stations().isEmpty())
                    .map(way -> new Visit(visit.node(), way.customers())))
        .toList();
  }

  /** Whether customers who leave this node can be held up by a full station. */
  boolean isBlocked(JsimNode node) {
    return classes(node).stream()
        .flatMap(name -> route(new Visit(node, name)).keySet().stream())
        .flatMap(way -> way.stations().stream())
        .anyMatch(this::blocks);
  }

  /** Whether customers can be dropped or renege. */
  boolean loses() {
    return simulation.nodes(Role.STATION).stream()
            .map(this::queue)
            .anyMatch(queue -> queue.drops() || queue.reneges())
        || regions.stream()
            .anyMatch(region -> simulation.classes().stream().anyMatch(region::drops));
  }

  private boolean blocks(JsimNode node) {
    return node.role() == Role.STATION && queue(node).blocks();
  }

  private static void check(JsimNode node) {
    Features.check(node);
    if ((node.role() == Role.JUNCTION || node.role() == Role.FORK)
        && node.input().get("size").number() >= 0) {
      throw node.input().unsupported("a capacity at '" + node.name() + "'", "Make it infinite");
    }
  }

  /** A route that passed through these junctions would hide that it enters or leaves the region. */
  private void markBorder(Region region) {
    for (JsimNode member : region.nodes()) {
      stopovers.add(member);
      simulation.outputs(member).stream()
          .filter(next -> next.role() == Role.JUNCTION)
          .forEach(stopovers::add);
    }
  }

  /** Those who start at a class switch are put behind it, in the first class that it gives. */
  private void place(Visit visit, String count) {
    stopovers.add(visit.node());
    String customers = routing.classesAfter(visit).keySet().iterator().next();
    link(visit.customers(), customers);
    initial.merge(new Visit(visit.node(), customers), count, (some, more) -> some + " + " + more);
  }

  private void explore() {
    Deque<Position> pending = new ArrayDeque<>();
    Stream.concat(streams.stream(), initial.keySet().stream())
        .forEach(visit -> pending.add(new Position(visit, List.of())));
    while (!pending.isEmpty()) {
      Position from = pending.remove();
      if (positions.add(from)) {
        for (Branch way : routes.computeIfAbsent(from.visit(), routing::from).keySet()) {
          link(from.visit().customers(), way.customers());
          next(from, way).forEach(pending::push);
        }
      }
    }
  }

  private List<Position> next(Position from, Branch way) {
    List<String> forks = from.forkedAs();
    if (way.tasks().isEmpty()) {
      return way.stations().stream()
          .map(
              node ->
                  node.role() == Role.JOIN && !forks.isEmpty()
                      ? new Position(
                          new Visit(node, forks.get(forks.size() - 1)),
                          forks.subList(0, forks.size() - 1))
                      : new Position(new Visit(node, way.customers()), forks))
          .toList();
    } else if (forks.size() == DEEPEST_FORK) {
      throw from.visit()
          .node()
          .element()
          .unsupported(
              "forking more than "
                  + DEEPEST_FORK
                  + " deep, or again and again, after '"
                  + from.visit().node().name()
                  + "'",
              "Join the tasks before they come back to their fork");
    }
    List<String> within = Stream.concat(forks.stream(), Stream.of(way.customers())).toList();
    way.tasks().forEach(tasks -> link(way.customers(), tasks.customers()));
    return way.tasks().stream()
        .map(tasks -> new Position(new Visit(tasks.station(), tasks.customers()), within))
        .toList();
  }

  private void link(String one, String other) {
    if (!chain(one).contains(other)) {
      Set<String> both = new HashSet<>(chain(one));
      both.addAll(chain(other));
      both.forEach(member -> chains.put(member, both));
    }
  }

  /** Finds the ways on which JMT does what a route in a model file does not. */
  private void checkWays() {
    Set<Visit> rotas = new HashSet<>();
    for (Map.Entry<Visit, Map<Branch, Double>> route : routes.entrySet()) {
      JsimNode from = route.getKey().node();
      for (Branch way : route.getValue().keySet()) {
        Visit chooser = way.chooser();
        if (chooser != null && way.rule().equals("round-robin") && !rotas.add(chooser)) {
          // Those from several places share one turn.
          stopovers.add(chooser.node());
        }
        if (from.role() == Role.SOURCE
            && way.stations().stream().allMatch(next -> next.role() == Role.JOIN)) {
          // What a source's route leaves over would count as lost.
          stopovers.add(from);
        }
        way.stations().stream()
            .filter(this::blocks)
            .forEach(station -> checkBlocking(from, way, station));
      }
    }
  }

  /** Whether a way goes to the shortest of some queues, and would not see all who wait there. */
  boolean overlooksCustomers(Branch way) {
    Visit chooser = way.chooser();
    return chooser != null
        && way.rule().equals("shortest-queue")
        && way.stations().stream().anyMatch(station -> canWaitOutside(chooser.node(), station));
  }

  /** Whether any way does. */
  boolean overlooksCustomers() {
    return routes.values().stream()
        .flatMap(ways -> ways.keySet().stream())
        .anyMatch(this::overlooksCustomers);
  }

  /**
   * JMT's shortest queue does not see those outside a full station. There are none when its only
   * feeder is free to choose, if that has one server and is blocked by it.
   */
  private boolean canWaitOutside(JsimNode chooser, JsimNode station) {
    boolean single = chooser.role() != Role.STATION || queue(chooser).servers().equals("1");
    boolean only =
        simulation.nodes().stream()
            .allMatch(node -> node.equals(chooser) || !simulation.outputs(node).contains(station));
    return queue(station).waitingRoom().isPresent() && !(blocks(station) && single && only);
  }

  /** Blocked customers queue in the junction before the station. A blocked source would pause. */
  private void checkBlocking(JsimNode from, Branch way, JsimNode station) {
    if (!way.direct() && way.tasks().isEmpty()) {
      simulation.nodes(Role.JUNCTION).stream()
          .filter(junction -> simulation.outputs(junction).contains(station))
          .forEach(stopovers::add);
    } else if (!way.tasks().isEmpty() || from.role() == Role.SOURCE || from.role() == Role.JOIN) {
      throw station
          .input()
          .unsupported(
              "BAS blocking of a source, fork or join by '" + station.name() + "'",
              "Choose Drop there, or put a queue directly before it");
    }
  }
}
