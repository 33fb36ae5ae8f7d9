package dev.seldom.jmt.internal;

import java.util.List;
import java.util.Set;

/** A node of a JMT network, of a kind that can be translated. */
record JsimNode(Element element, Role role) {
  enum Role {
    SOURCE,
    SINK,
    STATION,
    /** A router, logger or class switch, which takes no time. */
    JUNCTION,
    FORK,
    JOIN
  }

  private static final Set<String> SERVERS =
      Set.of("Server", "PSServer", "PreemptiveServer", "Delay");
  private static final Set<String> PASSAGES = Set.of("ServiceTunnel", "LogTunnel", "ClassSwitch");
  private static final Set<String> ENDS =
      Set.of("RandomSource", "JobSink", "Queue", "Router", "Fork", "Join");
  private static final Set<String> PETRI_NET =
      Set.of("Storage", "Linkage", "Enabling", "Timing", "Firing");

  /** These bear only on orders of service that are refused anyway. */
  private static final Set<String> IDLE_TAGS =
      Set.of("classSoftDeadlines", "quantumSize", "quantumSwitchoverTime");

  static JsimNode of(Element node) {
    for (Element child : node.children()) {
      if (child.tag().equals("section")) {
        check(child, node.name());
      } else if (!IDLE_TAGS.contains(child.tag())) {
        throw child.unsupported(
            "<" + child.tag() + "> in '" + node.name() + "'", "Turn that feature off in JMT");
      }
    }
    List<String> kinds = node.children("section").stream().map(JsimNode::kindOf).toList();
    if (kinds.equals(List.of("JobSink"))) {
      return new JsimNode(node, Role.SINK);
    } else if (kinds.equals(List.of("RandomSource", "ServiceTunnel", "Router"))) {
      return new JsimNode(node, Role.SOURCE);
    } else if (kinds.equals(List.of("Queue", "ServiceTunnel", "Fork"))) {
      return new JsimNode(node, Role.FORK);
    } else if (kinds.equals(List.of("Join", "ServiceTunnel", "Router"))) {
      return new JsimNode(node, Role.JOIN);
    } else if (kinds.size() != 3
        || !kinds.get(0).equals("Queue")
        || ENDS.contains(kinds.get(1))
        || !kinds.get(2).equals("Router")) {
      throw node.damaged("node '" + node.name() + "' has the sections " + kinds);
    }
    return new JsimNode(node, SERVERS.contains(kinds.get(1)) ? Role.STATION : Role.JUNCTION);
  }

  private static void check(Element section, String node) {
    String kind = kindOf(section);
    if (PETRI_NET.contains(kind)) {
      throw section.unsupported(
          "the Petri net place or transition '" + node + "'",
          "Describe the net with 'variables' and 'events' in a model file");
    } else if (!SERVERS.contains(kind) && !PASSAGES.contains(kind) && !ENDS.contains(kind)) {
      throw section.unsupported(
          "the " + kind + " node '" + node + "'",
          "Use sources, queues, delays, routers, class switches, loggers, forks, joins and sinks");
    }
  }

  static String kindOf(Element section) {
    return section.attribute("className");
  }

  String name() {
    return element.name();
  }

  boolean switchesClass() {
    return role == Role.JUNCTION && kindOf(server()).equals("ClassSwitch");
  }

  /** Its queue, or a source's generator. */
  Element input() {
    return element.children("section").get(0);
  }

  Element server() {
    return element.children("section").get(1);
  }

  Element router() {
    return element.children("section").get(2);
  }
}
