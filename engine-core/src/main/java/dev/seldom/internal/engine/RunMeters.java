package dev.seldom.internal.engine;

import dev.seldom.internal.run.Activity;
import dev.seldom.run.Result;
import dev.seldom.spi.Meters;
import java.util.Locale;

/** The engine's meters for one run. They are set between events, never for each. */
final class RunMeters {
  private static final String PHASE = "seldom.phase";

  private final Meters meters;
  private final String question;
  private long countedEvents;
  private String phase = "";

  RunMeters(Meters meters, String question) {
    this.meters = meters;
    this.question = question;
  }

  void update(Activity now, long events) {
    meters.add("seldom.events", (double) (events - countedEvents));
    countedEvents = events;
    enter(now.stage());
    set("seldom.estimate", now.estimate());
    set("seldom.relative.error", now.error());
    set("seldom.effective.sample.size", now.effectiveSize());
    set("seldom.states", (double) now.states());
  }

  /** The work has ended, with or without a result. */
  void rest(Activity last, long events) {
    update(last, events);
    enter("done");
  }

  void finish(Answer answer) {
    double precision = answer.outcome().limits().precision();
    set("seldom.estimate", answer.estimate());
    set("seldom.relative.error", answer.figures().getOrDefault(Result.RELATIVE_ERROR, precision));
    set("seldom.states", (double) answer.states().orElse(0));
    String status = answer.status().name().toLowerCase(Locale.ROOT);
    meters.add("seldom.results", 1, "method", answer.method(), "status", status);
  }

  private void enter(String next) {
    meters.set(PHASE, 0, "question", question, "phase", phase.isEmpty() ? "done" : phase);
    meters.set(PHASE, 1, "question", question, "phase", next);
    phase = next;
  }

  private void set(String name, double value) {
    meters.set(name, value, "question", question);
  }
}
