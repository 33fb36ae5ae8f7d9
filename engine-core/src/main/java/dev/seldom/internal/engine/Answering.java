package dev.seldom.internal.engine;

import dev.seldom.internal.auto.Choice;
import dev.seldom.internal.checkpoint.Checkpoint;
import dev.seldom.internal.checkpoint.Subject;
import dev.seldom.internal.copying.ConstantsCheck;
import dev.seldom.internal.host.Host;
import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.internal.run.Conclusion;
import dev.seldom.internal.run.Journal;
import dev.seldom.internal.run.Problem;
import dev.seldom.internal.run.Run;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.Estimator;
import dev.seldom.toolkit.internal.target.TailModels;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Answers the questions of one study, and those that others are made of. */
final class Answering {
  /** Of a plain run that shows roughly where a quantile lies. */
  private static final long PLAIN_EVENTS = 500_000;

  private final Host host;
  private final Study study;
  private final SharedAnswers shared;

  /** In a search, the sample that this run adds to. */
  private final Optional<StagedSample> staged;

  /** The queries are those that will be asked with these settings. */
  Answering(Host host, Study study, List<Query> queries, Settings settings) {
    this(host, study, queries, settings, Optional.empty());
  }

  Answering(
      Host host,
      Study study,
      List<Query> queries,
      Settings settings,
      Optional<StagedSample> staged) {
    this.staged = staged;
    this.host = host;
    this.study = study;
    shared = new SharedAnswers(host, study, queries, settings);
  }

  /** The questions that methods are given for this one. */
  static Stream<Question> partsOf(Question question) {
    if (question instanceof Question.Ratio ratio) {
      return Stream.concat(partsOf(ratio.numerator()), partsOf(ratio.denominator()));
    }
    return Stream.of(question instanceof Question.Quantile own ? own.exceeds(0) : question);
  }

  Answer answer(Query query, Settings settings) {
    if (query.question() instanceof Question.Refused refused) {
      throw new InputException(refused.problem(), refused.remedy());
    }
    Answer answer =
        new Explaining(host, study.model(), settings)
            .addTo(evaluate(query, settings).to(query), query);
    for (String warning : Subject.warnings(study, query, settings)) {
      answer = answer.withWarning(warning);
    }
    return Monitor.publish(host, answer);
  }

  private Answer evaluate(Query query, Settings settings) {
    long began = System.nanoTime();
    if (query.question() instanceof Question.Ratio ratio) {
      Settings finer = settings.withPrecision(Run.precision(settings) * Ratios.SHARE_OF_PRECISION);
      Answer numerator = evaluate(Problem.restated(query, ratio.numerator()), finer);
      Answer denominator =
          evaluate(Problem.restated(query, ratio.denominator()), finer.withSeed(numerator.seed()));
      Answer answer = Ratios.of(numerator, denominator, settings.withSeed(numerator.seed()));
      return shared.gave(numerator) && shared.gave(denominator)
          ? answer.taking(Math.max(numerator.seconds(), denominator.seconds()))
          : answer;
    } else if (query.question() instanceof Question.Quantile quantile) {
      return search(query, quantile, settings).taking((System.nanoTime() - began) / 1e9);
    }
    int rivals = shared.waitingWith(query.question(), settings);
    if (rivals > 0 && settings.method().equals(Settings.AUTO)) {
      Answer solved =
          run(
              query,
              new Subject(study.model(), query),
              settings,
              dispatch -> dispatch.solveAtOnce(rivals));
      if (solved.status() == Status.CONVERGED) {
        shared.withdraw(query.question(), settings);
        return solved;
      }
    }
    return shared
        .find(query.question(), settings)
        .orElseGet(
            () -> run(query, Subject.of(study, query, settings), settings, Dispatch::choose));
  }

  private Answer search(Query query, Question.Quantile quantile, Settings given) {
    Model model = study.model();
    Query first = Problem.restated(query, quantile.exceeds(0));
    Problem problem = new Problem(host, model, first);
    new Methods(problem, given).candidates();
    Settings settings = journal(first, given).seeded(given);
    QuantileSearch.Prober prober =
        (limit, own) -> {
          Query tail = Problem.restated(query, quantile.exceeds(limit));
          Model fitted =
              model
                  .attachment(TailModels.class)
                  .flatMap(models -> models.modelFor(quantile, limit))
                  .orElse(model);
          return run(tail, new Subject(fitted, tail), own, Dispatch::choose);
        };
    double[] values = plainSample(quantile.values(), settings.seed().orElseThrow());
    return new QuantileSearch(quantile.fraction(), values, settings, prober).answer();
  }

  /** What the signal carries in a short plain run. */
  private double[] plainSample(Question values, long seed) {
    Signal wanted = values.measure().map(Question.LongRun::signal).orElseThrow();
    DoubleStream.Builder sample = DoubleStream.builder();
    StepObserver collector =
        new StepObserver() {
          @Override
          public void fired(Object event, State state) {}

          @Override
          public void signalled(Signal signal, double value, State state) {
            if (signal.equals(wanted)) {
              sample.add(value);
            }
          }
        };
    Trajectory run =
        host.kernel()
            .simulator(study.model(), values)
            .withObserver(collector)
            .start(RandomStream.of(seed), events -> {});
    for (long left = PLAIN_EVENTS; left > 0; run.reset()) {
      left -= Math.max(1, run.advance(left));
    }
    return sample.build().toArray();
  }

  private Journal journal(Query query, Settings settings) {
    if (staged.isPresent()) {
      return staged.get().journal(study, query, settings);
    }
    return settings
        .checkpoint()
        .<Journal>map(file -> Checkpoint.open(file, study, query, settings))
        .orElse(Journal.NONE);
  }

  private Answer run(
      Query query, Subject subject, Settings given, Function<Dispatch, Choice> work) {
    long began = System.nanoTime();
    ConstantsCheck.require(host.kernel(), subject.model());
    Problem whole = new Problem(host, subject.model(), subject.query()).withStateGauges();
    // An option may name any variable or clock.
    Problem fresh = given.options().isEmpty() ? whole.slicedIfLarge() : whole;
    List<Estimator> methods = new Methods(fresh, given).candidates();
    BatchRunner runner = host.named(BatchRunner.class, "batch runner", given.runner());
    host.run(runner, () -> runner.check(given.runnerArgument()));
    Journal journal = journal(query, given);
    Settings settings = journal.seeded(given);
    Problem problem =
        journal.restore().filter(saved -> !fresh.fits(saved.plan())).isPresent() ? whole : fresh;
    Settings own = staged.map(sample -> sample.seeded(settings)).orElse(settings);
    try (Run run = new Run(problem, own, journal)) {
      Monitor monitor = new Monitor(run, query.name(), began);
      Conclusion end =
          journal
              .conclusion()
              .orElseGet(() -> conclude(run, new Dispatch(run, methods), work, monitor));
      Answer answer =
          new Answer(
              query.name(),
              new Choice(end.outcome(), end.choice()),
              settings,
              study.parameters(),
              end.events(),
              journal.earlierSeconds() + monitor.seconds(),
              Double.NaN);
      answer = journal.trouble().map(answer::withWarning).orElse(answer);
      boolean cutShort = run.isStopped() && answer.status() != Status.CONVERGED;
      return monitor.withFaults(
          cutShort ? answer.withWarning(run.stopReason().orElseThrow()) : answer);
    }
  }

  /** Does the work. The journal keeps an answer that neither more time nor memory would change. */
  private static Conclusion conclude(
      Run run, Dispatch dispatch, Function<Dispatch, Choice> work, Monitor monitor) {
    Choice choice = monitor.supervise(() -> work.apply(dispatch)).orElseGet(dispatch::abandoned);
    Conclusion end = new Conclusion(choice.outcome(), choice.reason(), dispatch.events());
    if (!run.isStopped() && choice.outcome().status() != Status.INCOMPLETE) {
      run.journal().conclude(end);
    }
    return end;
  }
}
