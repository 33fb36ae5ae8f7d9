package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import java.util.HashSet;
import java.util.Set;

/**
 * The nodes that take no time but must be places all the same, and so become stations. One at a
 * source, a join or a class switch stands behind it; one at a fork or a sink, before it.
 */
final class Stopovers {
  private final Set<JsimNode> nodes = new HashSet<>();

  /** Whether its station would be the first thing that a customer sent to it meets. */
  static boolean takesArrivals(JsimNode node) {
    return node.role() != Role.SOURCE && node.role() != Role.JOIN && !node.switchesClass();
  }

  void add(JsimNode node) {
    if (node.role() != Role.STATION) {
      nodes.add(node);
    }
  }

  boolean isStation(JsimNode node) {
    return node.role() == Role.STATION || nodes.contains(node);
  }

  int size() {
    return nodes.size();
  }
}
