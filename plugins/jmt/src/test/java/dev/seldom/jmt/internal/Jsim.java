package dev.seldom.jmt.internal;

import java.util.ArrayList;
import java.util.List;

/** Writes the XML of a JMT model, an element to a line. Every class gets the same settings. */
final class Jsim {
  private final StringBuilder body = new StringBuilder();
  private final List<String> classes = new ArrayList<>();

  Jsim open(String name, int priority) {
    classes.add(name);
    return add("<userClass name='" + name + "' priority='" + priority + "' type='open'/>");
  }

  Jsim closed(String name, int customers, String reference) {
    classes.add(name);
    return add(
        "<userClass name='"
            + name
            + "' customers='"
            + customers
            + "' referenceSource='"
            + reference
            + "' type='closed'/>");
  }

  /** A source with these times, one for each class or one for all. */
  Jsim source(String name, String routing, String... times) {
    return node(
        name,
        section("RandomSource", byClass("ServiceStrategy", times)),
        section("ServiceTunnel"),
        router(routing));
  }

  Jsim sink(String name) {
    return node(name, section("JobSink"));
  }

  /** A node with an unlimited first-come queue and this middle section. */
  Jsim queued(String name, String middle, String routing) {
    return node(name, queue(-1, "drop", "TailStrategy"), middle, router(routing));
  }

  Jsim node(String name, String... sections) {
    return add("<node name='" + name + "'>\n" + String.join("", sections) + "</node>");
  }

  /** Connects each node to the next. */
  Jsim path(String... nodes) {
    for (int i = 1; i < nodes.length; i++) {
      add("<connection source='" + nodes[i - 1] + "' target='" + nodes[i] + "'/>");
    }
    return this;
  }

  Jsim measure(String type, String node, String customers) {
    return add(
        "<measure name='"
            + type
            + "' type='"
            + type
            + "' referenceNode='"
            + node
            + "' referenceUserClass='"
            + customers
            + "'/>");
  }

  Jsim add(String xml) {
    body.append(xml).append('\n');
    return this;
  }

  String queue(int size, String dropRule, String putStrategy) {
    return section(
        "Queue",
        value("size", size),
        byClass("dropStrategies", value("dropStrategy", dropRule)),
        part("QueueGetStrategies.FCFSstrategy"),
        byClass("QueuePutStrategy", part(putStrategy)),
        byClass("Impatience", value("Impatience", "null")));
  }

  String server(String kind, int count, String... times) {
    return section(
        kind,
        value("maxJobs", count),
        byClass("numberOfVisits", value("visits", 1)),
        byClass("ServiceStrategy", times));
  }

  String router(String strategy) {
    return section("Router", byClass("RoutingStrategy", strategy));
  }

  String byClass(String name, String... values) {
    StringBuilder xml = new StringBuilder("<parameter array='true' name='" + name + "'>\n");
    for (int i = 0; i < classes.size(); i++) {
      xml.append("<refClass>" + classes.get(i) + "</refClass>\n" + values[i % values.length]);
    }
    return xml + "</parameter>\n";
  }

  static String section(String kind, String... parameters) {
    return "<section className='" + kind + "'>\n" + String.join("", parameters) + "</section>\n";
  }

  static String part(String kind, String... inner) {
    return "<subParameter classPath='jmt."
        + kind
        + "' name='"
        + kind
        + "'>\n"
        + String.join("", inner)
        + "</subParameter>\n";
  }

  static String value(String name, Object value) {
    return "<subParameter classPath='java.lang.Object' name='"
        + name
        + "'><value>"
        + value
        + "</value></subParameter>\n";
  }

  static String time(String family, String... parameters) {
    return part("ServiceTimeStrategy", part(family), part("distrPar", parameters));
  }

  static String rate(double rate) {
    return time("Exponential", value("lambda", rate));
  }

  static String entry(String node, double probability) {
    return part("EmpiricalEntry", value("stationName", node), value("probability", probability));
  }

  @Override
  public String toString() {
    return "<?xml version='1.0' encoding='ISO-8859-1'?>\n<archive>\n<sim>\n"
        + body
        + "</sim>\n</archive>\n";
  }
}
