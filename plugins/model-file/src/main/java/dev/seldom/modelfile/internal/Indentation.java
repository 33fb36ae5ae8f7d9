package dev.seldom.modelfile.internal;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.yaml.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds, in a model that was refused, a key that is indented too little: one that makes no sense
 * where it stands, and does in the block that ends just above it.
 */
final class Indentation {
  /**
   * What a mapping holds.
   *
   * @param named whether its own keys are names, each with a mapping of these keys
   * @param inner the shapes under these keys
   */
  private record Shape(boolean named, List<String> keys, Map<String, Shape> inner) {
    static Shape of(List<String> keys) {
      return new Shape(false, keys, Map.of());
    }

    Shape byName() {
      return new Shape(true, keys, inner);
    }

    Optional<Shape> under(Field field) {
      return named
          ? Optional.of(new Shape(false, keys, inner))
          : Optional.ofNullable(inner.get(field.key()));
    }

    boolean takes(Field field) {
      return named
          ? field.isMapping() && keys.stream().anyMatch(field::has)
          : keys.contains(field.key());
    }

    /** A name with nothing under it may be a station or a variable with every default. */
    boolean refuses(Field field) {
      boolean bare = field.isEmpty() || (field.isMapping() && field.entries().isEmpty());
      return !takes(field) && !(named && bare);
    }
  }

  private Indentation() {}

  /** The first such key, as a fault. */
  static Optional<InputException> fault(Field root, List<String> timeKeys) {
    Shape time = Shape.of(timeKeys);
    Shape breakdowns =
        new Shape(false, Stations.BREAKDOWN_KEYS, Map.of("uptime", time, "repair", time));
    Shape byClass =
        new Shape(
            true,
            Stations.BY_CLASS_KEYS,
            Map.of("arrivals", time, "service", time, "patience", time));
    Map<String, Shape> station =
        Map.of(
            "arrivals",
            time,
            "service",
            time,
            "patience",
            time,
            "breakdowns",
            breakdowns,
            "classes",
            byClass);
    Map<String, Shape> sections =
        Map.of(
            "stations",
            new Shape(true, Stations.KEYS, station),
            "sources",
            new Shape(true, Stations.SOURCE_KEYS, Map.of("arrivals", time)),
            "joins",
            Shape.of(Joins.KEYS).byName(),
            "regions",
            Shape.of(Regions.KEYS).byName(),
            "schedules",
            Shape.of(Schedules.KEYS).byName(),
            "variables",
            Shape.of(Events.VARIABLE_KEYS).byName(),
            "events",
            new Shape(true, Events.KEYS, Map.of("after", time)),
            "questions",
            Shape.of(List.copyOf(Questions.keys())).byName());
    return search(root, new Shape(false, StudyReader.KEYS, sections));
  }

  private static Optional<InputException> search(Field block, Shape shape) {
    List<Field> fields = block.isMapping() ? block.entries() : List.of();
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      Optional<InputException> fault =
          i > 0 && shape.refuses(field)
              ? home(field, fields.get(i - 1), shape).map(home -> misplaced(field, block, home))
              : shape.under(field).flatMap(inner -> search(field, inner));
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  /** The block that takes a stray field: the one above it, or one that ends with that. */
  private static Optional<Field> home(Field stray, Field above, Shape outer) {
    if (!isOpen(above) || above.place().equals(stray.place())) {
      return Optional.empty();
    } else if (above.key().equals("parameters") && !outer.named()) {
      // Any word could name a parameter, so only an empty section tells.
      return above.isEmpty() && stray.isText() ? Optional.of(above) : Optional.empty();
    }
    List<Field> fields = above.entries();
    return outer
        .under(above)
        .flatMap(
            shape ->
                shape.takes(stray) && !above.has(stray.key())
                    ? Optional.of(above)
                    : fields.isEmpty()
                        ? Optional.empty()
                        : home(stray, fields.get(fields.size() - 1), shape));
  }

  /** Whether more lines could go under it, as they cannot after braces on its own line. */
  private static boolean isOpen(Field field) {
    return field.isEmpty()
        || (field.isMapping()
            && !field.entries().isEmpty()
            && !field.entries().get(0).place().equals(field.place()));
  }

  private static InputException misplaced(Field stray, Field block, Field home) {
    return stray.error(
        stray.label()
            + " is not a key of "
            + block.label()
            + ", and seems to be indented too little",
        "Indent it, with the lines that belong to it, further than " + home.label());
  }
}
