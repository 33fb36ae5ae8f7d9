package dev.seldom.report.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Topology;
import java.util.List;
import java.util.Optional;

/** The model at a glance: the network's diagram if it has one, or else its events. */
final class ModelSection {
  private static final int MOST_EVENTS = 200;

  private ModelSection() {}

  static void write(Markup page, Model model) {
    Optional<Topology> network =
        model.attachment(Topology.class).filter(topology -> !topology.nodes().isEmpty());
    if (network.isPresent()) {
      writeNetwork(page, network.get());
    } else if (!model.clocks().isEmpty()) {
      page.element(
          "h2",
          model.clocks().size() > MOST_EVENTS ? "The first " + MOST_EVENTS + " events" : "Events");
      page.table(
          List.of("event", "runs when", "time"),
          model.clocks().stream().limit(MOST_EVENTS).map(ModelSection::describe).toList());
    }
  }

  private static void writeNetwork(Markup page, Topology network) {
    page.element("h2", "Network");
    if (network.nodes().size() > NetworkDiagram.MOST_STATIONS) {
      page.element(
          "p", network.nodes().size() + " stations are too many to draw.", "class", "note");
      return;
    }
    new NetworkDiagram(network, page).draw();
    page.element(
        "p",
        "A station shows its servers × their rate, and its load. An arrow shows its probability.",
        "class",
        "note");
  }

  private static List<String> describe(Clock clock) {
    return List.of(
        clock.name(),
        clock.copies().equals(Expr.of(1)) ? "always" : clock.copies().toString(),
        clock.law().map(Object::toString).orElse("rate " + clock.rate()));
  }
}
