package dev.seldom.jmt.internal;

import java.util.Set;

/**
 * Refuses the parameters of a section that the translation does not read, unless they are switched
 * off. Each version of JMT adds some.
 */
final class Features {
  /** What the translation reads, and what bears only on features that it refuses. */
  private static final Set<String> READ =
      Set.of(
          "size",
          "dropStrategies",
          "retrialDistributions",
          "QueuePutStrategy",
          "NetStrategy",
          "maxJobs",
          "ServiceStrategy",
          "ServerStrategy",
          "PSStrategy",
          "serviceWeights",
          "RoutingStrategy",
          "matrix",
          "jobsPerLink",
          "block",
          "isSimplifiedFork",
          "ForkStrategy",
          "JoinStrategy",
          "preemptiveStrategies",
          "serverNames",
          "schedulingPolicy");

  private Features() {}

  static void check(JsimNode node) {
    for (Element section : node.element().children("section")) {
      if (!JsimNode.kindOf(section).equals("LogTunnel")) {
        section.parameters().forEach(parameter -> check(parameter, node));
      }
    }
  }

  /** Whether it says from which end of the queue customers are taken. */
  static boolean isGetStrategy(Element parameter) {
    return parameter.attribute("classPath").contains("QueueGetStrategies.");
  }

  private static void check(Element parameter, JsimNode node) {
    if (parameter.attribute("group").equals("true") || parameter.attribute("map").equals("true")) {
      parameter.parameters().forEach(member -> check(member, node));
    } else if (!READ.contains(parameter.name())
        && !isGetStrategy(parameter)
        && !isOff(parameter)
        && !isReneging(parameter, node)) {
      String kinds =
          parameter.parameters().stream()
              .filter(part -> !isEmpty(part) && !part.attribute("classPath").startsWith("java."))
              .findFirst()
              .map(part -> " (" + part.kind() + ")")
              .orElse("");
      throw parameter.unsupported(
          "the setting '" + parameter.name() + "'" + kinds + " of '" + node.name() + "'",
          "Turn it off in JMT");
    }
  }

  /** Of the kinds of impatience, only reneging from the queue of a plain server is read. */
  private static boolean isReneging(Element parameter, JsimNode node) {
    return parameter.name().equals("Impatience")
        && JsimNode.kindOf(node.server()).equals("Server")
        && parameter.parameters().stream()
            .allMatch(own -> own.kind().equals("Reneging") || isEmpty(own));
  }

  private static boolean isOff(Element parameter) {
    return switch (parameter.name()) {
      case "numberOfVisits", "classParallelism", "serverNumRequired" -> allAre(parameter, "1");
      case "PSPriorityUsed" -> allAre(parameter, "false");
      case "maxRunning" -> allAre(parameter, "-1");
      case "serverCompatibilities" -> allAre(parameter, "true");
      case "serversPerServerType" -> parameter.parameters().size() <= 1;
      default -> isEmpty(parameter);
    };
  }

  private static boolean allAre(Element parameter, String value) {
    return parameter.flatten().map(Element::value).allMatch(v -> v.isEmpty() || v.equals(value));
  }

  private static boolean isEmpty(Element parameter) {
    if (!parameter.parameters().isEmpty()) {
      return parameter.parameters().stream().allMatch(Features::isEmpty);
    } else if (!parameter.children("value").isEmpty()) {
      return parameter.value().isEmpty();
    }
    return parameter.attribute("array").equals("true")
        || parameter.kind().matches("(No|Zero|Disabled)[A-Z].*");
  }
}
