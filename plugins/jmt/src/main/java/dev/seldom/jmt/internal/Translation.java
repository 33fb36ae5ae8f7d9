package dev.seldom.jmt.internal;

import dev.seldom.jmt.internal.JsimNode.Role;
import dev.seldom.jmt.internal.Routing.Branch;
import dev.seldom.jmt.internal.Simulation.Visit;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.modelfile.ModelText;
import dev.seldom.toolkit.internal.text.SavedSweep;
import dev.seldom.toolkit.internal.text.YamlText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Writes the model file that equals a JMT model. */
final class Translation {
  private final Simulation simulation;
  private final Path file;
  private final JsimTraffic traffic;
  private final Naming naming;
  private final Stopovers stopovers;
  private final WhatIf whatIf;
  private final RouteText routes;

  /** Whether it is written as release 0.1.0 wrote it. */
  private final boolean former;

  private final YamlText yaml = new YamlText();
  private final Map<Element, String> questions = new LinkedHashMap<>();
  private final Map<Element, String> skipped = new LinkedHashMap<>();

  private Translation(Simulation simulation, Path file, Stopovers stopovers, boolean former) {
    this.simulation = simulation;
    this.file = file;
    this.stopovers = stopovers;
    this.former = former;
    whatIf = new WhatIf(simulation, former ? Optional.empty() : simulation.whatIf());
    traffic = new JsimTraffic(simulation, stopovers, whatIf.initial());
    naming = new Naming(simulation);
    routes = new RouteText(traffic, naming, stopovers, whatIf, former);
    Function<Element, String> indices =
        former
            ? new FormerIndices(simulation, naming)::question
            : new Indices(simulation, traffic, naming, stopovers, whatIf)::question;
    for (Element measure : simulation.element().children("measure")) {
      try {
        questions.put(measure, indices.apply(measure));
      } catch (NoEqual reason) {
        skipped.put(
            measure, Indices.describe(measure) + " is skipped, since " + reason.getMessage());
      }
    }
  }

  /** A stopover that one pass finds changes the routes, so passes go on until none is added. */
  static Translation of(Path file) {
    Simulation simulation = new Simulation(Xml.read(file));
    Stopovers stopovers = new Stopovers();
    int known;
    Translation translation;
    do {
      known = stopovers.size();
      translation = new Translation(simulation, file, stopovers, false);
    } while (stopovers.size() > known);
    translation.write();
    return translation;
  }

  /** What release 0.1.0 made of the file; empty if it holds what that release refused. */
  Optional<Translation> former() {
    Stopovers none = new Stopovers();
    Translation then = new Translation(simulation, file, none, true);
    if (none.size() > 0
        || !then.skipped.isEmpty()
        || !traffic.ofTasks().isEmpty()
        || !traffic.regions().isEmpty()) {
      return Optional.empty();
    }
    then.write();
    return Optional.of(then);
  }

  /** The measures that have a question, in the order of the questions. */
  List<Element> measures() {
    return List.copyOf(questions.keySet());
  }

  String question(Element measure) {
    return questions.getOrDefault(measure, "");
  }

  /** Whether release 0.1.0 moved its customers otherwise than JMT does. */
  boolean wasMisread() {
    return traffic.overlooksCustomers()
        || simulation.nodes(Role.STATION).stream().map(traffic::queue).anyMatch(Queue::blocks);
  }

  /** Whether the parameter of a what-if analysis, if there is one, has its saved value. */
  boolean isAsSaved(Map<String, Double> parameters) {
    return parameters.values().stream().map(YamlText::number).allMatch(whatIf.saved()::equals);
  }

  /** A copy of a model that says what is left out. */
  Model.Builder withWarnings(Model model) {
    Model.Builder copy = model.toBuilder();
    warnings().forEach(copy::warn);
    return copy;
  }

  ModelText text() {
    return new ModelText(yaml.text(), file, yaml::placeOf);
  }

  Optional<SavedSweep> sweep() {
    return whatIf.sweep();
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(whatIf.warning().stream().toList());
    skipped.values().forEach(reason -> warnings.add("The " + reason + "."));
    return warnings;
  }

  /** Refuses a file all of whose indices are skipped. */
  void requireAnIndex() {
    if (questions.isEmpty() && !skipped.isEmpty()) {
      throw new InputException(
              "no performance index is left: the " + String.join("; the ", skipped.values()),
              "Add another in JMT, or convert the file and add a question")
          .at(skipped.keySet().iterator().next().place());
    }
  }

  private void write() {
    Element sim = simulation.element();
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    warnings().forEach(warning -> yaml.comment(warning, sim));
    yaml.add(0, "seldom: 1", sim);
    // Every result shows the name, so a reader learns that JMT's range of values was not run.
    String caveat = whatIf.warning().isPresent() ? " (as saved, without its what-if analysis)" : "";
    yaml.add(0, "name: " + YamlText.scalar(name + caveat), sim);
    sweep().ifPresent(sweep -> writeParameter(sweep, simulation.whatIf().orElse(sim)));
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
    simulation.nodes().stream().filter(stopovers::isStation).forEach(this::writeStation);
    List<JsimNode> joins =
        simulation.nodes(Role.JOIN).stream()
            .filter(join -> !traffic.classes(join).isEmpty())
            .toList();
    if (!joins.isEmpty()) {
      yaml.add(0, "joins:", sim);
      joins.forEach(this::writeJoin);
    }
    if (!traffic.regions().isEmpty()) {
      yaml.add(0, "regions:", sim);
      traffic.regions().forEach(this::writeRegion);
    }
    yaml.add(0, "questions:", sim);
    Map<String, Integer> names = new HashMap<>();
    questions.forEach(
        (measure, question) ->
            yaml.add(1, unique(Indices.name(measure), names) + ": " + question, measure));
  }

  private void writeParameter(SavedSweep sweep, Element analysis) {
    yaml.comment(
        "For the what-if analysis, run with --sweep "
            + sweep.parameter()
            + "="
            + String.join(",", sweep.values()),
        analysis);
    yaml.add(0, "parameters: {" + sweep.parameter() + ": " + whatIf.saved() + "}", analysis);
  }

  private void writeClass(String name) {
    yaml.add(
        1,
        YamlText.scalar(name) + ": {priority: " + YamlText.number(simulation.priority(name)) + "}",
        simulation.userClass(name, simulation.element()));
  }

  private void writeSource(Visit stream, Map<String, Integer> names) {
    Element node = stream.node().element();
    yaml.add(1, unique(routes.entrance(stream.node()), names) + ":", node);
    if (naming.hasClasses()) {
      yaml.add(2, "class: " + YamlText.scalar(stream.customers()), node);
    }
    Element gap = JsimTraffic.gap(stream);
    yaml.add(2, "arrivals: " + Laws.arrivals(gap, whatIf.stretch(stream)), gap);
    if (stopovers.isStation(stream.node())) {
      yaml.add(2, "route: " + Naming.of(stream.node()), node);
    } else {
      writeRoute(2, stream);
    }
  }

  private void writeStation(JsimNode node) {
    yaml.add(1, Naming.of(node) + ":", node.element());
    if (node.role() == Role.STATION) {
      writeQueue(traffic.queue(node));
    } else {
      // A junction passes its customers on one by one, which shows only when one is blocked.
      yaml.add(2, "servers: " + (traffic.isBlocked(node) ? "1" : "infinite"), node.element());
    }
    List<String> classes = traffic.classes(node);
    if (!naming.hasClasses()) {
      classes.forEach(only -> writeVisit(2, new Visit(node, only)));
    } else if (!classes.isEmpty()) {
      yaml.add(2, "classes:", node.element());
      for (String customers : classes) {
        yaml.add(3, YamlText.scalar(customers) + ":", node.element());
        writeVisit(4, new Visit(node, customers));
      }
    }
  }

  private void writeQueue(Queue queue) {
    JsimNode node = queue.node();
    yaml.add(2, "servers: " + whatIf.servers(queue), node.server());
    queue
        .capacity()
        .ifPresent(size -> yaml.add(2, "capacity: " + whatIf.capacity(node, size), node.input()));
    if (queue.blocks()) {
      yaml.add(2, "when-full: " + (former ? "block" : "hold"), node.input());
    }
    if (!queue.discipline().equals(Queue.FIRST_COME)) {
      yaml.add(2, "discipline: " + queue.discipline(), node.input());
    }
  }

  private void writeVisit(int depth, Visit visit) {
    Element node = visit.node().element();
    String initial = traffic.initial().get(visit);
    if (initial != null) {
      yaml.add(depth, "initial: " + initial, node);
    }
    if (visit.node().role() == Role.STATION) {
      Queue queue = traffic.queue(visit.node());
      Element service = queue.service(visit.customers());
      yaml.add(depth, "service: " + Laws.time(service, whatIf.stretch(visit)), service);
      queue
          .patience(visit.customers())
          .ifPresent(law -> yaml.add(depth, "patience: " + Laws.time(law, Stretch.NONE), law));
    } else {
      yaml.add(depth, "service: {distribution: deterministic, value: 0}", node);
    }
    writeRoute(depth, visit);
  }

  private void writeJoin(JsimNode join) {
    String needs = Forks.quorum(join, traffic.classes(join));
    List<Visit> goingOn =
        traffic.classes(join).stream()
            .map(name -> new Visit(join, name))
            .filter(visit -> !onward(visit).isEmpty())
            .toList();
    boolean empty = needs.isEmpty() && goingOn.isEmpty() && !stopovers.isStation(join);
    yaml.add(1, YamlText.scalar(routes.entrance(join)) + (empty ? ": {}" : ":"), join.element());
    if (!needs.isEmpty()) {
      yaml.add(2, "needs: " + needs, join.input());
    }
    if (stopovers.isStation(join)) {
      yaml.add(2, "route: " + Naming.of(join), join.element());
    } else if (!naming.hasClasses()) {
      goingOn.forEach(only -> writeRoute(2, only));
    } else if (!goingOn.isEmpty()) {
      yaml.add(2, "classes:", join.element());
      for (Visit visit : goingOn) {
        yaml.add(3, YamlText.scalar(visit.customers()) + ":", join.element());
        writeRoute(4, visit);
      }
    }
  }

  private void writeRegion(Region region) {
    Element where = region.element();
    yaml.add(1, YamlText.scalar(region.name()) + ":", where);
    yaml.add(2, "stations: " + region.nodes().stream().map(Naming::of).toList(), where);
    if (naming.hasClasses()) {
      writeCapacity(2, region.capacity(), where);
      yaml.add(2, "classes:", where);
    }
    for (String customers : simulation.classes()) {
      int depth = naming.hasClasses() ? 4 : 2;
      if (naming.hasClasses()) {
        yaml.add(3, YamlText.scalar(customers) + ":", where);
        writeCapacity(depth, region.capacity(customers), where);
      } else {
        writeCapacity(
            depth,
            DoubleStream.concat(region.capacity().stream(), region.capacity(customers).stream())
                .min(),
            where);
      }
      yaml.add(depth, "when-full: " + (region.drops(customers) ? "drop" : "wait"), where);
    }
  }

  private void writeCapacity(int depth, OptionalDouble capacity, Element where) {
    yaml.add(
        depth,
        "capacity: "
            + (capacity.isPresent() ? YamlText.number(capacity.getAsDouble()) : "infinite"),
        where);
  }

  private Map<Branch, Double> onward(Visit from) {
    Map<Branch, Double> ways = new LinkedHashMap<>(traffic.route(from));
    ways.keySet().removeIf(way -> way.stations().isEmpty());
    return ways;
  }

  private void writeRoute(int depth, Visit from) {
    Map<Branch, Double> ways = onward(from);
    if (!ways.isEmpty()) {
      Element router = from.node().router();
      yaml.add(depth, "route:", router);
      ways.forEach(
          (way, share) ->
              routes
                  .entries(way, share, from)
                  .forEach(entry -> yaml.add(depth + 1, "- " + entry, router)));
    }
  }

  private static String unique(String name, Map<String, Integer> uses) {
    int use = uses.merge(name, 1, Integer::sum);
    return YamlText.scalar(use == 1 ? name : name + " (" + use + ")");
  }
}
