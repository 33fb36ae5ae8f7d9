package dev.seldom.internal.engine;

import dev.seldom.internal.explain.Explainer;
import dev.seldom.internal.explain.Explanation;
import dev.seldom.internal.host.Host;
import dev.seldom.internal.run.Journal;
import dev.seldom.internal.run.Problem;
import dev.seldom.internal.run.Run;
import dev.seldom.internal.shares.Shares;
import dev.seldom.internal.windows.WindowSampler;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Way;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.toolkit.internal.tree.CutSets;
import dev.seldom.toolkit.internal.tree.TreeOutline;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Adds to an answer how it comes about: always for a fault tree, and otherwise on request. That
 * takes from the question's time, and leaves the answer as it is if none is left.
 */
final class Explaining {
  private static final String UNCONFIRMED =
      "weight-windows, which draws it, cannot confirm the answer, or not in the time that was left.";

  private final Host host;
  private final Model model;
  private final boolean requested;

  Explaining(Host host, Model model, Settings settings) {
    this.host = host;
    this.model = model;
    requested = settings.explains();
  }

  Answer addTo(Answer answer, Query query) {
    if (!(answer.estimate() > 0 && Double.isFinite(answer.estimate()))) {
      return answer;
    }
    Optional<CutSets> cutSets =
        model.attachment(TreeOutline.class).flatMap(tree -> tree.cutSets(query.question()));
    Answer weighed = cutSets.map(own -> withCutSets(answer, query, own)).orElse(answer);
    return requested ? withPath(weighed, query, cutSets.isEmpty()) : weighed;
  }

  private Answer withCutSets(Answer answer, Query query, CutSets cutSets) {
    if (!(answer.outcome().limits().precision() < 1)) {
      return answer;
    }
    Function<Run, Optional<Explanation>> weighing =
        run -> {
          List<Way> ways =
              new Shares(run.task(), cutSets)
                  .of(
                      answer.estimate(),
                      answer.events(),
                      spend -> run.sidePilot(WindowSampler.NAME, spend),
                      host.all(ImportanceSource.class));
          return Optional.of(new Explanation(ways, Optional.empty()));
        };
    return explained(answer, new Problem(host, model, query), weighing, UnaryOperator.identity());
  }

  private Answer withPath(Answer answer, Query query, boolean withWays) {
    Query asked =
        query.question() instanceof Question.Quantile quantile
            ? Problem.restated(query, quantile.exceeds(answer.estimate()))
            : query;
    if (asked.question() instanceof Question.Ratio) {
      return answer;
    }
    // A quantile's limits are times, and say little of the chance of exceeding one.
    boolean isTime = query.question() instanceof Question.Quantile;
    Function<Run, Optional<Explanation>> tracing =
        run ->
            Explainer.explain(
                    run, isTime ? 0 : answer.lower(), isTime ? 1 : answer.upper(), withWays)
                .map(found -> withWays ? found : new Explanation(answer.ways(), found.path()));
    try {
      Problem problem = new Problem(host, model, asked).withStateGauges().slicedIfLarge();
      return problem.canBeSimulated()
          ? explained(answer, problem, tracing, own -> withoutPath(own, UNCONFIRMED))
          : withoutPath(answer, "no run of finite length shows that a condition holds for ever.");
    } catch (InputException unfit) {
      // A solver can answer where no run can go on, as at a standstill.
      return withoutPath(answer, String.valueOf(unfit.getMessage()));
    }
  }

  private static Answer withoutPath(Answer answer, String cause) {
    return answer.withWarning("There is no typical path to show: " + cause);
  }

  /** Applies {@code otherwise} if no time is left, or the work finds nothing in it. */
  private static Answer explained(
      Answer answer,
      Problem problem,
      Function<Run, Optional<Explanation>> work,
      UnaryOperator<Answer> otherwise) {
    if (1e3 * answer.seconds() >= (double) answer.settings().maxTime().toMillis()) {
      return otherwise.apply(answer);
    }
    long began = System.nanoTime() - (long) (1e9 * answer.seconds());
    try (Run run = new Run(problem, answer.settings(), Journal.NONE)) {
      Monitor monitor = new Monitor(run, answer.question(), began);
      return monitor
          .supervise(() -> work.apply(run))
          .flatMap(found -> found)
          .map(answer::explainedBy)
          .orElseGet(() -> otherwise.apply(answer))
          .taking(monitor.seconds());
    }
  }
}
