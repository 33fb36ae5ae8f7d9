package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import dev.seldom.jmt.internal.Routing.Branch;
import dev.seldom.jmt.internal.Simulation.Visit;
import dev.seldom.toolkit.internal.text.YamlText;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Spells the ways on from a node as the entries of a model file's route.
 *
 * @param former whether to spell them as release 0.1.0 did
 */
record RouteText(
    JsimTraffic traffic, Naming naming, Stopovers stopovers, WhatIf whatIf, boolean former) {
  /** One entry, or one for each queue where JMT does not see all who wait. */
  List<String> entries(Branch way, double share, Visit from) {
    if (former || !traffic.overlooksCustomers(way)) {
      return List.of(way(way, share, from));
    }
    List<String> lengths =
        way.stations().stream().map(station -> visibleLength(station, from)).toList();
    List<String> shortest =
        lengths.stream()
            .map(own -> "(" + own + " == min(" + String.join(", ", lengths) + "))")
            .toList();
    String scale = share == 1 ? "" : YamlText.number(share) + " * ";
    return IntStream.range(0, lengths.size())
        .mapToObj(
            i ->
                "{to: "
                    + Naming.of(way.stations().get(i))
                    + ", probability: "
                    + YamlText.scalar(
                        scale + shortest.get(i) + " / (" + String.join(" + ", shortest) + ")")
                    + switchEntry(way, from)
                    + "}")
        .toList();
  }

  /** The customer who is choosing does not count. */
  private String visibleLength(JsimNode station, Visit from) {
    String all = Naming.term(Naming.plain(station)) + (station.equals(from.node()) ? " - 1" : "");
    OptionalDouble room = traffic.queue(station).waitingRoom();
    return room.isEmpty()
        ? all
        : "min(" + all + ", " + whatIf.capacity(station, room.getAsDouble()) + ")";
  }

  private String switchEntry(Branch way, Visit from) {
    return way.customers().equals(from.customers()) ? "" : naming.classEntry(way.customers());
  }

  private String way(Branch way, double share, Visit from) {
    List<String> targets =
        way.tasks().isEmpty()
            ? way.stations().stream().map(this::entrance).map(YamlText::scalar).toList()
            : way.tasks().stream().map(this::tasks).toList();
    return "{"
        + way.rule()
        + ": "
        + (way.chooser() == null ? targets.get(0) : targets)
        + (share == 1 ? "" : ", probability: " + YamlText.number(share))
        + switchEntry(way, from)
        + "}";
  }

  private String tasks(Forks.Tasks tasks) {
    return "{to: "
        + Naming.of(tasks.station())
        + ", tasks: "
        + YamlText.number(tasks.count())
        + naming.classEntry(tasks.customers())
        + "}";
  }

  /** A source or a join leaves its name to the stopover behind it. */
  String entrance(JsimNode node) {
    boolean displaced =
        stopovers.isStation(node) && (node.role() == Role.SOURCE || node.role() == Role.JOIN);
    return Naming.plain(node) + (displaced ? " (entrance)" : "");
  }
}
