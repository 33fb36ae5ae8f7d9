package dev.seldom.jmt.internal;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of a JMT model, by name. */
final class Simulation {
  private static final Set<String> TAGS =
      Set.of("userClass", "node", "measure", "connection", "preload", "blockingRegion");

  private final Element sim;
  private final Optional<Element> whatIf;
  private final Map<String, Element> classes = new LinkedHashMap<>();
  private final Map<String, JsimNode> nodes = new LinkedHashMap<>();
  private final Map<JsimNode, List<JsimNode>> outputs = new HashMap<>();
  private final Map<Visit, Double> initial = new LinkedHashMap<>();

  /** A class at a node. */
  record Visit(JsimNode node, String customers) {}

  Simulation(Element root) {
    sim = simOf(root);
    whatIf =
        root.children("jmodel").stream()
            .flatMap(diagram -> diagram.children("parametric").stream())
            .filter(analysis -> analysis.attribute("enabled").equals("true"))
            .findFirst();
    for (Element element : sim.children("node")) {
      requireNew(nodes.put(element.name(), JsimNode.of(element)), element);
    }
    for (Element element : sim.children("userClass")) {
      requireNew(classes.put(element.name(), element), element);
    }
    refuseOtherFeatures();
    for (Element link : sim.children("connection")) {
      outputs
          .computeIfAbsent(node(link.attribute("source"), link), key -> new ArrayList<>())
          .add(node(link.attribute("target"), link));
    }
    sim.children("preload").forEach(this::preload);
    classes.values().stream().filter(element -> isClosed(element.name())).forEach(this::populate);
    if (classes.isEmpty() || nodes(JsimNode.Role.STATION).isEmpty()) {
      throw sim.damaged("the model has no class, or no queue or delay");
    }
  }

  Element element() {
    return sim;
  }

  /** The range of values for which JMT is set to run it. */
  Optional<Element> whatIf() {
    return whatIf;
  }

  /** Whether a node, a class or a region bears this name. */
  boolean usesName(String name) {
    return sim.children().stream()
        .anyMatch(part -> !part.tag().equals("measure") && part.name().strip().equals(name));
  }

  List<String> classes() {
    return List.copyOf(classes.keySet());
  }

  /** The class with this name, to which an element refers. */
  Element userClass(String name, Element from) {
    Element found = classes.get(name);
    if (found == null) {
      throw from.damaged("there is no class '" + name + "'");
    }
    return found;
  }

  boolean isClosed(String customers) {
    return userClass(customers, sim).attribute("type").equals("closed");
  }

  double priority(String customers) {
    return userClass(customers, sim).number("priority");
  }

  /** The number of customers with which a closed class starts. */
  double population(String customers) {
    return userClass(customers, sim).number("customers");
  }

  /** Whether a closed class's cycles are counted at this node. */
  boolean endsCycle(Visit visit) {
    return isClosed(visit.customers())
        && userClass(visit.customers(), sim)
            .attribute("referenceSource")
            .equals(visit.node().name());
  }

  List<JsimNode> nodes() {
    return List.copyOf(nodes.values());
  }

  /** The station at which a closed class's cycles are counted. */
  JsimNode reference(String customers) {
    Element userClass = userClass(customers, sim);
    return node(userClass.attribute("referenceSource"), userClass);
  }

  List<JsimNode> nodes(JsimNode.Role role) {
    return nodes.values().stream().filter(node -> node.role() == role).toList();
  }

  /** The node with this name, to which an element refers. */
  JsimNode node(String name, Element from) {
    JsimNode found = nodes.get(name);
    if (found == null) {
      throw from.damaged("there is no node '" + name + "'");
    }
    return found;
  }

  /** The nodes that it is connected to, in the file's order. */
  List<JsimNode> outputs(JsimNode node) {
    return outputs.getOrDefault(node, List.of());
  }

  /** The numbers of customers at the start, where there are any. */
  Map<Visit, Double> initial() {
    return initial;
  }

  private static Element simOf(Element root) {
    return (root.tag().equals("sim") ? List.of(root) : root.children("sim"))
        .stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                            "there is no <sim> element",
                            "Give a file saved by JSIMgraph or JSIMwiz")
                        .at(root.place()));
  }

  private static void requireNew(@Nullable Object earlier, Element element) {
    if (earlier != null || element.name().isBlank()) {
      throw element.damaged("the name '" + element.name() + "' is empty or is used twice");
    }
  }

  private void refuseOtherFeatures() {
    for (Element child : sim.children()) {
      if (!TAGS.contains(child.tag())) {
        throw child.unsupported("<" + child.tag() + ">", "Turn that feature off in JMT");
      }
    }
  }

  private void preload(Element preload) {
    for (Element station : preload.children("stationPopulations")) {
      for (Element count : station.children("classPopulation")) {
        place(
            node(station.attribute("stationName"), station),
            userClass(count.attribute("refClass"), count).name(),
            count.number("population"));
      }
    }
  }

  /** A closed class that is not preloaded starts at its reference station. */
  private void populate(Element userClass) {
    double wanted = userClass.number("customers");
    double placed =
        initial.entrySet().stream()
            .filter(entry -> entry.getKey().customers().equals(userClass.name()))
            .mapToDouble(Map.Entry::getValue)
            .sum();
    if (placed == 0 && wanted != 0) {
      place(reference(userClass.name()), userClass.name(), wanted);
    } else if (placed != wanted) {
      throw userClass.damaged(
          "class '"
              + userClass.name()
              + "' has "
              + Expr.of(wanted)
              + " customers, but "
              + Expr.of(placed)
              + " are placed at the start");
    }
  }

  private void place(JsimNode node, String customers, double count) {
    if (count != 0) {
      if (node.role() == JsimNode.Role.SOURCE || node.role() == JsimNode.Role.SINK) {
        throw node.element()
            .unsupported(
                "starting customers at '" + node.name() + "'", "Start them at a queue or a delay");
      }
      initial.merge(new Visit(node, customers), count, Double::sum);
    }
  }
}
