package dev.seldom.importancesampling.internal;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.measure.MeasureOptions;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.value.ValueFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The measures that are on offer for a task, by name. */
final class NamedMeasures {
  static final String GIVEN = "given";
  static final String PLAIN = "plain";
  static final String SUMS = "zero-variance";
  static final String V0 = "zero-variance-v0";
  static final String V1 = "zero-variance-v1";
  static final String RATIOS = "balanced-likelihood-ratios";

  private static final List<String> ON_CHAINS = List.of(SUMS, V0, V1, RATIOS);

  private final Task task;
  private final Kernel kernel;
  private final List<MeasureSource> sources;

  NamedMeasures(Task task, Kernel kernel, List<MeasureSource> sources) {
    this.task = task;
    this.kernel = kernel;
    this.sources = sources;
  }

  /** The measure that the user asks for, if any. */
  Optional<String> requested() {
    String name = task.option(SamplingOptions.MEASURE);
    if (name.isEmpty()) {
      return MeasureOptions.measureOf(task).map(given -> GIVEN);
    }
    if (MeasureOptions.areGiven(task)) {
      throw new InputException(
          "the options give two measures",
          "Give 'measure', or else 'rates', 'tilts' and 'hazards'");
    }
    List<String> names = new ArrayList<>(ON_CHAINS);
    names.add(PLAIN);
    sources.forEach(source -> names.add(source.name()));
    if (!names.contains(name)) {
      throw new InputException(
          "the option 'measure' is '" + name + "', which is not installed",
          "Choose from " + String.join(", ", names) + ". A plugin's jar needs its service file");
    }
    return Optional.of(name);
  }

  Optional<String> declines(String name) {
    Optional<String> reason =
        needsChain(name)
            ? kernel.whyNoChain(task.model())
            : source(name).flatMap(source -> source.declines(task));
    return name.equals(RATIOS) ? reason.or(() -> FailureBiasing.lacksTags(task.model())) : reason;
  }

  boolean hasChain() {
    return kernel.whyNoChain(task.model()).isEmpty();
  }

  static boolean needsChain(String name) {
    return ON_CHAINS.contains(name);
  }

  /** The installed measures that apply and need no learning. */
  List<String> quickSources() {
    return sources.stream()
        .filter(source -> !source.learns() && source.declines(task).isEmpty())
        .map(MeasureSource::name)
        .toList();
  }

  Optional<MeasureSource> source(String name) {
    return sources.stream().filter(source -> source.name().equals(name)).findFirst();
  }

  /** The model that a measure runs on. */
  Model model(boolean asChain) {
    return asChain ? EpisodicTask.asChain(kernel, task.model()) : task.model();
  }

  /** The measure with this name, from the data that was fitted for it. */
  Proposal proposal(String name, EpisodicTask episodes, Plan data) {
    return switch (name) {
      case GIVEN ->
          new Proposal.Tilted(name, episodes, data, MeasureOptions.measureOf(task).orElseThrow());
      case PLAIN -> new Proposal.Tilted(name, episodes, data, (state, tilts) -> {});
      case SUMS, V0, V1 -> new Proposal.ByValues(name, episodes, ValueFunction.from(data));
      case RATIOS ->
          new Proposal.Steered(
              name,
              episodes,
              data,
              () -> new BalancedLikelihoodRatios(episodes.model(), task.question()));
      default ->
          new Proposal.Tilted(name, episodes, data, source(name).orElseThrow().measure(task, data));
    };
  }
}
