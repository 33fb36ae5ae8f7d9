package dev.seldom.modelfile.internal;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.modelfile.internal.text.Wording;
import dev.seldom.modelfile.internal.yaml.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The {@code variables} and {@code events} sections. */
final class Events {
  static final List<String> VARIABLE_KEYS = List.of("initial", "min", "max");
  static final List<String> KEYS = List.of("when", "after", "change", "set", "tags");

  private final Scope scope;
  private final Times times;
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  Events(Scope scope, Times times) {
    this.scope = scope;
    this.times = times;
  }

  /** Adds a variable to the model and the scope. */
  void declare(Field field, Model.Builder model) {
    if (field.isText()) {
      throw field.error(
          "the variable " + field.label() + " is a bare " + Wording.quote(field.text()),
          "Write {initial: ...}, with 'min' and 'max' if they are wanted");
    }
    field.allow(VARIABLE_KEYS);
    int initial = field.find("initial").map(scope::whole).orElse(0);
    int min = field.find("min").map(scope::whole).orElse(0);
    int max = field.find("max").map(limit -> scope.limit(limit, min)).orElse(Variable.UNLIMITED);
    Variable variable = field.blame(() -> model.variable(field.key(), initial, min, max));
    scope.define(field, field.key(), variable);
    variables.put(field.key(), variable);
  }

  /** Lets events change a variable from elsewhere, such as a station's number of customers. */
  void mayChange(Variable variable) {
    variables.put(variable.name(), variable);
  }

  /** The clock of an event, once all names are defined. */
  Clock clock(Field event) {
    String name = event.allow(KEYS).key();
    Clock clock =
        times.read(
            event.get("after"),
            List.of(),
            rate -> Clock.withRate(name, rate),
            law -> Clock.withLaw(name, law));
    return clock
        .when(event.find("when").map(scope::expression).orElse(Expr.of(1)))
        .then(update(event))
        .tagged(event.itemsOf("tags").stream().map(Events::tag).toArray(String[]::new))
        .definedAt(event.place());
  }

  private Action update(Field event) {
    Map<Variable, Expr> values = new LinkedHashMap<>();
    for (Field change : event.entriesOf("change")) {
      Variable variable = variable(change);
      values.put(variable, variable.plus(wholeValue(change)));
    }
    for (Field set : event.entriesOf("set")) {
      if (values.put(variable(set), wholeValue(set)) != null) {
        throw set.error(set.label() + " is under both 'change' and 'set'", "Keep one of them");
      }
    }
    return values.isEmpty()
        ? Action.of()
        : new Action.Assign(List.copyOf(values.keySet()), List.copyOf(values.values()));
  }

  private Expr wholeValue(Field field) {
    Expr value = scope.expression(field);
    return value instanceof Expr.Constant ? Expr.of(scope.whole(field)) : value;
  }

  private Variable variable(Field field) {
    Variable variable = variables.get(field.key());
    if (variable != null) {
      return variable;
    } else if (scope.names().contains(field.key())) {
      throw field.error(
          field.label() + " is neither a variable nor a station, so no event can change it",
          "Define a variable under 'variables', and change that");
    }
    throw field.error(
        "the variable " + field.label() + " is unknown",
        Wording.suggest(field.key(), variables.keySet()));
  }

  private static String tag(Field field) {
    String word = field.word();
    return word.equals(Clock.FAILURE) || word.equals(Clock.REPAIR) ? word : field.text();
  }
}
