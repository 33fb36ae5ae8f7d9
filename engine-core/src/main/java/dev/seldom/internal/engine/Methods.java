package dev.seldom.internal.engine;

import dev.seldom.internal.host.Host;
import dev.seldom.internal.run.Problem;
import dev.seldom.internal.run.Run;
import dev.seldom.model.InputException;
import dev.seldom.run.Assessment;
import dev.seldom.run.PluginException;
import dev.seldom.run.Settings;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Says which of the installed methods can take a problem with the options given. */
final class Methods {
  private final Problem problem;
  private final Host host;
  private final Settings settings;
  private final double precision;

  Methods(Problem problem, Settings settings) {
    this.problem = problem;
    this.host = problem.host();
    this.settings = settings;
    this.precision = Run.precision(settings);
  }

  /** Each method's verdict. A plugin that throws is counted as refusing. */
  List<Assessment> assess() {
    return host.all(Estimator.class).stream()
        .map(method -> new Assessment(method.name(), lenientRefusal(method)))
        .toList();
  }

  /** The method that the settings name, or all that apply; never none. */
  List<Estimator> candidates() {
    problem.instability().ifPresent(Methods::refuseUnstable);
    if (!settings.method().equals(Settings.AUTO)) {
      return List.of(named());
    }
    requireKnownOptions();
    List<Estimator> applicable = applicable();
    if (applicable.isEmpty()) {
      throw new InputException("no method applies", "Check the options, and the installed plugins");
    }
    return applicable;
  }

  /** Refuses an option that no method has, or a value that none of those that have it takes. */
  void requireKnownOptions() {
    requireOptionsOf(host.all(Estimator.class), "no method has an option");
  }

  private static void refuseUnstable(String reason) {
    throw new InputException(
        "the model has no steady state: " + reason,
        reason.contains("deadlock")
            ? "Let one of those stations drop customers or give it unlimited room, or ask about a finite time instead"
            : "Lower the load or limit the capacity, or ask about a finite time instead");
  }

  private Estimator named() {
    Estimator method = host.named(Estimator.class, "method", settings.method());
    requireOptionsOf(List.of(method), method.name() + " has no option");
    Optional<String> refusal = refusal(method);
    if (refusal.isPresent()) {
      String others = applicable().stream().map(Estimator::name).collect(Collectors.joining(", "));
      throw new InputException(
          method.name() + " does not apply: " + refusal.get().replaceFirst("\\.$", ""),
          "Use auto, or one of: " + others);
    }
    return method;
  }

  private List<Estimator> applicable() {
    return host.all(Estimator.class).stream()
        .filter(method -> lenientRefusal(method).isEmpty())
        .toList();
  }

  private void requireOptionsOf(List<Estimator> methods, String complaint) {
    List<Option<?>> known = methods.stream().flatMap(method -> method.options().stream()).toList();
    settings
        .options()
        .forEach(
            (name, text) -> {
              List<Option<?>> matches = known.stream().filter(o -> o.name().equals(name)).toList();
              if (matches.isEmpty()) {
                String names =
                    known.stream().map(Option::name).distinct().collect(Collectors.joining(", "));
                throw new InputException(
                    complaint + " '" + name + "'",
                    names.isEmpty() ? "Leave it out" : "Choose from " + names);
              }
              requireAccepted(matches, text);
            });
  }

  private static void requireAccepted(List<Option<?>> namesakes, String text) {
    try {
      namesakes.get(0).read(text);
    } catch (InputException refused) {
      if (namesakes.size() == 1) {
        throw refused;
      }
      requireAccepted(namesakes.subList(1, namesakes.size()), text);
    }
  }

  private Optional<String> refusal(Estimator method) {
    Task task = problem.taskFor(method, settings.options(), precision);
    method.options().forEach(task::option);
    return problem
        .instability()
        .map(reason -> "the model has no steady state: " + reason)
        .or(() -> problem.refusal(method, task));
  }

  private Optional<String> lenientRefusal(Estimator method) {
    try {
      return refusal(method);
    } catch (InputException | PluginException fault) {
      return Optional.of(String.valueOf(fault.getMessage()));
    }
  }
}
