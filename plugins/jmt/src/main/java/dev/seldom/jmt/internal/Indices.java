package dev.seldom.jmt.internal;

import dev.seldom.model.InputException;
import java.util.List;

/** Translates JMT's performance indices into questions. */
final class Indices {
  private static final String TOTAL = "total";

  private final Simulation simulation;
  private final JsimTraffic traffic;
  private final Naming naming;

  Indices(Simulation simulation, JsimTraffic traffic, Naming naming) {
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
    String customers = classOf(measure);
    if (!customers.isEmpty()) {
      simulation.userClass(customers, measure);
    }
    String index = measure.attribute("type").replaceFirst("^System | per Sink$", "");
    boolean whole = measure.attribute("referenceNode").isEmpty();
    return switch (index) {
      case "Number of Customers", "Customer Number", "Queue Length" ->
          "{average: " + naming.count(whole ? TOTAL : station(measure), customers) + "}";
      case "Throughput" ->
          ask("throughput", whole ? end(measure) : stationOrSink(measure), customers);
      case "Response Time" ->
          whole && !end(measure).equals(TOTAL)
              ? perCycle(TOTAL, measure)
              : ask("mean-response-time", whole ? TOTAL : stationOrSink(measure), customers);
      case "Residence Time" -> residenceTime(measure);
      case "Queue Time" -> queueTime(measure);
      case "Utilization" -> ask("utilisation", station(measure), customers);
      case "Drop Rate" -> ask("loss-rate", whole ? TOTAL : station(measure), customers);
      case "Arrival Rate" -> ask("arrival-rate", station(measure), customers);
      default -> throw unsupported(measure, "");
    };
  }

  private String queueTime(Element measure) {
    String station = station(measure);
    if (traffic.queue(node(measure)).discipline().equals(Queue.SHARING)) {
      throw unsupported(measure, " under processor sharing");
    }
    return ask("mean-waiting-time", station, classOf(measure));
  }

  /** With losses, the time per customer who enters and per customer who leaves would differ. */
  private String residenceTime(Element measure) {
    if (simulation.nodes(JsimNode.Role.STATION).stream()
        .map(traffic::queue)
        .anyMatch(Queue::drops)) {
      throw unsupported(measure, " in a network that drops customers");
    }
    return perCycle(station(measure), measure);
  }

  /** The time spent at a place in a cycle or a passage through the network, by Little's law. */
  private String perCycle(String place, Element measure) {
    return "{average: "
        + naming.count(place, classOf(measure))
        + ", per-departure-from: "
        + YamlText.scalar(end(measure))
        + naming.classEntry(classOf(measure))
        + "}";
  }

  /**
   * An open class is done on leaving the network; a closed one, on leaving its reference station.
   */
  private String end(Element measure) {
    List<String> ends =
        (classOf(measure).isEmpty() ? simulation.classes() : List.of(classOf(measure)))
            .stream()
                .map(
                    name ->
                        simulation.isClosed(name)
                            ? Naming.plain(simulation.reference(name))
                            : TOTAL)
                .distinct()
                .toList();
    if (ends.size() > 1) {
      throw unsupported(measure, " over classes with different reference stations");
    }
    return ends.get(0);
  }

  private String stationOrSink(Element measure) {
    return simulation.nodes(JsimNode.Role.SINK).equals(List.of(node(measure)))
        ? TOTAL
        : station(measure);
  }

  private String station(Element measure) {
    JsimNode node = node(measure);
    if (node.role() != JsimNode.Role.STATION) {
      throw unsupported(measure, " at '" + node.name() + "'");
    }
    return Naming.plain(node);
  }

  private JsimNode node(Element measure) {
    return simulation.node(measure.attribute("referenceNode"), measure);
  }

  private String ask(String key, String place, String customers) {
    return "{" + key + ": " + YamlText.scalar(place) + naming.classEntry(customers) + "}";
  }

  /** Empty for all classes. */
  private static String classOf(Element measure) {
    return measure.attribute("referenceUserClass");
  }

  private static InputException unsupported(Element measure, String where) {
    return measure.unsupported(
        "the measure '" + measure.attribute("type") + "'" + where,
        "Remove it from the performance indices in JMT");
  }
}
