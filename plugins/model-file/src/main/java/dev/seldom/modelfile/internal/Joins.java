package dev.seldom.modelfile.internal;

import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.networks.CustomerClass;
import dev.seldom.networks.Join;
import dev.seldom.networks.Network;
import dev.seldom.networks.Station;
import java.util.List;

/** The {@code joins} section. */
final class Joins {
  static final List<String> KEYS = List.of("needs", "route", "classes");
  static final List<String> BY_CLASS_KEYS = List.of("route");

  private final List<Field> fields;
  private final Network network;
  private final Scope scope;
  private final Directory<Join> joins = new Directory<>("join");

  Joins(Field root, Network network, Scope scope) {
    fields = root.entriesOf("joins");
    this.network = network;
    this.scope = scope;
  }

  Directory<Join> directory() {
    return joins;
  }

  void declare(Directory<Station> stations) {
    for (Field field : fields) {
      if (stations.has(field.allow(KEYS).key())) {
        throw field.error(field.label() + " is both a station and a join", "Rename one");
      }
      Join join = network.join(field.key()).definedAt(field.place());
      field.find("needs").ifPresent(tasks -> join.needs(scope.count(tasks, 1)));
      joins.add(field.key(), join);
    }
  }

  void describe(Routes routes, Directory<CustomerClass> classes) {
    for (Field field : fields) {
      Join join = joins.byKey(field);
      field.find("route").ifPresent(route -> routes.read(route, join::route));
      for (Field own : field.entriesOf("classes")) {
        CustomerClass customers = classes.byKey(own);
        own.allow(BY_CLASS_KEYS)
            .find("route")
            .ifPresent(route -> routes.read(route, ways -> join.route(customers, ways)));
      }
    }
  }
}
