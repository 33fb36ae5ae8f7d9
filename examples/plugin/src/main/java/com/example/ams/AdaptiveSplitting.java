package com.example.ams;

import dev.seldom.model.Question;
import dev.seldom.sim.Simulator;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.BatchLoop;
import dev.seldom.toolkit.DefaultImportance;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/** The method {@code adaptive-splitting}. Each observation is one run of a {@link Population}. */
final class AdaptiveSplitting implements Sampler {
  private static final Option<Integer> REPLICAS =
      Option.integer("replicas", 1000, 2, 100_000, "how many runs pass the levels together");

  private final Extensions extensions;
  private final Meters meters;

  @Inject
  AdaptiveSplitting(Extensions extensions, Meters meters) {
    this.extensions = extensions;
    this.meters = meters;
  }

  @Override
  public String name() {
    return "adaptive-splitting";
  }

  @Override
  public String summary() {
    return "Replaces the runs that got least far by copies of the others";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(REPLICAS);
  }

  @Override
  public Optional<String> declines(Task task) {
    return task.question() instanceof Question.Reach
        ? Optional.empty()
        : Optional.of("it answers only questions about reaching a target");
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    return Plan.empty().with("importance", DefaultImportance.of(task, pilot, extensions));
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    Simulator simulator = task.simulator().withImportance(plan.expression("importance"));
    int replicas = task.option(REPLICAS);
    return BatchLoop.repeating(
        work -> new Population(simulator, replicas, work, meters)::logEstimate);
  }
}
