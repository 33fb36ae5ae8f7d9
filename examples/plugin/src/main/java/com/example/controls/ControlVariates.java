package com.example.controls;

import dev.seldom.model.Question;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import jakarta.inject.Inject;
import java.util.Optional;

/**
 * A long-run mean of a Markov chain, less a sum of {@link Drifts} that goes closely with it. That
 * takes out most of its noise, and adds no bias whatever the slopes are.
 */
final class ControlVariates implements Sampler {
  private static final int MOST_VARIABLES = 8;
  private static final int STEPS = 20_000;
  private static final int STRETCHES = 100;

  private final Kernel kernel;

  @Inject
  ControlVariates(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public String name() {
    return "control-variates";
  }

  @Override
  public String summary() {
    return "Plain simulation of a mean, with the drifts of the variables as control variates";
  }

  @Override
  public Optional<String> declines(Task task) {
    if (!task.model().isMarkovian() || task.model().variables().size() > MOST_VARIABLES) {
      return Optional.of("it needs a Markov chain with at most " + MOST_VARIABLES + " variables");
    }
    return task.question() instanceof Question.LongRun run
            && run.signal() == null
            && !run.isProbability()
        ? Optional.empty()
        : Optional.of("it answers only time averages of numbers");
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    Drifts drifts = drifts(task, kernel.chain(task.model(), task.question()));
    LeastSquares fit = new LeastSquares(drifts.count());
    Trajectory run = pilot.start(task.simulator());
    run.advance(pilot.warmUp());
    for (int step = 0; step < STEPS; step++) {
      double[] controls = drifts.in(run);
      run.clearScore();
      run.step();
      fit.add(controls, run.reward() / run.exposure(), run.exposure());
    }
    return Plan.empty()
        .with("slopes", fit.slopes())
        .with("warm-up", (double) pilot.warmUp())
        .inStretches();
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    Chain chain = kernel.chain(task.model(), task.question());
    double[] slopes = plan.numbers("slopes");
    long warmUp = (long) plan.number("warm-up");
    return batch -> {
      Drifts drifts = drifts(task, chain.fork());
      Trajectory run = batch.start(task.simulator());
      run.advance(warmUp + batch.random().nextLong(warmUp));
      long steps = (STEPS + warmUp) / STRETCHES;
      for (int stretch = 0; stretch < STRETCHES; stretch++) {
        run.clearScore();
        double control = control(run, steps, drifts, slopes);
        batch.charge(steps * slopes.length);
        batch.observe(run.reward() - control, run.exposure());
      }
    };
  }

  /** Takes some steps, and gives the integral over them of the drifts times their slopes. */
  private static double control(Trajectory run, long steps, Drifts drifts, double[] slopes) {
    double control = 0;
    for (long step = 0; step < steps; step++) {
      double[] controls = drifts.in(run);
      double before = run.exposure();
      run.step();
      for (int i = 0; i < slopes.length; i++) {
        control += slopes[i] * controls[i] * (run.exposure() - before);
      }
    }
    return control;
  }

  private static Drifts drifts(Task task, Chain chain) {
    return new Drifts(chain, task.model().variables().size());
  }
}
