package dev.seldom.modelfile.internal;

import java.util.SplittableRandom;

/** Writes small networks with random mixes of features, some of which are refused by name. */
final class RandomNetworks {
  static final int STATIONS = 4;

  private final SplittableRandom random;
  private final boolean exponential;
  private final boolean forks;

  RandomNetworks(long seed, boolean exponential) {
    random = new SplittableRandom(seed);
    this.exponential = exponential;
    forks = random.nextInt(3) == 0;
  }

  /** Routes only lead onwards, so the network empties once the demand is 0. */
  String yaml(String demand) {
    StringBuilder text = new StringBuilder();
    boolean classes = !exponential && random.nextBoolean();
    text.append(classes ? "classes: {x: {priority: 1}, y: {}}\n" : "");
    text.append("schedules: {demand: {values: " + demand + "}}\n");
    text.append("variables: {mood: {max: 1}}\n");
    text.append(
        "events: {swing: {when: total > 0 or demand > 0, after: {rate: 1}, set: {mood: 1 - mood}}}\n");
    text.append("sources:\n  in: {arrivals: {rate: demand" + any("", "", ", batch: 2") + "}")
        .append(classes ? ", class: x" : "")
        .append(", route: " + any("s0", "{s0: 0.9}", forks ? "{fork: [s1, s2]}" : "s0") + "}\n");
    text.append(
        "  late: {arrivals: {rate: demand / 10}, route: s3" + (classes ? ", class: y}\n" : "}\n"));
    text.append("stations:\n");
    for (int i = 0; i < STATIONS; i++) {
      text.append("  s" + i + ": {service: " + time())
          .append(any("", ", servers: 2", ", servers: 1 + mood", ", servers: 2 * mood"))
          .append(any("", "", ", patience: " + time()))
          .append(
              any("", "", ", discipline: " + any("ps", "lcfs", "preemptive-priority", "priority")))
          .append(any("", ", capacity: " + any("1", "3", "1 + 2 * mood") + whenFull()))
          .append(route(i, classes))
          .append("}\n");
    }
    text.append(
        forks
            ? "joins: {j: {" + any("", "needs: 1, ") + any("route: s3", "route: {s3: 0}") + "}}\n"
            : "");
    if (random.nextBoolean()) {
      text.append("regions: {r: {stations: " + any("[s0]", "[s0, s1]", "[s1, s2]"))
          .append(", capacity: 2, when-full: " + any("drop", "wait"))
          .append(classes ? any("", ", classes: {y: {capacity: 1}}") : "")
          .append("}}\n");
    }
    return text.toString();
  }

  private String whenFull() {
    return any("", "", ", when-full: block", ", when-full: hold");
  }

  private String route(int station, boolean classes) {
    String switched = classes ? any("", ", class: y") : "";
    return switch (station) {
      case 0 ->
          ", route: " + (forks ? "{fork: [s1, {to: s2, tasks: 2}]" : "{to: s1") + switched + "}";
      case 1 -> ", route: " + (forks ? any("j", "{j: 0.8}") : "{s2: 0.6, s3: 0.2}");
      case 2 -> ", route: " + (forks ? "j" : "s3");
      default -> "";
    };
  }

  private String time() {
    return exponential
        ? any("{rate: 3}", "{rate: 4}")
        : any(
            "{rate: 3}",
            "{rate: 2 + mood}",
            "{distribution: deterministic, value: 0.25}",
            "{distribution: trace, values: [0.5, 0, 0.25]}");
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
