package dev.seldom.modelfile.internal;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.networks.CustomerClass;
import dev.seldom.networks.Join;
import dev.seldom.networks.Route;
import dev.seldom.networks.Station;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads a {@code route}: a station's name, probabilities by station, one way, or a list of ways.
 */
final class Routes {
  private static final List<String> DESTINATIONS =
      List.of("to", "shortest-queue", "round-robin", "fork");
  static final List<String> WAY_KEYS =
      List.of("to", "shortest-queue", "round-robin", "fork", "probability", "class");
  static final List<String> TASK_KEYS = List.of("to", "tasks", "class");
  private static final int MOST_TASKS = 100_000;

  private final Scope scope;
  private final Directory<Station> stations;
  private final Directory<Join> joins;
  private final Directory<CustomerClass> classes;

  Routes(
      Scope scope,
      Directory<Station> stations,
      Directory<Join> joins,
      Directory<CustomerClass> classes) {
    this.joins = joins;
    this.scope = scope;
    this.stations = stations;
    this.classes = classes;
  }

  /** Reads the routes and hands them on. A fault in their sum lies at this field. */
  void read(Field field, Consumer<Route[]> network) {
    Route[] routes = field.items().stream().flatMap(this::routes).toArray(Route[]::new);
    try {
      network.accept(routes);
    } catch (InputException e) {
      throw field.error(e.problem(), e.remedy());
    }
  }

  private Stream<Route> routes(Field item) {
    if (item.isText()) {
      return Stream.of(to(item.text(), item));
    } else if (DESTINATIONS.stream().anyMatch(key -> isWay(item, key))) {
      return Stream.of(way(item.allow(WAY_KEYS)));
    }
    return item.entries().stream()
        .map(entry -> to(entry.key(), entry).withProbability(scope.notNegative(entry)));
  }

  /** A station may be named like a key, but its probability is no list. */
  private boolean isWay(Field item, String key) {
    return item.has(key) && (item.get(key).isList() || !(stations.has(key) || joins.has(key)));
  }

  private Route way(Field way) {
    Field destination = way.oneOf(DESTINATIONS);
    Route route =
        switch (destination.key()) {
          case "to" -> to(destination.text(), destination);
          case "fork" ->
              destination.blame(
                  () -> Route.fork(destination.items().stream().flatMap(this::tasks).toList()));
          case "round-robin" -> destination.blame(() -> Route.roundRobin(among(destination)));
          default -> destination.blame(() -> Route.shortestQueue(among(destination)));
        };
    if (way.has("probability")) {
      route = route.withProbability(scope.notNegative(way.get("probability")));
    }
    return way.has("class") ? route.as(classes.byValue(way.get("class"))) : route;
  }

  private Route to(String name, Field field) {
    return joins.has(name)
        ? Route.to(joins.named(name, field))
        : Route.to(stations.named(name, field));
  }

  private Stream<Route> tasks(Field item) {
    if (item.isText()) {
      return Stream.of(Route.to(stations.byValue(item)));
    }
    Route bare = Route.to(stations.byValue(item.allow(TASK_KEYS).get("to")));
    Route task = item.find("class").map(classes::byValue).map(bare::as).orElse(bare);
    int count = item.find("tasks").map(tasks -> scope.count(tasks, 1)).orElse(1);
    // One more than a fork may have is enough to be refused.
    return Collections.nCopies(Math.min(count, MOST_TASKS + 1), task).stream();
  }

  private List<Station> among(Field list) {
    return list.items().stream().map(stations::byValue).toList();
  }
}
