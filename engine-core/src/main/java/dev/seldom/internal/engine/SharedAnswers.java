package dev.seldom.internal.engine;

import dev.seldom.internal.auto.Choice;
import dev.seldom.internal.builtin.MonteCarlo;
import dev.seldom.internal.host.Host;
import dev.seldom.internal.run.JointSample;
import dev.seldom.internal.run.JointSample.Wish;
import dev.seldom.internal.run.Journal;
import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Problem;
import dev.seldom.internal.run.Run;
import dev.seldom.internal.slice.ModelSlice;
import dev.seldom.internal.warmup.Influence;
import dev.seldom.model.Abridgement;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Topology;
import dev.seldom.model.Variable;
import dev.seldom.run.PluginException;
import dev.seldom.run.Query;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import dev.seldom.spi.ObserverSource;
import dev.seldom.spi.Sampler;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answers that one plain simulation gives to the ordinary questions of a study. */
final class SharedAnswers {
  private final Host host;
  private final Study study;
  private final Settings settings;

  /** The questions that may share the simulation, and have not been answered. */
  private final Set<Wish> wishes = new LinkedHashSet<>();

  private @Nullable Map<Wish, Answer> answers;

  /** The settings have a seed. */
  SharedAnswers(Host host, Study study, List<Query> queries, Settings settings) {
    this.host = host;
    this.study = study;
    this.settings = settings;
    if (queries.stream().flatMap(query -> Answering.partsOf(query.question())).count() > 1
        && isPossible()) {
      queries.stream()
          .filter(query -> !ModelSlice.isGuided(query))
          .forEach(query -> add(query.question(), Run.precision(settings)));
    }
  }

  /**
   * How many questions would share a simulation with this one, itself included, if it began now.
   */
  int waitingWith(Question question, Settings own) {
    return answers == null && wishes.size() > 1 && wishOf(question, own).isPresent()
        ? wishes.size()
        : 0;
  }

  /** A question has its answer from elsewhere. */
  void withdraw(Question question, Settings own) {
    wishOf(question, own).ifPresent(wishes::remove);
  }

  /** The answer, if the question is an ordinary one. The first such call runs the simulation. */
  Optional<Answer> find(Question question, Settings own) {
    if (waitingWith(question, own) > 0) {
      answers = simulate();
    }
    Map<Wish, Answer> found = answers == null ? Map.of() : answers;
    return wishOf(question, own).map(found::get);
  }

  /**
   * A behavior of the user's may hide what the questions remember, so each needs its own warm-up.
   */
  private boolean isPossible() {
    Model model = study.model();
    return List.of(Settings.AUTO, MonteCarlo.NAME).contains(settings.method())
        && settings.options().isEmpty()
        && settings.checkpoint().isEmpty()
        && settings.runner().equals(Settings.THREAD_RUNNER)
        && model.instability().isEmpty()
        && (model.behavior().isEmpty() || model.attachment(Topology.class).isPresent())
        && host.all(ObserverSource.class).isEmpty();
  }

  private void add(Question question, double precision) {
    if (question instanceof Question.Ratio ratio) {
      add(ratio.numerator(), precision * Ratios.SHARE_OF_PRECISION);
      add(ratio.denominator(), precision * Ratios.SHARE_OF_PRECISION);
    } else if (question instanceof Question.LongRun run
        && !Dispatch.isNeverRewarded(study.model(), run)
        && ModelSlice.of(study.model(), Query.of("", run)).isEmpty()) {
      wishes.add(new Wish(run, precision));
    }
  }

  private Optional<Wish> wishOf(Question question, Settings own) {
    return question instanceof Question.LongRun run
        ? Optional.of(new Wish(run, Run.precision(own))).filter(wishes::contains)
        : Optional.empty();
  }

  private Map<Wish, Answer> simulate() {
    long began = System.nanoTime();
    Model whole = study.model();
    Model model =
        wishes.stream()
            .map(wish -> Abridgement.simplestFor(whole, wish.question()))
            .filter(whole::equals)
            .findFirst()
            .orElseGet(() -> Abridgement.simplestFor(whole, everything(whole)));
    Problem problem = Problem.unabridged(host, model, Query.of("", everything(model)));
    Sampler plain = host.named(Sampler.class, "method", MonteCarlo.NAME);
    Map<Wish, Answer> found = new HashMap<>();
    try (Run run = new Run(problem, settings, Journal.NONE)) {
      Monitor monitor = new Monitor(run, wishes.size() + " questions", began);
      JointSample sample = new JointSample(run, plain, wishes);
      Map<Wish, Outcome> outcomes = monitor.supervise(sample::outcomes).orElse(Map.of());
      double seconds = monitor.seconds();
      String reason =
          settings.method().equals(Settings.AUTO)
              ? "one plain simulation answered " + outcomes.size() + " of the questions"
              : "";
      outcomes.forEach(
          (wish, outcome) -> {
            Answer answer =
                new Answer(
                    "",
                    new Choice(outcome, reason),
                    settings,
                    study.parameters(),
                    outcome.sampledEvents() + sample.pilotEvents(),
                    seconds,
                    Double.NaN);
            found.put(
                wish,
                run.stopReason()
                    .filter(any -> !outcome.isConverged())
                    .map(answer::withWarning)
                    .orElse(answer));
          });
    } catch (InputException | PluginException fault) {
      // Each question then meets the fault by itself, if it is its own.
      found.clear();
    }
    return found;
  }

  /** A question whose warm-up and rare steps cover those of all the others. */
  private Question everything(Model model) {
    List<Expr> leaves =
        Stream.concat(
                wishes.stream().flatMap(wish -> wish.question().target().leaves()),
                model.attachment(Topology.class).stream()
                    .flatMap(topology -> topology.nodes().stream().map(Topology.Node::population)))
            .filter(leaf -> leaf instanceof Variable || leaf instanceof Expr.Reading)
            .toList();
    Set<Expr> read = new LinkedHashSet<>(leaves);
    read.addAll(Influence.variables(model, Expr.sum(leaves)));
    return Question.average(Expr.sum(List.copyOf(read)));
  }
}
