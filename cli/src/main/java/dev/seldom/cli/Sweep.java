package dev.seldom.cli;

import dev.seldom.model.InputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values that a parameter takes in turn, as texts for the model's reader. */
record Sweep(String parameter, List<String> values) {
  private static final int MOST_POINTS = 10_000;

  /** Reads {@code NAME=FROM:TO:STEP}, whose step is 1 if left out, or {@code NAME=A,B,C}. */
  static Sweep parse(String text) {
    String[] sides = text.split("=", 2);
    if (sides.length < 2 || sides[0].isBlank()) {
      throw malformed(text);
    }
    List<String> values =
        sides[1].contains(":")
            ? range(text, sides[1].split(":", -1))
            : Stream.of(sides[1].split(",", -1)).map(String::strip).toList();
    if (values.contains("")) {
      throw malformed(text);
    }
    return new Sweep(sides[0].strip(), values);
  }

  /** In decimal arithmetic, so that 0.1:0.3:0.1 ends at 0.3. */
  private static List<String> range(String text, String[] parts) {
    List<BigDecimal> numbers =
        Stream.of(parts)
            .map(p -> Quantities.decimal(p).orElseThrow(() -> malformed(text)))
            .toList();
    if (numbers.size() > 3) {
      throw malformed(text);
    }
    BigDecimal from = numbers.get(0);
    BigDecimal span = numbers.get(1).subtract(from);
    BigDecimal step = numbers.size() == 3 ? numbers.get(2) : BigDecimal.ONE;
    if (step.signum() == 0 || step.signum() == -span.signum()) {
      throw Quantities.refusal("--sweep", text, "a step that leads from the start to the end");
    }
    BigDecimal steps = span.divideToIntegralValue(step);
    if (steps.compareTo(BigDecimal.valueOf(MOST_POINTS)) >= 0) {
      throw Quantities.refusal("--sweep", text, "at most " + MOST_POINTS + " points");
    }
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToObj(i -> from.add(step.multiply(BigDecimal.valueOf(i))))
        .map(value -> value.stripTrailingZeros().toPlainString())
        .toList();
  }

  private static InputException malformed(String text) {
    return Quantities.refusal(
        "--sweep", text, "NAME=FROM:TO:STEP or NAME=A,B,C, such as L=10:50:10");
  }
}
