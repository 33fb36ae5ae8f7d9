package dev.seldom.importancesampling.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.model.Model;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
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
  public String summary() {
    return "Simulates under a fixed change of measure, given or chosen by pilots";
  }

  @Override
  public List<Option<?>> options() {
    return Options.ALL;
  }

  @Override
  public Optional<String> declines(Task task) {
    Catalogue catalogue = catalogue(task);
    Optional<String> requested = catalogue.requested();
    if (requested.isPresent()) {
      return catalogue
          .declines(requested.get())
          .map(reason -> "the measure '" + requested.get() + "' does not apply: " + reason)
          .or(() -> declinesEpisodes(task, Catalogue.needsChain(requested.get())));
    }
    if (!catalogue.hasChain() && catalogue.quickSources().isEmpty()) {
      return Optional.of(
          "no installed measure suits this model; give one in the option rates, tilts or hazards");
    }
    return declinesEpisodes(task, catalogue.hasChain());
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    Proposal proposal = new Planner(task, kernel, catalogue(task), pilot).plan();
    return proposal.episodes().storeIn(proposal.data()).with(MEASURE, proposal.name());
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    Catalogue catalogue = catalogue(task);
    String name = plan.text(MEASURE);
    Model model = catalogue.model(Catalogue.needsChain(name));
    Episodes episodes = Episodes.of(kernel, model, task.question(), plan);
    Proposal proposal = catalogue.proposal(name, episodes, plan);
    return batch -> proposal.walk(batch).fill(batch);
  }

  private Optional<String> declinesEpisodes(Task task, boolean asChain) {
    return Episodes.declines(catalogue(task).model(asChain), task.question());
  }

  private Catalogue catalogue(Task task) {
    return new Catalogue(task, kernel, extensions.all(MeasureSource.class));
  }
}
