package dev.seldom.internal.engine;

import dev.seldom.internal.run.Activity;
import dev.seldom.run.Progress;
import dev.seldom.run.Result;
import dev.seldom.spi.Meters;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The engine's meters for one run. They are set between events, never for each. */
final class RunMeters {
  private static final String DONE = "done";
  private static final List<String> PHASES = List.of("planning", "sampling", "solving", DONE);

  /** Each is named as its constant is, in lower case with dots. */
  private enum Meter {
    EVENTS("Events simulated, pilots and unused batches included."),
    BATCHES("Batches merged."),
    RESULTS("Questions answered."),
    PHASE("1 for the phase that the question is in, and 0 for the others."),
    ESTIMATE("The estimate so far."),
    LOWER_LIMIT("The lower limit of the interval so far."),
    UPPER_LIMIT("The upper limit of the interval so far."),
    PRECISION("The interval's half-width over the estimate."),
    TARGET_PRECISION("The precision that the run aims at."),
    SECONDS_LEFT("The time that the precision still needs, or else the time until the limit."),
    RELATIVE_ERROR("Standard error over estimate; for a solver, half-width over estimate."),
    EFFECTIVE_SAMPLE_SIZE("The number of equal scores that would be as good as the weighted ones."),
    STATES("States that a solver holds.");

    private final String id = "seldom." + name().toLowerCase(Locale.ROOT).replace('_', '.');
    private final String help;

    Meter(String help) {
      this.help = help;
    }
  }

  private final Meters meters;
  private final String question;
  private long countedEvents;

  RunMeters(Meters meters, String question) {
    this.meters = meters;
    this.question = question;
    for (Meter meter : Meter.values()) {
      meters.describe(meter.id, meter.help);
    }
  }

  void update(Activity now, Progress progress) {
    enter(now.stage());
    meters.add(Meter.EVENTS.id, (double) (progress.events() - countedEvents));
    countedEvents = progress.events();
    set(Meter.ESTIMATE, now.estimate());
    set(Meter.LOWER_LIMIT, now.lower());
    set(Meter.UPPER_LIMIT, now.upper());
    set(Meter.PRECISION, progress.precision());
    set(Meter.TARGET_PRECISION, progress.targetPrecision());
    set(Meter.SECONDS_LEFT, progress.secondsLeft());
    set(Meter.RELATIVE_ERROR, now.error());
    set(Meter.EFFECTIVE_SAMPLE_SIZE, now.effectiveSize());
    set(Meter.STATES, (double) now.states());
  }

  /** The work has ended, with or without a result. */
  void rest(Activity last, Progress progress) {
    update(last, progress);
    end();
  }

  void finish(Answer answer) {
    end();
    double precision = answer.outcome().limits().precision();
    Map<String, Double> figures = answer.figures();
    set(Meter.ESTIMATE, answer.estimate());
    set(Meter.LOWER_LIMIT, answer.lower());
    set(Meter.UPPER_LIMIT, answer.upper());
    set(Meter.PRECISION, Double.isFinite(precision) ? precision : Double.NaN);
    set(Meter.RELATIVE_ERROR, figures.getOrDefault(Result.RELATIVE_ERROR, precision));
    if (figures.containsKey(Result.EFFECTIVE_SAMPLE_SIZE)) {
      set(Meter.EFFECTIVE_SAMPLE_SIZE, figures.get(Result.EFFECTIVE_SAMPLE_SIZE));
    }
    set(Meter.STATES, (double) answer.states().orElse(0));
    String status = answer.status().name().toLowerCase(Locale.ROOT);
    meters.add(Meter.RESULTS.id, 1, "method", answer.method(), "status", status);
  }

  private void end() {
    enter(DONE);
    set(Meter.SECONDS_LEFT, 0);
  }

  /** The new phase is raised first, so that the question has one at every moment. */
  private void enter(String phase) {
    meters.set(Meter.PHASE.id, 1, "question", question, "phase", phase);
    for (String other : PHASES) {
      if (!other.equals(phase)) {
        meters.set(Meter.PHASE.id, 0, "question", question, "phase", other);
      }
    }
  }

  private void set(Meter meter, double value) {
    meters.set(meter.id, value, "question", question);
  }
}
