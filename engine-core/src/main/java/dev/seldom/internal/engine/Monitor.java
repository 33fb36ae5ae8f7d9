package dev.seldom.internal.engine;

import dev.seldom.internal.host.Host;
import dev.seldom.internal.run.Activity;
import dev.seldom.internal.run.Futures;
import dev.seldom.internal.run.Run;
import dev.seldom.run.Progress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Watches a run from the calling thread. It alone reads the clock: it stops the run when time is up
 * or it is cancelled, and tells listeners and meters how it goes.
 */
final class Monitor {
  private static final long POLL_MILLIS = 10;
  private static final double SECONDS_BETWEEN_REPORTS = 0.1;

  /** How long to wait for code that ignores the signal to stop. */
  private static final double GRACE_SECONDS = 15;

  private final Run run;
  private final String question;
  private final long began;
  private final Listeners listeners;
  private final RunMeters meters;
  private final SamplingSpeed speed = new SamplingSpeed();
  private boolean interrupted;

  Monitor(Run run, String question, long beganNanos) {
    this.run = run;
    this.question = question;
    this.began = beganNanos;
    this.listeners = new Listeners(run.host());
    this.meters = new RunMeters(run.host().meters(), question);
  }

  /** What the work gives; empty if it had to be abandoned. */
  <T> Optional<T> supervise(Supplier<T> work) {
    stopIfDue();
    meters.update(run.activity(), glimpse(run.activity()));
    CompletableFuture<T> result = run.fork(work);
    double lastReport = 0;
    double lastRunning = seconds();
    try {
      while (!awaitBriefly(result)) {
        stopIfDue();
        double now = seconds();
        lastRunning = run.isStopped() ? lastRunning : now;
        if (now - lastRunning > GRACE_SECONDS) {
          return Optional.empty();
        }
        if (now - lastReport >= SECONDS_BETWEEN_REPORTS) {
          lastReport = now;
          report();
        }
      }
      return Optional.of(Futures.join(result));
    } finally {
      meters.rest(run.activity(), glimpse(run.activity()));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The answer, with a warning for each listener that has failed. */
  Answer withFaults(Answer answer) {
    return listeners.withFaults(answer);
  }

  /** Tells meters and listeners of a result, and adds a warning for each listener that fails. */
  static Answer publish(Host host, Answer answer) {
    new RunMeters(host.meters(), answer.question()).finish(answer);
    Listeners listeners = new Listeners(host);
    listeners.tell(listener -> listener.finished(answer));
    return listeners.withFaults(answer);
  }

  double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  private boolean awaitBriefly(CompletableFuture<?> result) {
    try {
      result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (ExecutionException | TimeoutException notYetOrFailed) {
      // A failure is thrown when the result is fetched.
    }
    return result.isDone();
  }

  private void stopIfDue() {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
    if (interrupted || run.settings().isCancelled()) {
      run.stop("The run was cancelled before the precision was reached.");
    } else if (elapsed.compareTo(run.settings().maxTime()) >= 0) {
      run.stop("Time ran out before the precision was reached. Allow more, or ask for less.");
    }
  }

  private void report() {
    Activity now = run.activity();
    Progress progress = glimpse(now);
    meters.update(now, progress);
    listeners.tell(listener -> listener.progressed(progress));
  }

  private Progress glimpse(Activity now) {
    long events = run.events();
    double seconds = seconds();
    Duration limit = run.settings().maxTime();
    double allowed = Math.max(0, (double) limit.toSeconds() + limit.toNanosPart() / 1e9 - seconds);
    double needed = speed.secondsNeeded(now, events, seconds);
    return new Glimpse(
        question,
        now.method(),
        now.phase(),
        events,
        now.states(),
        seconds,
        now.estimate(),
        Double.isFinite(now.precision()) ? now.precision() : Double.NaN,
        targetPrecision(now),
        needed,
        needed < allowed ? needed : allowed);
  }

  private double targetPrecision(Activity now) {
    if (!Double.isNaN(now.targetPrecision())) {
      return now.targetPrecision();
    }
    return now.isSampling() ? run.precision() : run.settings().precision().orElse(Double.NaN);
  }

  private record Glimpse(
      String question,
      String method,
      String phase,
      long events,
      long states,
      double seconds,
      double estimate,
      double precision,
      double targetPrecision,
      double secondsNeeded,
      double secondsLeft)
      implements Progress {}
}
