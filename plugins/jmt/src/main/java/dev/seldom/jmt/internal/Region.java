package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import dev.seldom.model.InputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** A finite capacity region. */
record Region(Element element, List<JsimNode> nodes) {
  /** Soft deadlines bear only on indices that are skipped, and groups only through their limits. */
  private static final Set<String> TAGS =
      Set.of(
          "regionNode",
          "globalConstraint",
          "globalMemoryConstraint",
          "classConstraint",
          "classMemoryConstraint",
          "dropRules",
          "classWeight",
          "classSize",
          "classSoftDeadline",
          "classDueDate");

  static Region of(Element element, Simulation simulation) {
    Region region =
        new Region(
            element,
            element.children("regionNode").stream()
                .map(member -> simulation.node(member.attribute("nodeName"), member))
                .toList());
    region.check(simulation);
    return region;
  }

  String name() {
    return Naming.plain(element.name());
  }

  /**
   * Empty if unlimited. Every customer takes one unit of memory, so that limits their number too.
   */
  OptionalDouble capacity() {
    return least(
        element.children("globalConstraint").stream(),
        "maxJobs",
        element.children("globalMemoryConstraint").stream(),
        "maxMemory");
  }

  OptionalDouble capacity(String customers) {
    return least(
        own("classConstraint", customers).stream(),
        "maxJobsPerClass",
        own("classMemoryConstraint", customers).stream(),
        "maxMemoryPerClass");
  }

  boolean drops(String customers) {
    return own("dropRules", customers)
        .filter(rule -> rule.attribute("dropThisClass").equals("true"))
        .isPresent();
  }

  private void check(Simulation simulation) {
    for (Element child : element.children()) {
      if (!TAGS.contains(child.tag())) {
        throw unsupported(child, "<" + child.tag() + ">", "Turn that feature off in JMT");
      } else if ((child.tag().equals("classWeight") && child.number("weight") != 1)
          || (child.tag().equals("classSize") && child.number("size") != 1)) {
        throw unsupported(child, "a class weight or size other than 1", "Set it to 1");
      }
    }
    if (nodes.isEmpty()) {
      throw element.damaged("the finite capacity region '" + element.name() + "' has no node");
    }
    boolean limitsClasses =
        simulation.classes().stream().anyMatch(name -> capacity(name).isPresent());
    for (JsimNode node : nodes) {
      if (node.role() != Role.STATION && node.role() != Role.JUNCTION) {
        throw unsupported(
            element,
            "the fork, join, source or sink '" + node.name() + "'",
            "Take it out of the region");
      } else if (node.switchesClass() && limitsClasses) {
        throw unsupported(
            element,
            "the class switch '" + node.name() + "' beside limits by class",
            "Take it out of the region");
      }
    }
  }

  private Optional<Element> own(String tag, String customers) {
    return element.children(tag).stream()
        .filter(child -> child.attribute("jobClass").equals(customers))
        .findFirst();
  }

  private static OptionalDouble least(
      Stream<Element> counts, String count, Stream<Element> memories, String memory) {
    return Stream.concat(
            counts.map(limit -> limit.number(count)), memories.map(limit -> limit.number(memory)))
        .mapToDouble(Double::doubleValue)
        .filter(limit -> limit >= 0)
        .min();
  }

  private InputException unsupported(Element where, String what, String remedy) {
    return where.unsupported(
        what + " in the finite capacity region '" + element.name() + "'", remedy);
  }
}
