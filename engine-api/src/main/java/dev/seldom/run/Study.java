package dev.seldom.run;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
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
