package dev.seldom.spi;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A setting of an estimator, which describes and checks itself.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final String description;
  private final String accepted;
  private final T fallback;
  private final Function<String, Optional<T>> reader;

  private Option(
      String name,
      String description,
      String accepted,
      T fallback,
      Function<String, Optional<T>> reader) {
    this.name = name;
    this.description = description;
    this.accepted = accepted;
    this.fallback = fallback;
    this.reader = reader;
  }

  /** A number from {@code min} to {@code max} inclusive. */
  public static Option<Double> number(
      String name, double fallback, double min, double max, String description) {
    String accepted = "a number from " + Expr.of(min) + " to " + Expr.of(max);
    return new Option<>(name, description, accepted, fallback, text -> readNumber(text, min, max));
  }

  /** A whole number from {@code min} to {@code max} inclusive; {@code 1e6} is one. */
  public static Option<Integer> integer(
      String name, int fallback, int min, int max, String description) {
    return new Option<>(
        name,
        description,
        "a whole number from " + min + " to " + max,
        fallback,
        text -> readNumber(text, min, max).filter(x -> x == Math.rint(x)).map(Double::intValue));
  }

  /** {@code true} or {@code false}. */
  public static Option<Boolean> flag(String name, boolean fallback, String description) {
    return new Option<>(
        name,
        description,
        "true or false",
        fallback,
        text -> Optional.ofNullable(Map.of("true", true, "false", false).get(text)));
  }

  /** One of some words, the first of which is the default. */
  public static Option<String> choice(String name, List<String> words, String description) {
    List<String> choices = List.copyOf(words);
    return new Option<>(
        name,
        description,
        "one of " + String.join(", ", choices),
        choices.get(0),
        text -> Optional.of(text).filter(choices::contains));
  }

  /** Any text; empty by default. */
  public static Option<String> text(String name, String description) {
    return new Option<>(name, description, "text", "", Optional::of);
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  /** The values that it takes, in words. */
  public String accepted() {
    return accepted;
  }

  public T defaultValue() {
    return fallback;
  }

  /** The value that the text means; throws {@link InputException} if it means none. */
  public T read(String text) {
    return reader
        .apply(text.strip())
        .orElseThrow(
            () ->
                new InputException(
                    "option '" + name + "' cannot be '" + text + "'", "Give " + accepted));
  }

  private static Optional<Double> readNumber(String text, double min, double max) {
    try {
      return Optional.of(Double.parseDouble(text)).filter(x -> x >= min && x <= max);
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }
}
