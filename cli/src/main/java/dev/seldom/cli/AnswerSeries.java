package dev.seldom.cli;

import dev.seldom.Seldom;
import dev.seldom.cli.internal.output.ExitStatus;
import dev.seldom.cli.internal.output.ProgressLine;
import dev.seldom.model.InputException;
import dev.seldom.run.Findings;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.toolkit.internal.text.SavedSweep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The answers of one {@code run}: each question at each point of the sweep. A question that is
 * refused does not cost the others their answers.
 */
final class AnswerSeries {
  private final Seldom seldom;
  private final ModelOptions model;
  private final ProgressLine progress;

  /** Prints each result as it comes. */
  private final Optional<ResultText> text;

  private final List<Result> results = new ArrayList<>();
  private final Map<String, InputException> refusals = new LinkedHashMap<>();
  private Settings settings;
  private boolean cutShort;

  AnswerSeries(
      Seldom seldom,
      ModelOptions model,
      Settings settings,
      ProgressLine progress,
      Optional<ResultText> text) {
    this.text = text;
    this.seldom = seldom;
    this.model = model;
    this.settings = settings;
    this.progress = progress;
  }

  /** Answers until done or interrupted. Without a sweep it takes any that the file has saved. */
  Findings answer(Optional<Sweep> given) {
    if (given.isPresent()) {
      return answerAlong(given.get());
    }
    Study study = model.read(seldom);
    Optional<Sweep> saved =
        study
            .model()
            .attachment(SavedSweep.class)
            .filter(own -> !model.overrides.containsKey(own.parameter()))
            .map(own -> new Sweep(own.parameter(), own.values()));
    if (saved.isPresent()) {
      return answerAlong(saved.get());
    }
    answerAt(study, Optional.empty());
    return Findings.of(study, results);
  }

  /** What was refused, each complaint once. */
  Collection<InputException> refusals() {
    return refusals.values();
  }

  int exitStatus() {
    if (!refusals.isEmpty()) {
      return ExitStatus.BAD_INPUT;
    }
    return cutShort ? ExitStatus.NOT_CONVERGED : ExitStatus.of(results);
  }

  private Findings answerAlong(Sweep sweep) {
    Study first = model.read(seldom, sweep.parameter(), sweep.values().get(0));
    settings = settings.withSweepStart(first);
    answerAt(first, Optional.of(sweep));
    for (int point = 1; point < sweep.values().size() && goesOn(); point++) {
      try {
        answerAt(
            model.read(seldom, sweep.parameter(), sweep.values().get(point)), Optional.of(sweep));
      } catch (InputException refusal) {
        keep(refusal);
      }
    }
    return Findings.of(first, results).sweeping(sweep.parameter());
  }

  private void answerAt(Study study, Optional<Sweep> sweep) {
    List<Query> queries = model.toAnswer(study);
    Function<Query, Result> answerer = seldom.answerer(study, queries, settings);
    for (Query query : queries) {
      if (!goesOn()) {
        return;
      }
      try {
        Result result = progress.during(() -> answerer.apply(query));
        settings = settings.withSeed(result.seed());
        if (results.isEmpty()) {
          text.ifPresent(out -> out.begin(study, queries, sweep, result.seed()));
        }
        results.add(result);
        text.ifPresent(out -> out.print(study, result));
      } catch (InputException refusal) {
        keep(refusal);
      }
    }
  }

  /** The first question is always taken up, so that even an early Ctrl-C gives a result. */
  private boolean goesOn() {
    cutShort = settings.isCancelled() && !(results.isEmpty() && refusals.isEmpty());
    return !cutShort;
  }

  private void keep(InputException refusal) {
    refusals.putIfAbsent(String.valueOf(refusal.getMessage()), refusal);
  }
}
