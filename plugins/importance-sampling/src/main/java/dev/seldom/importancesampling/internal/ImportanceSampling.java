package dev.seldom.importancesampling.internal;

import dev.seldom.model.Model;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/** Simulates under one fixed change of measure, and weights each path by its likelihood ratio. */
final class ImportanceSampling implements Sampler {
  private static final String MEASURE = "importance-sampling.measure";

  private final Kernel kernel;
  private final Extensions extensions;

  @Inject
  ImportanceSampling(Kernel kernel, Extensions extensions) {
    this.kernel = kernel;
    this.extensions = extensions;
  }

  @Override
  public String name() {
    return "importance-sampling";
  }

  @Override
  public Entry entry(Task task) {
    return task.query().measure().isPresent() ? Entry.FIRST_ROUND : Entry.LAST_RESORT;
  }

  @Override
  public String summary() {
    return "Simulates under a fixed change of measure, given or chosen by pilots";
  }

  @Override
  public List<Option<?>> options() {
    return SamplingOptions.ALL;
  }

  @Override
  public Optional<String> declines(Task task) {
    NamedMeasures measures = measures(task);
    Optional<String> requested = measures.requested();
    if (requested.isPresent()) {
      return measures
          .declines(requested.get())
          .map(reason -> "the measure '" + requested.get() + "' does not apply: " + reason)
          .or(() -> declinesEpisodes(task, NamedMeasures.needsChain(requested.get())));
    }
    if (!measures.hasChain() && measures.quickSources().isEmpty()) {
      return Optional.of(
          "no installed measure suits this model; give one in the option rates, tilts or hazards");
    }
    return declinesEpisodes(task, measures.hasChain());
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    Proposal proposal =
        new MeasureSelection(task, kernel, extensions, measures(task), pilot).plan();
    return proposal.episodes().storeIn(proposal.data()).with(MEASURE, proposal.name());
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    NamedMeasures measures = measures(task);
    String name = plan.text(MEASURE);
    Model model = measures.model(NamedMeasures.needsChain(name));
    EpisodicTask episodes = EpisodicTask.of(kernel, model, task.question(), plan);
    Proposal proposal = measures.proposal(name, episodes, plan);
    return batch -> proposal.walk(batch).fill(batch);
  }

  private Optional<String> declinesEpisodes(Task task, boolean asChain) {
    return asChain
        ? EpisodicTask.declines(measures(task).model(true), task.question())
        : Optional.empty();
  }

  private NamedMeasures measures(Task task) {
    return new NamedMeasures(task, kernel, extensions.all(MeasureSource.class));
  }
}
