package dev.seldom.internal.builtin;

import dev.seldom.internal.stats.LongRuns;
import dev.seldom.model.Question;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Batch;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.Optional;

/** Plain simulation: independent replications, or independent long runs after a warm-up. */
public final class MonteCarlo implements Sampler {
  public static final String NAME = "monte-carlo";

  private static final Option<Double> WARM_UP =
      Option.number(
          "warm-up", 0, 0, 1e15, "events to skip before a long run counts; 0 finds it by a pilot");

  private static final long BATCH_EVENTS = 100_000;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Plain simulation, for any model and any question whose event is not rare";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(WARM_UP);
  }

  @Override
  public boolean isPlain() {
    return true;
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
    if (!(task.question() instanceof Question.LongRun)) {
      return Plan.empty();
    }
    double given = Math.ceil(task.option(WARM_UP));
    double warmUp = given > 0 ? given : (double) pilot.warmUp();
    return Plan.empty().with(WARM_UP.name(), warmUp).inStretches();
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    Simulator simulator = task.simulator();
    if (plan.isInStretches()) {
      long warmUp = (long) plan.number(WARM_UP.name());
      return batch -> runLong(batch.start(simulator), warmUp, batch);
    }
    return batch -> replicate(batch.start(simulator), batch);
  }

  /** Every replication that starts is finished, so by Wald's identity their number adds no bias. */
  private static void replicate(Trajectory run, Batch batch) {
    for (long effort = 0; effort < BATCH_EVENTS; run.reset()) {
      effort += Math.max(1, run.advance(Long.MAX_VALUE));
      batch.observe(LongRuns.finite(run.reward()), run.exposure());
    }
  }

  private static void runLong(Trajectory run, long warmUp, Batch batch) {
    run.advance(LongRuns.start(warmUp, batch.random()));
    for (int i = 0; i < LongRuns.STRETCHES; i++) {
      run.clearScore();
      run.advance(LongRuns.stretch(warmUp));
      batch.observe(LongRuns.finite(run.reward()), run.exposure());
    }
  }
}
