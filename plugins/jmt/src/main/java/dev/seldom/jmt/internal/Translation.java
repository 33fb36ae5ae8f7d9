package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.Routing.Branch;
import dev.seldom.jmt.internal.Simulation.Visit;
import dev.seldom.modelfile.ModelText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the model file that equals a JMT model. */
final class Translation {
  private final Simulation simulation;
  private final Path file;
  private final JsimTraffic traffic;
  private final Naming naming;
  private final YamlText yaml = new YamlText();

  Translation(Simulation simulation, Path file) {
    this.simulation = simulation;
    this.file = file;
    traffic = new JsimTraffic(simulation);
    naming = new Naming(simulation);
  }

  ModelText text() {
    Element sim = simulation.element();
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    yaml.add(0, "seldom: 1", sim);
    // Every result shows the name, so a reader learns that JMT's range of values was not run.
    String caveat = simulation.hasWhatIf() ? " (as saved, without its what-if analysis)" : "";
    yaml.add(0, "name: " + YamlText.scalar(name + caveat), sim);
    if (naming.hasClasses()) {
      yaml.add(0, "classes:", sim);
      simulation.classes().forEach(this::writeClass);
    }
    if (!traffic.streams().isEmpty()) {
      yaml.add(0, "sources:", sim);
      Map<String, Integer> names = new HashMap<>();
      traffic.streams().forEach(stream -> writeSource(stream, names));
    }
    yaml.add(0, "stations:", sim);
    simulation
        .nodes(JsimNode.Role.STATION)
        .forEach(station -> writeStation(traffic.queue(station)));
    yaml.add(0, "questions:", sim);
    writeQuestions(sim.children("measure"));
    return yaml.toModelText(file);
  }

  private void writeClass(String name) {
    yaml.add(
        1,
        YamlText.scalar(name) + ": {priority: " + YamlText.number(simulation.priority(name)) + "}",
        simulation.userClass(name, simulation.element()));
  }

  private void writeSource(Visit stream, Map<String, Integer> names) {
    Element node = stream.node().element();
    yaml.add(1, unique(Naming.plain(stream.node()), names) + ":", node);
    if (naming.hasClasses()) {
      yaml.add(2, "class: " + YamlText.scalar(stream.customers()), node);
    }
    yaml.add(2, "arrivals: " + Laws.arrivals(JsimTraffic.gap(stream)), JsimTraffic.gap(stream));
    writeRoute(2, stream);
  }

  private void writeStation(Queue queue) {
    JsimNode node = queue.node();
    yaml.add(1, Naming.of(node) + ":", node.element());
    yaml.add(2, "servers: " + queue.servers(), node.server());
    queue
        .capacity()
        .ifPresent(size -> yaml.add(2, "capacity: " + YamlText.number(size), node.input()));
    if (queue.blocks()) {
      yaml.add(2, "when-full: block", node.input());
    }
    if (!queue.discipline().equals(Queue.FIRST_COME)) {
      yaml.add(2, "discipline: " + queue.discipline(), node.input());
    }
    if (!naming.hasClasses()) {
      queue.classes().forEach(only -> writeVisit(2, queue, only));
    } else if (!queue.classes().isEmpty()) {
      yaml.add(2, "classes:", node.element());
      for (String customers : queue.classes()) {
        yaml.add(3, YamlText.scalar(customers) + ":", node.element());
        writeVisit(4, queue, customers);
      }
    }
  }

  private void writeVisit(int depth, Queue queue, String customers) {
    Visit visit = new Visit(queue.node(), customers);
    Double initial = simulation.initial().get(visit);
    if (initial != null) {
      yaml.add(depth, "initial: " + YamlText.number(initial), queue.node().element());
    }
    yaml.add(depth, "service: " + Laws.time(queue.service(customers)), queue.service(customers));
    writeRoute(depth, visit);
  }

  private void writeRoute(int depth, Visit from) {
    Map<Branch, Double> ways = new LinkedHashMap<>(traffic.route(from));
    ways.keySet().removeIf(way -> way.stations().isEmpty());
    Element router = from.node().router();
    if (!ways.isEmpty()) {
      yaml.add(depth, "route:", router);
      ways.forEach((way, share) -> yaml.add(depth + 1, "- " + way(way, share, from), router));
    }
  }

  private String way(Branch way, double share, Visit from) {
    List<String> stations = way.stations().stream().map(Naming::of).toList();
    return "{"
        + way.rule()
        + ": "
        + (way.chooser() == null ? stations.get(0) : stations)
        + (share == 1 ? "" : ", probability: " + YamlText.number(share))
        + (way.customers().equals(from.customers()) ? "" : naming.classEntry(way.customers()))
        + "}";
  }

  private void writeQuestions(List<Element> measures) {
    Indices indices = new Indices(simulation, traffic, naming);
    Map<String, Integer> names = new HashMap<>();
    for (Element measure : measures) {
      yaml.add(1, unique(Indices.name(measure), names) + ": " + indices.question(measure), measure);
    }
  }

  private static String unique(String name, Map<String, Integer> uses) {
    int use = uses.merge(name, 1, Integer::sum);
    return YamlText.scalar(use == 1 ? name : name + " (" + use + ")");
  }
}
