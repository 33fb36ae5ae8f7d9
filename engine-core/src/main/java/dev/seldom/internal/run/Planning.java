package dev.seldom.internal.run;

import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A sampler's planning, on a thread of its own. It pauses when it has used its allowance of effort,
 * and goes on where it was when given more, so a race wastes no work. Whether it finishes within an
 * allowance depends on its total effort alone, and not on the threads.
 */
final class Planning {
  private static final long POLL_MILLIS = 20;

  private final Run run;
  private final Sampler sampler;
  private final Task task;
  private final Piloting pilot;
  private @Nullable CompletableFuture<Plan> plan;
  private long allowance;
  private long spent;

  Planning(Run run, Sampler sampler, Task task) {
    this.run = run;
    this.sampler = sampler;
    this.task = task;
    this.pilot = new Piloting(run, sampler.name(), task, this::spend);
  }

  /** The plan, if it takes no more than this effort in all and the run is not stopped first. */
  synchronized Optional<Plan> within(long effort) {
    allowance = effort;
    pilot.announce();
    notifyAll();
    if (plan == null) {
      plan = run.fork(this::compute).whenComplete((result, fault) -> wake());
    }
    CompletableFuture<Plan> future = plan;
    waitWhile(() -> !future.isDone() && spent <= allowance);
    return future.isDone() ? Optional.of(Futures.join(future)) : Optional.empty();
  }

  Notes notes() {
    return pilot.notes();
  }

  synchronized long events() {
    return pilot.eventsDone();
  }

  private Plan compute() {
    run.problem().doubtsAboutCopies().forEach(pilot::doubt);
    Plan result = run.host().call(sampler, () -> sampler.plan(task, pilot));
    pilot.settle();
    return result;
  }

  private synchronized void spend(long effort) {
    spent += effort;
    if (spent > allowance) {
      notifyAll();
      waitWhile(() -> spent > allowance);
      run.pulse(0);
    }
  }

  private synchronized void wake() {
    notifyAll();
  }

  private synchronized void waitWhile(BooleanSupplier condition) {
    try {
      while (condition.getAsBoolean() && !run.isStopped()) {
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    }
  }
}
