package dev.seldom.modelfile.internal;

import dev.seldom.model.Model;
import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.networks.Schedule;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The {@code schedules} section. */
final class Schedules {
  static final List<String> KEYS = List.of("values", "period");

  private Schedules() {}

  /** Adds each schedule to the model, and its name to the scope. */
  static void read(Field root, Scope scope, Model.Builder model) {
    for (Field field : root.entriesOf("schedules")) {
      Field values = field.allow(KEYS).get("values");
      Map<Double, Double> byTime = new TreeMap<>();
      for (Field entry : values.entries()) {
        // Adding 0 turns -0 into 0.
        if (byTime.put(scope.amount(entry.keyAsValue("time")) + 0.0, scope.number(entry)) != null) {
          throw entry.error("the time " + entry.label() + " is given twice", "Keep one value");
        }
      }
      Schedule once = values.blame(() -> Schedule.of(byTime));
      Schedule schedule =
          field
              .find("period")
              .map(period -> period.blame(() -> once.every(scope.amount(period))))
              .orElse(once);
      scope.define(field, field.key(), field.blame(() -> schedule.addTo(model, field.key())));
    }
  }
}
