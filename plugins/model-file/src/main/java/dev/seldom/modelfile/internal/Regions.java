package dev.seldom.modelfile.internal;

import dev.seldom.model.Question;
import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.networks.CustomerClass;
import dev.seldom.networks.Network;
import dev.seldom.networks.Region;
import dev.seldom.networks.Station;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** The {@code regions} section, and the questions about a region. */
final class Regions {
  static final List<String> KEYS = List.of("stations", "capacity", "when-full", "classes");
  static final List<String> BY_CLASS_KEYS = List.of("capacity", "when-full");

  /** Whether each rule lets customers wait outside. */
  static final Map<String, Boolean> WHEN_FULL = Map.of("drop", false, "wait", true);

  private static final Map<String, Function<Region, Question.LongRun>> MEASURES =
      Map.of(
          "throughput", Region::throughput,
          "loss-rate", Region::lossRate,
          "mean-waiting-time", Region::meanWaitingTime,
          "mean-response-time", Region::meanResponseTime);

  private final List<Field> fields;
  private final Network network;
  private final Scope scope;
  private final Directory<Station> stations;
  private final Directory<CustomerClass> classes;
  private final Directory<Region> regions = new Directory<>("region");

  Regions(
      Field root,
      Network network,
      Scope scope,
      Directory<Station> stations,
      Directory<CustomerClass> classes) {
    fields = root.entriesOf("regions");
    this.network = network;
    this.scope = scope;
    this.stations = stations;
    this.classes = classes;
  }

  void declare() {
    for (Field field : fields) {
      Field members = field.allow(KEYS).get("stations");
      List<Station> inside = members.items().stream().map(stations::byValue).toList();
      Region region =
          members.blame(() -> network.region(field.key(), inside)).definedAt(field.place());
      if (!field.has("classes") || field.has("capacity")) {
        region.capacity(scope.limit(field.get("capacity"), 0));
      }
      field.find("when-full").ifPresent(rule -> region.waitOutside(Scope.choose(rule, WHEN_FULL)));
      for (Field own : field.entriesOf("classes")) {
        CustomerClass customers = classes.byKey(own.allow(BY_CLASS_KEYS));
        own.find("capacity").ifPresent(most -> region.capacity(customers, scope.limit(most, 0)));
        own.find("when-full")
            .ifPresent(rule -> region.waitOutside(customers, Scope.choose(rule, WHEN_FULL)));
      }
      scope.define(field, field.key(), region.population());
      scope.defineOnDemand(field, field.key() + ".waiting", region::waiting);
      regions.add(field.key(), region);
    }
  }

  /** Whether a field names a region. */
  boolean has(Field field) {
    return regions.has(field.text());
  }

  Supplier<Question> question(Field kind, Field question) {
    Region region = regions.byValue(kind);
    Function<Region, Question.LongRun> measure = MEASURES.get(kind.key());
    double horizon = Questions.horizon(question, scope);
    if (measure == null
        || question.has("class")
        || (Double.isFinite(horizon) && kind.key().startsWith("mean"))) {
      throw kind.error(
          "this question about the region '" + region + "' is not supported",
          "Ask for its throughput, loss-rate or long-run mean times, over all classes");
    }
    return Questions.over(horizon, () -> measure.apply(region));
  }
}
