package dev.seldom.importancesampling.internal;

import dev.seldom.distributions.Exponential;
import dev.seldom.distributions.HazardTwist;
import dev.seldom.distributions.Tiltable;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.ExpressionReader;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The measure that the user gives, in the options or else with the question. */
final class GivenMeasure {
  private final Model model;
  private final Set<Integer> changed = new HashSet<>();
  private final List<ChangeOfMeasure> parts = new ArrayList<>();

  private GivenMeasure(Model model) {
    this.model = model;
  }

  static boolean isInOptions(Task task) {
    return Stream.of(Options.RATES, Options.TILTS, Options.HAZARDS)
        .anyMatch(option -> !task.option(option).isEmpty());
  }

  static Optional<ChangeOfMeasure> of(Task task) {
    if (!isInOptions(task)) {
      return task.query().measure();
    }
    GivenMeasure given = new GivenMeasure(task.model());
    given.read(task, Options.RATES, given::rate);
    given.read(task, Options.TILTS, given::tilt);
    given.read(task, Options.HAZARDS, given::twist);
    ChangeOfMeasure[] all = given.parts.toArray(ChangeOfMeasure[]::new);
    return Optional.of(
        (state, tilts) -> {
          for (ChangeOfMeasure part : all) {
            part.steer(state, tilts);
          }
        });
  }

  private void read(
      Task task, Option<String> option, BiFunction<Integer, Expr, ChangeOfMeasure> meaning) {
    for (String entry : entries(task.option(option))) {
      int equals = entry.indexOf('=');
      if (equals < 0) {
        throw new InputException(
            "'" + entry + "' in option '" + option.name() + "' has no value",
            "Write CLOCK=VALUE, with commas between them");
      }
      int clock = clock(entry.substring(0, equals).strip());
      parts.add(meaning.apply(clock, expression(entry.substring(equals + 1).strip())));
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

  private int clock(String name) {
    List<String> names = model.clocks().stream().map(Clock::name).toList();
    int clock = names.indexOf(name);
    if (clock < 0) {
      throw new InputException(
          "the measure names '" + name + "', which is no clock of the model",
          "Choose from " + String.join(", ", names.subList(0, Math.min(20, names.size()))));
    }
    if (!changed.add(clock)) {
      throw new InputException("the measure changes '" + name + "' twice", "Keep one of the two");
    }
    return clock;
  }

  private Expr expression(String text) {
    Optional<ExpressionReader> reader = model.attachment(ExpressionReader.class);
    try {
      return reader.isPresent() ? reader.get().read(text) : Expr.of(Double.parseDouble(text));
    } catch (NumberFormatException notANumber) {
      throw new InputException(
          "'" + text + "' is not a number, and only a model from a file has expressions",
          "Give a number, or a measure with Query.withMeasure");
    }
  }

  private ChangeOfMeasure rate(int clock, Expr rate) {
    String name = model.clocks().get(clock).name();
    if (law(clock).isPresent()) {
      Distribution law = Exponential.withRate(number(clock, rate));
      return (state, tilts) -> tilts.setLaw(clock, law);
    }
    return (state, tilts) -> {
      if (tilts.rate(clock) > 0) {
        tilts.setRate(clock, tilts.running(clock) * checked(name, tilts.evaluate(rate)));
      }
    };
  }

  private ChangeOfMeasure tilt(int clock, Expr value) {
    String name = model.clocks().get(clock).name();
    double theta = number(clock, value);
    if (law(clock).isEmpty()) {
      return (state, tilts) -> {
        if (tilts.rate(clock) > 0) {
          tilts.setRate(clock, checked(name, tilts.rate(clock) - theta * tilts.running(clock)));
        }
      };
    }
    if (!(law(clock).get() instanceof Tiltable tiltable)) {
      throw new InputException(
          "the law of '" + name + "' has no exponential tilt", "Use the option 'hazards' for it");
    }
    Distribution law = tiltable.tilted(theta);
    return (state, tilts) -> tilts.setLaw(clock, law);
  }

  private ChangeOfMeasure twist(int clock, Expr value) {
    double factor = checked(model.clocks().get(clock).name(), number(clock, value));
    if (law(clock).isEmpty()) {
      return (state, tilts) -> tilts.setRate(clock, tilts.rate(clock) * factor);
    }
    Distribution law = HazardTwist.of(law(clock).get(), factor);
    return (state, tilts) -> tilts.setLaw(clock, law);
  }

  private Optional<Distribution> law(int index) {
    Clock clock = model.clocks().get(index);
    if (clock.law().filter(law -> !law.hasDensity()).isPresent()) {
      throw new InputException(
          "the time of '" + clock.name() + "' has no density, so its measure cannot be changed",
          "Change the measure of other clocks instead");
    }
    return clock.law();
  }

  private double number(int clock, Expr value) {
    if (value instanceof Expr.Constant constant && Double.isFinite(constant.value())) {
      return constant.value();
    }
    throw new InputException(
        "the measure of '" + model.clocks().get(clock).name() + "' cannot be " + value,
        "Give a number: only the rate of an exponential clock may depend on the state");
  }

  private static double checked(String clock, double rate) {
    if (!(rate >= 0 && rate < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "the measure gives '" + clock + "' the rate " + rate, "Keep it finite and above 0");
    }
    return rate;
  }
}
