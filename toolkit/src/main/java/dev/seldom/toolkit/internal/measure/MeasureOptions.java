package dev.seldom.toolkit.internal.measure;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.ExpressionReader;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The options that spell out a measure. Each is a list of {@code CLOCK=VALUE} with commas between.
 * A value is a number or, for a model from a file, any expression.
 */
public final class MeasureOptions {
  public static final Option<String> RATES =
      Option.text(
          "rates",
          "exponential rates for each busy server, as CLOCK=EXPRESSION,...; they may read the state");
  public static final Option<String> TILTS =
      Option.text(
          "tilts", "exponential tilts, as CLOCK=EXPRESSION,...; positive makes times longer");
  public static final Option<String> HAZARDS =
      Option.text("hazards", "factors on hazard rates, as CLOCK=EXPRESSION,...");

  private static final int MOST_NAMES_SHOWN = 20;

  private interface Meaning {
    GivenMeasure.Rule of(Model model, int clock, Expr value, String place);
  }

  private final Model model;
  private final List<String> clocks;
  private final Map<Integer, Option<String>> changedBy = new HashMap<>();
  private final List<GivenMeasure.Rule> rules = new ArrayList<>();

  private MeasureOptions(Model model) {
    this.model = model;
    clocks = model.clocks().stream().map(Clock::name).toList();
  }

  /** Whether the task has any of the three options. */
  public static boolean areGiven(Task task) {
    return Stream.of(RATES, TILTS, HAZARDS).anyMatch(option -> !task.option(option).isEmpty());
  }

  /** The measure that the texts of the three options mean. Any of them may be empty. */
  public static ChangeOfMeasure parse(Model model, String rates, String tilts, String hazards) {
    MeasureOptions parser = new MeasureOptions(model);
    parser.read(RATES, rates, "RATE", GivenMeasure::rate);
    parser.read(TILTS, tilts, "TILT", GivenMeasure::tilt);
    parser.read(HAZARDS, hazards, "FACTOR", GivenMeasure::hazard);
    return new GivenMeasure(parser.rules);
  }

  /** The measure in the task's options, or else the one that came with its question. */
  public static Optional<ChangeOfMeasure> measureOf(Task task) {
    return areGiven(task)
        ? Optional.of(
            parse(task.model(), task.option(RATES), task.option(TILTS), task.option(HAZARDS)))
        : task.query().measure();
  }

  private void read(Option<String> option, String text, String value, Meaning meaning) {
    for (String entry : entries(text)) {
      int equals = endOfName(entry);
      if (equals < 0) {
        throw new InputException(
            "'" + entry + "' in option '" + option.name() + "' has no value",
            "Write NAME=" + value + ", with commas between them");
      }
      int clock = clock(entry.substring(0, equals).strip(), option);
      rules.add(meaning.of(model, clock, expression(entry.substring(equals + 1).strip()), ""));
    }
  }

  /** Splits at the commas outside brackets. */
  private static List<String> entries(String text) {
    List<String> entries = new ArrayList<>();
    int depth = 0;
    int from = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0 && text.charAt(i) == ',') {
        entries.add(text.substring(from, i));
        from = i + 1;
      }
    }
    entries.add(text.substring(from));
    return entries.stream().filter(entry -> !entry.isBlank()).toList();
  }

  /** Both a name and an expression may hold '=', so the split comes after a name that exists. */
  private int endOfName(String entry) {
    for (int at = entry.lastIndexOf('='); at >= 0; at = entry.lastIndexOf('=', at - 1)) {
      if (clocks.contains(entry.substring(0, at).strip())) {
        return at;
      }
    }
    return entry.indexOf('=');
  }

  private int clock(String name, Option<String> option) {
    int clock = clocks.indexOf(name);
    if (clock < 0) {
      List<String> shown = clocks.subList(0, Math.min(MOST_NAMES_SHOWN, clocks.size()));
      throw new InputException(
          "the option '" + option.name() + "' names '" + name + "', which is no clock of the model",
          "Choose from " + String.join(", ", shown));
    }
    if (!changedBy.computeIfAbsent(clock, unchanged -> option).equals(option)) {
      throw new InputException("two options change '" + name + "'", "Keep one of the two");
    }
    return clock;
  }

  private Expr expression(String text) {
    try {
      return Expr.of(Double.parseDouble(text));
    } catch (NumberFormatException notANumber) {
      return model
          .attachment(ExpressionReader.class)
          .orElseThrow(
              () ->
                  new InputException(
                      "'"
                          + text
                          + "' is not a number, and only a model from a file has expressions",
                      "Give a number, or a measure with Query.withMeasure"))
          .read(text);
    }
  }
}
