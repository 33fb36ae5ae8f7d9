package dev.seldom.splitting.internal;

import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Table;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Work;
import dev.seldom.splitting.internal.pilot.Calibration;
import dev.seldom.splitting.internal.pilot.PilotRunner;
import dev.seldom.splitting.internal.pilot.StateFeatures;
import dev.seldom.splitting.internal.trial.Rescheduler;
import dev.seldom.splitting.internal.trial.RunScheme;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Runs a part of splitting without the engine's run loop, on one thread and from one seed. */
public final class SeededPilot implements Pilot {
  public static final Kernel KERNEL = new CompilingKernel();

  private final RandomGenerator random = new SplittableRandom(1);

  /** Independent runs for this question. */
  public static RunScheme replications(Model model, Question question) {
    return new RunScheme(RunScheme.Kind.REPLICATIONS, KERNEL.simulator(model, question), 0);
  }

  /** Pilot runs of an importance function, with this many successes at each level. */
  public Calibration calibrate(Model model, Question question, Expr importance, int successes) {
    PilotRunner.Setup setup =
        new PilotRunner.Setup(
            replications(model, question),
            StateFeatures.of(model, question, true),
            new Rescheduler(model, question.target()),
            successes,
            0);
    return Calibration.measure(importance, setup, this);
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public <T> List<T> parallel(int jobs, BiFunction<Integer, Work, T> job) {
    return IntStream.range(0, jobs).mapToObj(index -> job.apply(index, this)).toList();
  }

  @Override
  public long warmUp() {
    return 0;
  }

  @Override
  public void count(long events) {}

  @Override
  public void charge(long effort) {}

  @Override
  public void phase(String description) {}

  @Override
  public void show(Table table) {}

  @Override
  public void warn(String remark) {}

  @Override
  public void doubt(String reason) {
    throw new AssertionError(reason);
  }
}
