package dev.seldom.truncation.internal;

import dev.seldom.model.Clock;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the guide that a task asks for, or chooses one. */
final class Guides {
  static final Option<String> GUIDE =
      Option.text(
          "guide",
          "an installed change of measure by name, 'distance' or 'none'; by default the"
              + " question's own measure, or one that needs no learning");
  static final Option<String> RATES =
      Option.text(
          "rates", "the guide's rate for each busy server, such as a.arrival=0.48,b.service=0.04");

  private static final String DISTANCE = "distance";
  private static final String NONE = "none";

  private final Extensions extensions;

  Guides(Extensions extensions) {
    this.extensions = extensions;
  }

  /**
   * Whether the guide is the model weighted by its {@link Outlook}. That is the best guide known
   * for a short horizon, and needs no second chain: its mass is the model's times the outlook.
   */
  static boolean isOutlook(Task task, Problem problem, Distance distance) {
    return task.option(GUIDE).isEmpty()
        && task.option(RATES).isEmpty()
        && task.query().measure().isEmpty()
        && !GuidedSolver.isRungeKutta(task)
        && Outlook.atStart(problem, distance) < Sprint.SHORT;
  }

  ChangeOfMeasure choose(Task task, Problem problem, Distance distance, Budget budget) {
    String name = task.option(GUIDE);
    if (!task.option(RATES).isEmpty()) {
      if (!name.isEmpty()) {
        throw new InputException("both 'guide' and 'rates' are given", "Give one of them");
      }
      return withRates(task.option(RATES), task.model());
    }
    if (name.equals(NONE)) {
      return (state, tilts) -> {};
    }
    if (name.isEmpty() && task.model().isMarkovian()) {
      Optional<ChangeOfMeasure> found = task.query().measure().or(() -> offered(task, budget));
      if (found.isPresent()) {
        return found.get();
      }
    }
    return name.isEmpty() || name.equals(DISTANCE)
        ? new TowardsTarget(problem, distance)
        : fitted(named(name, task), task, budget);
  }

  /** Installed measures aim at the target but know nothing of a horizon, as the distance does. */
  private Optional<ChangeOfMeasure> offered(Task task, Budget budget) {
    if (Double.isFinite(task.question().horizon())) {
      return Optional.empty();
    }
    return extensions.all(MeasureSource.class).stream()
        .filter(source -> !source.learns() && source.declines(task).isEmpty())
        .findFirst()
        .map(source -> fitted(source, task, budget));
  }

  private MeasureSource named(String name, Task task) {
    List<MeasureSource> sources = extensions.all(MeasureSource.class);
    for (MeasureSource source : sources) {
      if (source.name().equals(name)) {
        Optional<String> reason =
            task.model().isMarkovian()
                ? source.declines(task)
                : Optional.of("the model has times that are not exponential");
        if (reason.isPresent()) {
          throw new InputException(
              "'" + name + "' cannot guide here: " + reason.get(), "Leave out the option 'guide'");
        }
        return source;
      }
    }
    Stream<String> names =
        Stream.concat(Stream.of(DISTANCE, NONE), sources.stream().map(MeasureSource::name));
    throw new InputException(
        "there is no guide '" + name + "'", "Give one of " + String.join(", ", names.toList()));
  }

  private static ChangeOfMeasure fitted(MeasureSource source, Task task, Budget budget) {
    return source.measure(task, source.fit(task, budget.pilot()));
  }

  private static ChangeOfMeasure withRates(String text, Model model) {
    String[] entries = text.split(",", -1);
    int[] clocks = new int[entries.length];
    double[] rates = new double[entries.length];
    for (int i = 0; i < entries.length; i++) {
      int split = entries[i].lastIndexOf('=');
      if (split < 0) {
        throw new InputException(
            "'" + entries[i] + "' in the option 'rates' has no rate", "Write it as NAME=RATE");
      }
      clocks[i] = exponentialClock(entries[i].substring(0, split).strip(), model);
      rates[i] = Option.number("rates", 0, 0, 1e15, "").read(entries[i].substring(split + 1));
    }
    return (state, tilts) -> {
      for (int i = 0; i < clocks.length; i++) {
        tilts.setRate(clocks[i], rates[i] * tilts.running(clocks[i]));
      }
    };
  }

  private static int exponentialClock(String name, Model model) {
    List<String> known = new ArrayList<>();
    for (int c = 0; c < model.clocks().size(); c++) {
      Clock clock = model.clocks().get(c);
      if (clock.law().isEmpty()) {
        if (clock.name().equals(name)) {
          return c;
        }
        known.add(clock.name());
      }
    }
    throw new InputException(
        "the option 'rates' names '" + name + "', which is no event with an exponential time",
        known.isEmpty() ? "Leave the option out" : "Name some of " + String.join(", ", known));
  }
}
