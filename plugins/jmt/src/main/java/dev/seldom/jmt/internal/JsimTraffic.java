package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.Routing.Branch;
import dev.seldom.jmt.internal.Simulation.Visit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where each class can go. JMT holds settings for every class at every node, used or not. */
final class JsimTraffic {
  private final Simulation simulation;
  private final List<Visit> streams = new ArrayList<>();
  private final Map<Visit, Map<Branch, Double>> routes = new LinkedHashMap<>();

  JsimTraffic(Simulation simulation) {
    this.simulation = simulation;
    for (JsimNode source : simulation.nodes(JsimNode.Role.SOURCE)) {
      Features.check(source);
      simulation.classes().stream()
          .map(customers -> new Visit(source, customers))
          .filter(visit -> !simulation.isClosed(visit.customers()) && !Laws.isAbsent(gap(visit)))
          .forEach(streams::add);
    }
    simulation.nodes(JsimNode.Role.STATION).forEach(Features::check);
    simulation.nodes(JsimNode.Role.JUNCTION).forEach(JsimTraffic::checkJunction);
    explore();
    checkWays();
  }

  /** Each source with each class that it generates. */
  List<Visit> streams() {
    return streams;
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
    return new Queue(
        station,
        simulation.classes().stream()
            .filter(name -> routes.containsKey(new Visit(station, name)))
            .toList(),
        simulation);
  }

  /** The ways on from a stream or a station, with their probabilities. */
  Map<Branch, Double> route(Visit visit) {
    return routes.getOrDefault(visit, Map.of());
  }

  private static void checkJunction(JsimNode junction) {
    Features.check(junction);
    if (junction.input().get("size").number() >= 0) {
      throw junction
          .input()
          .unsupported("a capacity at '" + junction.name() + "'", "Make it infinite");
    }
  }

  private void explore() {
    Routing routing = new Routing(simulation);
    Deque<Visit> pending = new ArrayDeque<>(streams);
    pending.addAll(simulation.initial().keySet());
    while (!pending.isEmpty()) {
      Visit visit = pending.remove();
      if (routes.putIfAbsent(visit, routing.from(visit)) == null) {
        for (Branch way : route(visit).keySet()) {
          way.stations().forEach(station -> pending.add(new Visit(station, way.customers())));
        }
      }
    }
  }

  /** Refuses the ways on which JMT does what a route in a model file does not. */
  private void checkWays() {
    Set<Visit> rotas = new HashSet<>();
    for (Map.Entry<Visit, Map<Branch, Double>> route : routes.entrySet()) {
      JsimNode from = route.getKey().node();
      for (Branch way : route.getValue().keySet()) {
        Visit chooser = way.chooser();
        if (chooser != null && way.rule().equals("round-robin") && !rotas.add(chooser)) {
          throw chooser
              .node()
              .router()
              .unsupported(
                  "round-robin routing at '"
                      + chooser.node().name()
                      + "' of customers from several places",
                  "Let one source or station feed it, or choose another routing");
        } else if (from.role() == JsimNode.Role.SOURCE && way.stations().isEmpty()) {
          throw from.router()
              .unsupported(
                  "a way from '" + from.name() + "' to a sink that passes no station",
                  "Remove it, and lower the arrival rate instead");
        } else if (from.role() == JsimNode.Role.SOURCE || !way.direct()) {
          way.stations().forEach(this::refuseBlocking);
        }
      }
    }
  }

  /** In JMT the blocked customers would pile up in the source or the junction, without limit. */
  private void refuseBlocking(JsimNode station) {
    if (queue(station).blocks()) {
      throw station
          .input()
          .unsupported(
              "BAS blocking of a source, router or class switch by '" + station.name() + "'",
              "Choose Drop there, or put a queue directly before it");
    }
  }
}
