package dev.seldom.internal.engine;

import dev.seldom.internal.auto.Choice;
import dev.seldom.internal.explain.Explanation;
import dev.seldom.internal.run.Outcome;
import dev.seldom.run.Interval;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.SamplePath;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Table;
import dev.seldom.run.Truth;
import dev.seldom.run.Way;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** An outcome with the circumstances of its run. */
record Answer(
    String question,
    Choice chosen,
    Settings settings,
    Map<String, Double> parameters,
    long events,
    double seconds,
    double gain,
    Optional<Query.Bound> bound,
    Explanation explanation)
    implements Result {
  Answer(
      String question,
      Choice chosen,
      Settings settings,
      Map<String, Double> parameters,
      long events,
      double seconds,
      double gain) {
    this(
        question,
        chosen,
        settings,
        parameters,
        events,
        seconds,
        gain,
        Optional.empty(),
        Explanation.NONE);
  }

  /** An answer that follows from those of other questions, and bears the last one's method. */
  static Answer from(
      List<Answer> parts,
      Status status,
      Outcome.Limits limits,
      List<String> warnings,
      Settings settings) {
    Answer last = parts.get(parts.size() - 1);
    Outcome outcome =
        new Outcome(last.method(), status, limits, last.states(), 0, warnings, Map.of(), List.of());
    return new Answer(
        last.question(),
        new Choice(outcome, last.chosen().reason()),
        settings,
        last.parameters(),
        parts.stream().mapToLong(Answer::events).sum(),
        parts.stream().mapToDouble(Answer::seconds).sum(),
        Double.NaN);
  }

  /** This answer under a query's name and with its bound. */
  Answer to(Query query) {
    return new Answer(
        query.name(),
        chosen,
        settings,
        parameters,
        events,
        seconds,
        gain,
        query.bound(),
        explanation);
  }

  Answer taking(double time) {
    return new Answer(
        question, chosen, settings, parameters, events, time, gain, bound, explanation);
  }

  Answer withTimeLeft(Duration time) {
    Settings longer = settings.withMaxTime(time.plusMillis((long) (1e3 * seconds)));
    return new Answer(
        question, chosen, longer, parameters, events, seconds, gain, bound, explanation);
  }

  Answer explainedBy(Explanation found) {
    return new Answer(question, chosen, settings, parameters, events, seconds, gain, bound, found);
  }

  Answer withGain(double factor) {
    return new Answer(
        question, chosen, settings, parameters, events, seconds, factor, bound, explanation);
  }

  Answer withWarning(String warning) {
    Choice warned = new Choice(outcome().withWarning(warning), chosen.reason());
    return new Answer(
        question, warned, settings, parameters, events, seconds, gain, bound, explanation);
  }

  Outcome outcome() {
    return chosen.outcome();
  }

  @Override
  public String method() {
    return outcome().method();
  }

  @Override
  public Status status() {
    return outcome().status();
  }

  @Override
  public double estimate() {
    return outcome().limits().estimate();
  }

  @Override
  public double lower() {
    return outcome().limits().lower();
  }

  @Override
  public double upper() {
    return outcome().limits().upper();
  }

  @Override
  public Interval interval() {
    return outcome().limits().interval();
  }

  @Override
  public Optional<Truth> verdict() {
    boolean trusted = Outcome.hasTrustedLimits(this);
    return bound.map(own -> trusted ? own.given(lower(), upper()) : Truth.UNDECIDED);
  }

  @Override
  public double confidence() {
    return settings.confidence();
  }

  @Override
  public OptionalLong states() {
    return outcome().states();
  }

  @Override
  public long seed() {
    return settings.seed().orElseThrow();
  }

  @Override
  public List<String> warnings() {
    return outcome().warnings();
  }

  @Override
  public Optional<String> choice() {
    return Optional.of(chosen.reason()).filter(reason -> !reason.isEmpty());
  }

  @Override
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>(outcome().figures());
    Double error = figures.get(RELATIVE_ERROR);
    if (error != null) {
      double logDeviation = Math.log10(error) + Math.log10(Math.abs(estimate()));
      figures.put(EFF, -2 * logDeviation - Math.log10(seconds));
      figures.put(PILOT_EVENTS, (double) (events - outcome().sampledEvents()));
    }
    figures.put(GAIN, gain);
    figures.values().removeIf(value -> !Double.isFinite(value));
    return Collections.unmodifiableMap(figures);
  }

  @Override
  public List<Table> tables() {
    return outcome().tables();
  }

  @Override
  public List<Way> ways() {
    return explanation.ways();
  }

  @Override
  public Optional<SamplePath> path() {
    return explanation.path();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s = %.6g in [%.6g, %.6g], %s, by %s with seed %d%s",
        question,
        estimate(),
        lower(),
        upper(),
        status().name().toLowerCase(Locale.ROOT),
        method(),
        seed(),
        warnings().stream().map(warning -> "\n  " + warning).collect(Collectors.joining()));
  }
}
