package dev.seldom.run;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a model file holds: a model, its questions in order, and the parameters' values. */
public record Study(Model model, List<Query> queries, Map<String, Double> parameters) {
  public Study {
    queries = List.copyOf(queries);
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
  }

  /** A study of a model with these questions. */
  public static Study of(Model model, Query... queries) {
    return new Study(model, List.of(queries), Map.of());
  }

  /** This study, if it has all these parameters; otherwise it throws {@link InputException}. */
  public Study requireParameters(Collection<String> names) {
    List<String> own = parameters.keySet().stream().map(Study::normalName).toList();
    for (String name : names) {
      if (!own.contains(normalName(name))) {
        throw new InputException(
            "there is no parameter '" + name + "' to set",
            own.isEmpty() ? "Declare it in the model" : "Choose from " + String.join(", ", own));
      }
    }
    return this;
  }

  /** Keyboards differ in how they spell an accented letter. */
  static String normalName(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).strip();
  }

  /** The question with this name; throws {@link InputException} if there is none. */
  public Query query(String name) {
    return queries.stream()
        .filter(query -> query.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no question '" + name + "'",
                    "Choose from " + queries.stream().map(Query::name).toList()));
  }
}
