package dev.seldom.jmt.internal;

import dev.seldom.model.InputException;
import java.util.List;
import java.util.Map;

/** Translates JMT's performance indices into questions. */
final class Indices {
  private static final String TOTAL = "total";
  private static final String CUSTOMERS = "Number of Customers";
  private static final String THROUGHPUT = "Throughput";
  private static final String RESPONSE = "Response Time";
  private static final Map<String, String> KEYS =
      Map.of(
          THROUGHPUT,
          "throughput",
          RESPONSE,
          "mean-response-time",
          "Queue Time",
          "mean-waiting-time",
          "Utilization",
          "utilisation",
          "Drop Rate",
          "loss-rate",
          "Arrival Rate",
          "arrival-rate");

  private final Simulation simulation;
  private final Traffic traffic;
  private final Naming naming;

  Indices(Simulation simulation, Traffic traffic, Naming naming) {
    this.simulation = simulation;
    this.traffic = traffic;
    this.naming = naming;
  }

  /** The name of a measure's question. */
  static String name(Element measure) {
    return measure.name().isBlank() ? measure.attribute("type") : measure.name().strip();
  }

  /** A measure's question, as a flow mapping. */
  String question(Element measure) {
    String customers = measure.attribute("referenceUserClass");
    if (!customers.isEmpty()) {
      simulation.userClass(customers, measure);
    }
    String index =
        measure
            .attribute("type")
            .replaceFirst("^System | per Sink$", "")
            .replaceFirst("^(Queue Length|Customer Number)$", CUSTOMERS);
    String key = KEYS.get(index);
    if (key == null && !index.equals(CUSTOMERS)) {
      throw unsupported(measure, "");
    }
    String place =
        measure.attribute("referenceNode").isEmpty()
            ? wholeNetwork(measure, index, customers)
            : oneNode(measure, index);
    return key == null
        ? "{average: " + naming.count(place, customers) + "}"
        : "{" + key + ": " + YamlText.scalar(place) + naming.classEntry(customers) + "}";
  }

  private String oneNode(Element measure, String index) {
    Node node = simulation.node(measure.attribute("referenceNode"), measure);
    if (node.role() == Node.Role.STATION) {
      if (index.equals("Queue Time") && traffic.queue(node).discipline().equals(Queue.SHARING)) {
        throw unsupported(measure, " under processor sharing");
      }
      return Naming.plain(node);
    } else if (simulation.nodes(Node.Role.SINK).equals(List.of(node))
        && (index.equals(THROUGHPUT) || index.equals(RESPONSE))) {
      return TOTAL;
    }
    throw unsupported(measure, " at '" + node.name() + "'");
  }

  /** A closed class completes a cycle each time that it leaves its reference station. */
  private String wholeNetwork(Element measure, String index, String customers) {
    List<String> covered = customers.isEmpty() ? simulation.classes() : List.of(customers);
    if ((!index.equals(THROUGHPUT) && !index.equals(RESPONSE))
        || covered.stream().noneMatch(simulation::isClosed)) {
      return TOTAL;
    }
    List<Node> references = covered.stream().map(simulation::reference).distinct().toList();
    if (index.equals(RESPONSE)) {
      throw unsupported(measure, " of closed classes");
    } else if (references.size() > 1 || references.get(0).role() != Node.Role.STATION) {
      throw unsupported(measure, " over classes with different reference stations");
    }
    return Naming.plain(references.get(0));
  }

  private static InputException unsupported(Element measure, String where) {
    return measure.unsupported(
        "the measure '" + measure.attribute("type") + "'" + where,
        "Remove it from the performance indices in JMT");
  }
}
