package dev.seldom.internal.windows;

import dev.seldom.internal.ways.SurveyingPilot;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/**
 * Splitting by weight windows, with slow steps forced. The windows come from a coarse chain, as in
 * the CADIS of Wagner and Haghighat (1998), but the chain is estimated from pilot runs. So it takes
 * any law and any behavior. It follows every way to the target, and is the audit's side runs too.
 */
public final class WindowSampler implements Sampler {
  public static final String NAME = "weight-windows";

  private final Extensions extensions;

  @Inject
  WindowSampler(Extensions extensions) {
    this.extensions = extensions;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Splitting by learned weight windows with slow steps forced, for any model and question";
  }

  @Override
  public boolean takesFiniteRuns() {
    return true;
  }

  @Override
  public Optional<String> declines(Task task) {
    return Optional.empty();
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    WindowSampling learned =
        WindowSampling.learn(task, (SurveyingPilot) pilot, extensions.all(ImportanceSource.class));
    learned
        .doubts()
        .forEach(
            doubt ->
                pilot.doubt(
                    "The sample may miss a way to the target, since "
                        + doubt
                        + ". Try a numeric method, or ask about each case on its own."));
    return learned.toPlan();
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    return new WindowSampling(WindowPlan.from(plan, task), List.of());
  }
}
