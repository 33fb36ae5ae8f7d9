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
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The answers of one {@code run}: each question at each point of the sweep. A question that is
 * refused does not cost the others their answers.
 */
final class AnswerSeries {
  private final Seldom seldom;
  private final ModelOptions model;
  private final ProgressLine progress;
  private final List<Result> results = new ArrayList<>();
  private final Map<String, InputException> refusals = new LinkedHashMap<>();
  private Settings settings;
  private boolean cutShort;

  AnswerSeries(Seldom seldom, ModelOptions model, Settings settings, ProgressLine progress) {
    this.seldom = seldom;
    this.model = model;
    this.settings = settings;
    this.progress = progress;
  }

  /** Answers until done or interrupted, showing each result as it comes. */
  Findings answer(Optional<Sweep> sweep, BiConsumer<Study, Result> show) {
    if (sweep.isPresent()) {
      return answerAlong(sweep.get(), show);
    }
    Study study = model.read(seldom);
    answerAt(study, show);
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

  private Findings answerAlong(Sweep sweep, BiConsumer<Study, Result> show) {
    Study first = model.read(seldom, sweep.parameter(), sweep.values().get(0));
    settings = settings.withSweepStart(first);
    answerAt(first, show);
    for (int point = 1; point < sweep.values().size() && goesOn(); point++) {
      try {
        answerAt(model.read(seldom, sweep.parameter(), sweep.values().get(point)), show);
      } catch (InputException refusal) {
        keep(refusal);
      }
    }
    return Findings.of(first, results).sweeping(sweep.parameter());
  }

  private void answerAt(Study study, BiConsumer<Study, Result> show) {
    List<Query> queries = model.toAnswer(study);
Function<Query, Result> answerer = seldom.answerer(study, queries, settings);
for (Query query : queries) {
      if (!goesOn()) {
        return;
      }
      try {
        Result result = progress.during(() -> answerer.apply(query));
        settings = settings.withSeed(result.seed());
        results.add(result);
        show.accept(study, result);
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
