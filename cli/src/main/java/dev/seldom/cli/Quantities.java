package dev.seldom.cli;

import dev.seldom.model.InputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers in flags. */
final class Quantities {
  private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)";
  private static final double CENTURY_SECONDS = 100 * 365.25 * 86_400;

  private Quantities() {}

  /** A decimal number, exactly as typed; empty if the text is not one. */
  static Optional<BigDecimal> decimal(String text) {
    return Optional.of(text.strip()).filter(t -> t.matches(NUMBER)).map(BigDecimal::new);
  }

  /** A number such as {@code 0.05} or {@code 5%}. */
  static double share(String flag, String text) {
    boolean percent = text.endsWith("%");
    return decimal(percent ? text.substring(0, text.length() - 1) : text)
        .map(number -> number.movePointLeft(percent ? 2 : 0).doubleValue())
        .orElseThrow(() -> refusal(flag, text, "a number such as 0.05 or 5%"));
  }

  /** A time with its unit; a bare number counts seconds. */
  static Duration duration(String flag, String text) {
    Matcher parts = Pattern.compile(NUMBER + " ?(ms|s|min|m|h|d|)").matcher(text.strip());
    if (!parts.matches()) {
      throw refusal(flag, text, "a time such as 500ms, 30s, 5m, 2h or 1d");
    }
    double unit =
        switch (parts.group(2)) {
          case "ms" -> 0.001;
          case "m", "min" -> 60;
          case "h" -> 3_600;
          case "d" -> 86_400;
          default -> 1;
        };
    double seconds = Math.min(Double.parseDouble(parts.group(1)) * unit, CENTURY_SECONDS);
    return Duration.ofNanos(Math.round(seconds * 1e9));
  }

  static InputException refusal(String flag, String text, String accepted) {
    return new InputException(flag + " cannot be '" + text + "'", "Give " + accepted);
  }
}
