package dev.seldom.internal.engine;

import dev.seldom.internal.host.Host;
import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.internal.run.Problem;
import dev.seldom.internal.sizing.Search;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Assessment;
import dev.seldom.run.Comparison;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Sizing;
import dev.seldom.run.Study;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.toolkit.internal.code.ModelClassLoader;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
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
    return methods(model, query, settings).assess();
  }

  public Result answer(Study study, Query query, Settings settings) {
    return answerer(study, List.of(query), settings).apply(query);
  }

  /** Answers any of these questions when asked. The ordinary ones share a simulation. */
  public Function<Query, Result> answerer(Study study, List<Query> queries, Settings given) {
    // A checkpoint may have a seed already.
    Settings settings = given.checkpoint().isPresent() ? given : given.seeded();
    Answering answering = new Answering(host, study, queries, settings);
    return query -> located(query, () -> answering.answer(query, settings));
  }

  public Sizing size(
      DoubleFunction<Study> studies, Sizing.Range range, Query.Bound target, Settings settings) {
    Map<Integer, StagedSample> samples = new HashMap<>();
    Search.Answerer answerer =
        new Search.Answerer() {
          @Override
          public Result answer(Study study, Settings own, int sample) {
            return nextStage(study, own, samples.computeIfAbsent(sample, StagedSample::new));
          }

          @Override
          public Result explain(Study study, Result result, Duration time) {
            return new Explaining(host, study.model(), settings)
                .addTo(((Answer) result).withTimeLeft(time), study.queries().get(0));
          }
        };
    return new Search(studies, range, target, settings, answerer).run();
  }

  private Result nextStage(Study study, Settings given, StagedSample sample) {
    Settings settings = given.checkpoint().isPresent() ? given : given.seeded();
    Query query = study.queries().get(0);
    Answering answering = new Answering(host, study, List.of(), settings, Optional.of(sample));
    Result result = located(query, () -> answering.answer(query, settings));
    sample.endStage(result);
    return result;
  }

  public Comparison compare(Study study, Query query, Settings settings) {
    if (query.question() instanceof Question.Refused) {
      return new MethodComparison(List.of(), assess(study.model(), query, settings), List.of());
    }
    Settings seeded = settings.withMethod(Settings.AUTO).seeded();
    Methods methods = methods(study.model(), query, seeded);
    Function<Settings, Answer> answerer =
        own -> new Answering(host, study, List.of(), own).answer(query, own);
    return located(query, () -> MethodComparison.run(query.question(), methods, seeded, answerer));
  }

  /** A trajectory in real time, whose question is never decided. */
  public Trajectory start(Model model, long seed, UnaryOperator<Simulator> equip) {
    Query endless = Query.of("", Question.reach(Expr.of(0)));
    Simulator plain = host.kernel().simulator(model, endless.question()).withRealTimes();
    Simulator observed = new Problem(host, model, endless).observed(plain);
    return equip.apply(observed).start(RandomStream.of(seed), events -> {});
  }

  /** For a question that is made of others, those of the part that the fewest can take. */
  private Methods methods(Model model, Query query, Settings settings) {
    List<Question> parts = Answering.partsOf(query.question()).toList();
    if (parts.equals(List.of(query.question()))) {
      return new Methods(new Problem(host, model, query), settings);
    }
    return parts.stream()
        .map(part -> new Methods(new Problem(host, model, Query.of(query.name(), part)), settings))
        .min(Comparator.comparing(own -> own.assess().stream().filter(Assessment::applies).count()))
        .orElseThrow();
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
