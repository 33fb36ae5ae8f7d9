package dev.seldom.modelfile.internal;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Signal;
import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.toolkit.internal.measure.GivenMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A question's {@code measure}, whose clocks are known only once the model is built. */
final class MeasureDraft {
  static final List<String> KEYS = List.of("rate", "tilt", "hazard", "favour");
  private static final List<String> TIME_KEYS = List.of("rate", "tilt", "hazard");

  private record Value(Field field, Expr expression) {}

  private record Change(Field clock, Optional<Value> time, List<Value> favours) {}

  private final List<Change> changes = new ArrayList<>();

  MeasureDraft(List<Field> entries, Scope scope) {
    for (Field entry : entries) {
      List<Value> favours =
          entry.allow(KEYS).entriesOf("favour").stream()
              .map(factor -> new Value(factor, scope.notNegative(factor)))
              .toList();
      Optional<Value> time = Optional.empty();
      if (favours.isEmpty() || TIME_KEYS.stream().anyMatch(entry::has)) {
        Field given = entry.oneOf(TIME_KEYS);
        boolean signed = given.key().equals("tilt");
        time =
            Optional.of(
                new Value(given, signed ? scope.expression(given) : scope.notNegative(given)));
      }
      changes.add(new Change(entry, time, favours));
    }
  }

  /** The measure on this model's clocks; empty if the question gives none. */
  Optional<ChangeOfMeasure> bind(Model model) {
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    Directory<Integer> indices = new Directory<>("event or clock");
    for (int i = 0; i < model.clocks().size(); i++) {
      indices.add(model.clocks().get(i).name(), i);
    }
    List<GivenMeasure.Rule> rules = new ArrayList<>();
    for (Change change : changes) {
      if (model.behavior().isPresent() && !indices.has(change.clock().key())) {
        throw change
            .clock()
            .error(
                "the network follows single customers, so it has no clock "
                    + change.clock().label(),
                "Remove the 'measure', or move questions with 'exceeds' to a file of their own");
      }
      int index = indices.byKey(change.clock());
      change
          .time()
          .ifPresent(time -> rules.add(time.field().blame(() -> retime(model, index, time))));
      change.favours().forEach(factor -> rules.addAll(favour(model, index, factor)));
    }
    return Optional.of(new GivenMeasure(rules));
  }

  private static GivenMeasure.Rule retime(Model model, int index, Value given) {
    Clock clock = model.clocks().get(index);
    String key = given.field().key();
    Expr value = given.expression();
    String place = given.field().place();
    if (key.equals("rate") && clock.law().isPresent()) {
      throw new InputException(
          "'" + clock.name() + "' is not exponential, so it has no rate",
          "Give it a 'tilt' or a 'hazard' factor");
    }
    if (key.equals("tilt")
        && clock.law().isEmpty()
        && clock.rate().minus(value) instanceof Expr.Constant left
        && left.value() <= 0) {
      throw new InputException(
          "the tilt leaves '" + clock.name() + "' no rate", "Keep it below " + clock.rate());
    }
    return switch (key) {
      case "tilt" -> GivenMeasure.tilt(model, index, value, place);
      case "hazard" -> GivenMeasure.hazard(model, index, value, place);
      default -> GivenMeasure.rate(model, index, value, place);
    };
  }

  /** An outcome leads to a station if it signals an arrival there. */
  private static List<GivenMeasure.Rule> favour(Model model, int index, Value factor) {
    Clock clock = model.clocks().get(index);
    Field field = factor.field();
    Action arrival = new Signal(field.key()).emit();
    List<GivenMeasure.Rule> rules = new ArrayList<>();
    for (int outcome = 0; outcome < clock.outcomes().size(); outcome++) {
      if (clock.outcomes().get(outcome).action().flatten().anyMatch(arrival::equals)) {
        rules.add(GivenMeasure.favour(model, index, outcome, factor.expression(), field.place()));
      }
    }
    if (rules.isEmpty()) {
      throw field.error(
          "'" + clock.name() + "' sends nobody to " + field.label(), "Name a station on its route");
    }
    return rules;
  }
}
