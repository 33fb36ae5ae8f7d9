package dev.seldom.truncation.internal.guided;

import dev.seldom.model.InputException;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.measure.MeasureOptions;
import dev.seldom.toolkit.internal.target.EventDistance;
import dev.seldom.truncation.internal.dynamic.ContributionBound;
import dev.seldom.truncation.internal.dynamic.ShortHorizonSolver;
import dev.seldom.truncation.internal.problem.ChainProblem;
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

  private static final String DISTANCE = "distance";
  private static final String NONE = "none";

  private final Extensions extensions;

  Guides(Extensions extensions) {
    this.extensions = extensions;
  }

  /**
   * Whether the guide is the model weighted by its {@link ContributionBound}. That is the best
   * guide known for a short horizon, and needs no second chain: its mass is the model's times the
   * bound.
   */
  static boolean isContributionBound(Task task, ChainProblem problem, EventDistance distance) {
    return task.option(GUIDE).isEmpty()
        && task.option(MeasureOptions.RATES).isEmpty()
        && task.query().measure().isEmpty()
        && !GuidedSolver.isRungeKutta(task)
        && ContributionBound.atStart(problem, distance) < ShortHorizonSolver.SHORT;
  }

  ChangeOfMeasure choose(Task task, ChainProblem problem, EventDistance distance, Budget budget) {
    String name = task.option(GUIDE);
    if (!task.option(MeasureOptions.RATES).isEmpty()) {
      if (!name.isEmpty()) {
        throw new InputException("both 'guide' and 'rates' are given", "Give one of them");
      }
      return MeasureOptions.parse(task.model(), task.option(MeasureOptions.RATES), "", "");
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
        ? new DistanceGuide(problem, distance)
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
}
