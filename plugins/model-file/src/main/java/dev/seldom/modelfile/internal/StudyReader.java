package dev.seldom.modelfile.internal;

import dev.seldom.model.Model;
import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.modelfile.internal.yaml.Yaml;
import dev.seldom.networks.Network;
import dev.seldom.run.Query;
import dev.seldom.run.Study;
import dev.seldom.spi.Extensions;
import dev.seldom.toolkit.internal.text.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Reads the sections of a model's text in the order in which they depend on each other. */
public final class StudyReader {
  static final List<String> KEYS =
      List.of(
          "seldom",
          "name",
          "parameters",
          "schedules",
          "classes",
          "sources",
          "stations",
          "joins",
          "regions",
          "components",
          "crews",
          "gates",
          "dependencies",
          "restrictions",
          "inspections",
          "common-causes",
          "variables",
          "events",
          "questions",
          "$schema");

  private StudyReader() {}

  /**
   * The study that a text describes.
   *
   * @param file where the text is from, which gives the default name and the folder of other files
   * @param places the name of each line counted from 1, such as {@code model.yaml:12}
   */
  public static Study read(
      String yaml,
      Path file,
      IntFunction<String> places,
      Map<String, String> overrides,
      Extensions extensions) {
    Field root = Yaml.parse(yaml, places);
    root.find("seldom").ifPresent(StudyReader::checkVersion);
    root.allow(KEYS);
    Scope scope = new Scope();
    Map<String, Double> parameters = Parameters.read(root, overrides, scope);
    Times times = new Times(scope, extensions, file.resolveSibling(""));
    Model.Builder builder = Model.builder(name(root, file));
    Schedules.read(root, scope, builder);
    Network network = Network.in(builder);
    Stations stations = new Stations(root, network, scope, times);
    describe(root, stations, scope, times, builder);

    Questions questions = new Questions(scope, stations);
    List<QueryDraft> drafts =
        root.entriesOf("questions").stream().map(q -> new QueryDraft(q, questions, scope)).toList();
    List<Function<Model, Query>> asked = drafts.stream().map(QueryDraft::ask).toList();
    Model bare = root.blame(stations.isEmpty() ? builder::build : network::build);
    Model.Builder whole = bare.toBuilder().attach(scope.names().reader(bare.variables()));

    Model model = whole.build();
    return new Study(model, asked.stream().map(query -> query.apply(model)).toList(), parameters);
  }

  private static void describe(
      Field root, Stations stations, Scope scope, Times times, Model.Builder model) {
    if (Stream.of("stations", "components", "variables")
        .allMatch(key -> root.entriesOf(key).isEmpty())) {
      throw root.error(
          "the model has no state", "Add 'stations' or 'components', or 'variables' and 'events'");
    }
    Events events = new Events(scope, times);
    stations.declare();
    stations.populations().forEach(events::mayChange);
    root.entriesOf("variables").forEach(variable -> events.declare(variable, model));
    Components.read(root, scope, times, model);
    stations.describe();
    root.entriesOf("events").forEach(event -> model.clock(events.clock(event)));
  }

  private static void checkVersion(Field version) {
    if (!version.text().equals("1") && !version.text().equals("1.0")) {
      throw version.error(
          "the format version is " + Wording.quote(version.text()) + ", and this Seldom reads 1",
          "Write 'seldom: 1', or use a newer Seldom");
    }
  }

  private static String name(Field root, Path file) {
    if (root.has("name") && !root.get("name").isEmpty()) {
      return root.get("name").text();
    }
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
