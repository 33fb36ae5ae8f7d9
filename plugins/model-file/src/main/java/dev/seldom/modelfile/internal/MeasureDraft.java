package dev.seldom.modelfile.internal;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Signal;
import dev.seldom.modelfile.internal.yaml.Field;
import dev.seldom.sim.ChangeOfMeasure;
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
      Clock clock = model.clocks().get(index);
      change
          .time()
          .ifPresent(time -> rules.add(time.field().blame(() -> retime(index, clock, time))));
      change.favours().forEach(factor -> rules.addAll(favour(index, clock, factor)));
    }
    return Optional.of(new GivenMeasure(rules));
  }

  private static GivenMeasure.Rule retime(int index, Clock clock, Value given) {
    String key = given.field().key();
    Expr value = given.expression();
    String place = given.field().place();
    if (clock.law().isEmpty()) {
      Expr rate =
          switch (key) {
            case "tilt" -> clock.rate().minus(value);
            case "hazard" -> clock.rate().times(value);
            default -> value;
          };
      if (key.equals("tilt") && rate instanceof Expr.Constant constant && constant.value() <= 0) {
        throw new InputException(
            "the tilt leaves '" + clock.name() + "' no rate", "Keep it below " + clock.rate());
      }
      return new GivenMeasure.Rate(index, rate, place);
    } else if (key.equals("rate")) {
      throw new InputException(
          "'" + clock.name() + "' is not exponential, so it has no rate",
          "Give it a 'tilt' or a 'hazard' factor");
    }
    Twisted laws = new Twisted(clock.law().orElseThrow(), key.equals("hazard"), place);
    return value instanceof Expr.Constant constant
        ? new GivenMeasure.FixedLaw(index, laws.by(constant.value()))
        : new GivenMeasure.VaryingLaw(index, value, laws);
  }

  /** An outcome leads to a station if it signals an arrival there. */
  private static List<GivenMeasure.Rule> favour(int index, Clock clock, Value factor) {
    Field field = factor.field();
    Action arrival = new Signal(field.key()).emit();
    List<GivenMeasure.Rule> rules = new ArrayList<>();
    for (int outcome = 0; outcome < clock.outcomes().size(); outcome++) {
      if (clock.outcomes().get(outcome).action().flatten().anyMatch(arrival::equals)) {
        rules.add(new GivenMeasure.Favour(index, outcome, factor.expression(), field.place()));
      }
    }
    if (rules.isEmpty()) {
      throw field.error(
          "'" + clock.name() + "' sends nobody to " + field.label(), "Name a station on its route");
    }
    return rules;
  }
}
