package dev.seldom.networks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds which classes can come to which stations and joins, and as tasks of which forks. */
final class Visits {
  private static final int DEEPEST_FORK = 8;

  /** A fork whose task a customer is, with the class of the customer who forked. */
  record Origin(Route fork, CustomerClass customers) {}

  /** A class at a station. */
  record Visit(Station station, CustomerClass customers) {}

  /** A class that a join sends on. */
  record Passage(Join join, CustomerClass customers) {}

  /** The forks are those that have yet to be joined, the outermost first. */
  private record Step(Visit visit, List<Origin> forks) {}

  private final Network network;
  private final Set<Step> seen = new HashSet<>();
  private final Deque<Step> pending = new ArrayDeque<>();
  private final Set<Visit> visits = new HashSet<>();
  private final Set<Passage> passages = new LinkedHashSet<>();
  private final Map<Route, Join> joins = new HashMap<>();
  private final Map<Join, Set<Origin>> origins = new HashMap<>();

  Visits(Network network, List<Visit> starts, Map<ArrivalSource, CustomerClass> sources) {
    this.network = network;
    starts.forEach(visit -> add(visit, List.of()));
    sources.forEach((source, customers) -> follow(source.routes(), customers, List.of(), Set.of()));
    while (!pending.isEmpty()) {
      Step step = pending.remove();
      CustomerClass customers = step.visit().customers();
      follow(step.visit().station().routesOf(customers), customers, step.forks(), Set.of());
    }
  }

  boolean contains(Visit visit) {
    return visits.contains(visit);
  }

  boolean contains(Passage passage) {
    return passages.contains(passage);
  }

  /** The forks whose tasks come to a join. */
  Set<Origin> originsAt(Join join) {
    return origins.getOrDefault(join, Set.of());
  }

  private void add(Visit visit, List<Origin> forks) {
    visits.add(visit);
    Step step = new Step(visit, forks);
    if (seen.add(step)) {
      pending.add(step);
    }
  }

  /** The joins are those that the customer has passed since its last station. */
  private void follow(
      List<Route> routes, CustomerClass customers, List<Origin> forks, Set<Join> passed) {
    for (Route route : routes) {
      CustomerClass next = network.own(route.classAfter(customers));
      Join join = route.join();
      if (join != null) {
        pass(join, next, forks, passed);
      } else if (route.tasks().isEmpty()) {
        route.stations().forEach(station -> add(new Visit(station, next), forks));
      } else if (forks.size() < DEEPEST_FORK) {
        List<Origin> deeper =
            Stream.concat(forks.stream(), Stream.of(new Origin(route, next))).toList();
        follow(route.tasks(), next, deeper, Set.of());
      } else {
        throw route
            .stations()
            .get(0)
            .fault(
                "gets tasks that have forked more than " + DEEPEST_FORK + " times without a join",
                "Send a fork's tasks to a join before they come to that fork again");
      }
    }
  }

  private void pass(Join join, CustomerClass customers, List<Origin> forks, Set<Join> passed) {
    if (passed.contains(join)) {
      throw join.fault("leads back to itself without a station", "Put one in the loop");
    }
    int depth = forks.size();
    CustomerClass onward = depth == 0 ? customers : forks.get(depth - 1).customers();
    if (depth > 0) {
      gather(join, forks.get(depth - 1));
    }
    passages.add(new Passage(join, onward));
    Set<Join> more = new HashSet<>(passed);
    more.add(join);
    follow(join.routesOf(onward), onward, forks.subList(0, Math.max(0, depth - 1)), more);
  }

  private void gather(Join join, Origin origin) {
    int tasks = origin.fork().tasks().size();
    Join other = joins.putIfAbsent(origin.fork(), join);
    if (other != null && !other.equals(join)) {
      throw join.fault(
          "gets tasks of a fork whose tasks also go to '" + other + "'",
          "Send all the tasks of a fork to one join");
    } else if (join.needs() > tasks) {
      throw join.fault(
          "needs " + join.needs() + " tasks, but a fork makes only " + tasks, "Lower 'needs'");
    }
    origins.computeIfAbsent(join, key -> new LinkedHashSet<>()).add(origin);
  }
}
