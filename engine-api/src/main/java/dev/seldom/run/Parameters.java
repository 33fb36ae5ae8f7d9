package dev.seldom.run;

import dev.seldom.model.InputException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Declares the parameters of a {@link StudyDefinition}, and gives their values. */
public final class Parameters {
  private final Map<String, String> overrides;
  private final Map<String, Double> values = new LinkedHashMap<>();

  Parameters(Map<String, String> overrides) {
    this.overrides = new HashMap<>();
    overrides.forEach((name, text) -> this.overrides.put(Study.normalName(name), text));
  }

  /** A real parameter. The user may give a decimal number, or a fraction such as {@code 2/3}. */
  public double number(String name, double defaultValue) {
    String text = overrides.get(Study.normalName(name));
    double value = text == null ? defaultValue : parse(name, text);
    Double earlier = values.put(name, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new InputException(
          "the parameter '" + name + "' is declared with two defaults", "Declare it once");
    }
    return value;
  }

  /** A parameter that has to be a whole number. */
  public int integer(String name, int defaultValue) {
    double value = number(name, defaultValue);
    if ((int) value != value) {
      throw new InputException(
          "the parameter '" + name + "' is set to " + value,
          "Give a whole number up to " + Integer.MAX_VALUE);
    }
    return (int) value;
  }

  Map<String, Double> values() {
    return values;
  }

  private static double parse(String name, String text) {
    int bar = text.indexOf('/');
    double value =
        bar < 0
            ? decimal(text)
            : decimal(text.substring(0, bar)) / decimal(text.substring(bar + 1));
    if (!Double.isFinite(value)) {
      throw new InputException(
          "the parameter '" + name + "' is set to '" + text + "'",
          "Give a number such as 12, 0.5, 1e-3 or 2/3");
    }
    return value;
  }

  /** Not by {@code Double.parseDouble}, which would read "5d" for five days as 5. */
  private static double decimal(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException other) {
      return Double.NaN;
    }
  }
}
