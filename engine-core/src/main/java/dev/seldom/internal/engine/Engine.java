package dev.seldom.internal.engine;

import dev.seldom.internal.auto.Choice;
import dev.seldom.internal.checkpoint.Checkpoint;
import dev.seldom.internal.copying.ConstantsCheck;
import dev.seldom.internal.host.Host;
import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.internal.run.Conclusion;
import dev.seldom.internal.run.Journal;
import dev.seldom.internal.run.Problem;
import dev.seldom.internal.run.Run;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Assessment;
import dev.seldom.run.Comparison;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.Estimator;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Answers questions with what a host has installed. */
public final class Engine {
  private final Host host;

  @Inject
  Engine(Host host) {
    this.host = host;
  }

  public List<Assessment> assess(Model model, Query query, Settings settings) {
    return new Methods(new Problem(host, model, query), settings).assess();
  }

  public Result answer(Study study, Query query, Settings settings) {
    return located(query, () -> run(study, query, settings));
  }

  public Comparison compare(Study study, Query query, Settings settings) {
    Settings seeded = settings.withMethod(Settings.AUTO).seeded();
    Methods methods = new Methods(new Problem(host, study.model(), query), seeded);
    return located(
        query,
        () ->
            MethodComparison.run(query.question(), methods, seeded, own -> run(study, query, own)));
  }

  /** A trajectory in real time, whose question is never decided. */
  public Trajectory start(Model model, long seed, UnaryOperator<Simulator> equip) {
    Query endless = Query.of("", Question.reach(Expr.of(0)));
    Simulator plain = host.kernel().simulator(model, endless.question()).withRealTimes();
    Simulator observed = new Problem(host, model, endless).observed(plain);
    return equip.apply(observed).start(RandomStream.of(seed), events -> {});
  }

  private Answer run(Study study, Query query, Settings given) {
    long began = System.nanoTime();
    Model model =
        given
            .checkpoint()
            .map(file -> Checkpoint.modelToResume(file, study, query))
            .orElse(study.model());
    ConstantsCheck.require(host.kernel(), model);
    Problem whole = new Problem(host, model, query).withStateGauges();
    // An option may name any variable or clock.
    Problem fresh = given.options().isEmpty() ? whole.slicedIfLarge() : whole;
    List<Estimator> methods = new Methods(fresh, given).candidates();
    host.named(BatchRunner.class, "batch runner", given.runner());
    Journal journal =
        given
            .checkpoint()
            .<Journal>map(file -> Checkpoint.open(file, study, query, given))
            .orElse(Journal.NONE);
    Settings settings = journal.seeded(given);
    Problem problem =
        journal.restore().filter(saved -> !fresh.fits(saved.plan())).isPresent() ? whole : fresh;
    try (Run run = new Run(problem, settings, journal)) {
      Monitor monitor = new Monitor(run, query.name(), began);
      Conclusion end = journal.conclusion().orElseGet(() -> conclude(run, methods, monitor));
      Answer answer =
          new Answer(
              query.name(),
              new Choice(end.outcome(), end.choice()),
              settings,
              study.parameters(),
              end.events(),
              journal.earlierSeconds() + monitor.seconds(),
              Double.NaN);
      for (String warning : model.warnings()) {
        answer = answer.withWarning(warning);
      }
      answer = journal.trouble().map(answer::withWarning).orElse(answer);
      boolean cutShort = run.isStopped() && answer.status() != Status.CONVERGED;
      return monitor.finish(cutShort ? answer.withWarning(run.stopReason().orElseThrow()) : answer);
    }
  }

  /** Does the work. The journal keeps an answer that neither more time nor memory would change. */
  private static Conclusion conclude(Run run, List<Estimator> methods, Monitor monitor) {
    Dispatch dispatch = new Dispatch(run, methods);
    Choice choice = monitor.supervise(dispatch::choose).orElseGet(dispatch::abandoned);
    Conclusion end = new Conclusion(choice.outcome(), choice.reason(), dispatch.events());
    if (!run.isStopped() && choice.outcome().status() != Status.INCOMPLETE) {
      run.journal().conclude(end);
    }
    return end;
  }

  /** A fault that knows no better place is laid at the question's. */
  private static <T> T located(Query query, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException fault) {
      throw ModelClassLoader.blame(fault).orElse(fault).at(query.place());
    } catch (RuntimeException fault) {
      throw ModelClassLoader.blame(fault).map(RuntimeException.class::cast).orElse(fault);
    }
  }
}
