package dev.seldom.internal.run;

import dev.seldom.internal.copying.CopyCheck;
import dev.seldom.internal.gauges.StateGauges;
import dev.seldom.internal.host.Host;
import dev.seldom.internal.slice.ModelSlice;
import dev.seldom.model.Abridgement;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Query;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.StepObserver;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.ObserverSource;
import dev.seldom.spi.Option;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.reduction.Reduction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A question about a model, compiled once for all the methods that try it. */
public final class Problem {
  /** Marks a plan whose indices are those of a slice. */
  private static final String SLICED = "seldom.sliced";

  private final Host host;
  private final Model model;
  private final Query query;
  private final boolean sliced;

  /** The problem as it was asked, if this is its {@link Reduction}. */
  private @Nullable Problem asked;

  /** Whether its question is of a kind that every method knows. */
  private boolean basic = true;

  /** The model whose copies are checked. Scratch space in the state must not show as a gauge. */
  private Model copiesOf;

  private @Nullable Simulator simulator;
  private @Nullable List<String> doubtsAboutCopies;

  /** The problem on the simplest model that can answer it, in the form that every method knows. */
  public Problem(Host host, Model whole, Query query) {
    Model simplest = simplest(whole, query);
    Reduction reduction = Reduction.of(simplest, query.question()).orElse(null);
    boolean kept = reduction == null || reduction.question().equals(query.question());
    this.host = host;
    this.model = reduction == null ? simplest : reduction.model();
    this.query = reduction == null || kept ? query : restated(query, reduction.question());
    sliced = false;
    copiesOf = model;
    asked = kept ? null : unabridged(host, simplest, query);
    basic = reduction != null;
  }

  /** Another question with a query's name, place and help. */
  public static Query restated(Query query, Question question) {
    Query other = Query.of(query.name(), question).definedAt(query.place());
    other = query.importance().map(other::withImportance).orElse(other);
    return query.measure().map(other::withMeasure).orElse(other).withThresholds(query.thresholds());
  }

  /** The problem on this very model, though a simpler one could answer the question. */
  public static Problem unabridged(Host host, Model model, Query query) {
    return new Problem(host, model, query, false);
  }

  /** An author's guidance may know the clocks by their indices in the whole model. */
  private static Model simplest(Model model, Query query) {
    boolean guided = query.importance().isPresent() || query.measure().isPresent();
    return guided ? model : Abridgement.simplestFor(model, query.question());
  }

  private Problem(Host host, Model model, Query query, boolean sliced) {
    this.host = host;
    this.sliced = sliced;
    this.model = model;
    this.query = query;
    copiesOf = this.model;
  }

  /**
   * The problem on a {@link ModelSlice} of the model, if that pays and no observer expects the
   * whole.
   */
  public Problem slicedIfLarge() {
    return Optional.of(query)
        .filter(any -> basic)
        .flatMap(own -> ModelSlice.of(model, own))
        .filter(any -> host.all(ObserverSource.class).isEmpty())
        .map(slice -> variant(slice.model(), slice.query(), true))
        .orElse(this);
  }

  /** The problem with {@link StateGauges}, unless its author has said what to split by. */
  public Problem withStateGauges() {
    if (query.importance().isPresent() || model.behavior().isEmpty()) {
      return this;
    }
    Problem gauged = variant(StateGauges.addTo(model), query, sliced);
    gauged.copiesOf = model;
    return gauged;
  }

  private Problem variant(Model other, Query restated, boolean isSlice) {
    Problem variant = new Problem(host, other, restated, isSlice);
    variant.asked = asked;
    variant.basic = basic;
    return variant;
  }

  /** Whether runs can decide the question. */
  public boolean canBeSimulated() {
    return basic;
  }

  /** Whether a saved plan was made for this form of the model. */
  public boolean fits(Plan plan) {
    return plan.has(SLICED) == sliced;
  }

  Plan marked(Plan plan) {
    return sliced ? plan.with(SLICED, 1) : plan;
  }

  public Host host() {
    return host;
  }

  /** The problem as one estimator sees it, with those of the given options that are its own. */
  public Task taskFor(Estimator estimator, Map<String, String> options, double precision) {
    Map<String, String> own = new TreeMap<>(options);
    own.keySet().retainAll(estimator.options().stream().map(Option::name).toList());
    return new Assignment(asked != null && takesAsAsked(estimator) ? asked : this, own, precision);
  }

  private static boolean takesAsAsked(Estimator method) {
    return method instanceof Solver solver && solver.takesQuestionsAsAsked();
  }

  /** The problem without any options. */
  public Task task(double precision) {
    return new Assignment(this, Map.of(), precision);
  }

  /** Why a method cannot answer it, if it cannot. */
  public Optional<String> refusal(Estimator method, Task task) {
    if (query.question() instanceof Question.Refused refused) {
      return Optional.of(
          refused.problem() + (query.place().isEmpty() ? "" : " (" + query.place() + ")"));
    } else if (!basic && !takesAsAsked(method)) {
      return Optional.of("no run of finite length shows that a condition holds for ever");
    }
    boolean finite =
        task.question() instanceof Question.MeanAt || task.question() instanceof Question.FiniteRun;
    return host.call(
        method,
        () ->
            finite && !method.takesFiniteRuns()
                ? Optional.of("it does not answer means at a time or over a finite run")
                : method.declines(task));
  }

  /** Why the question needs a steady state that the model is known to lack, if it does. */
  public Optional<String> instability() {
    return model.instability().filter(reason -> query.question() instanceof Question.LongRun);
  }

  /** The simulator with the observers that plugins attach to this question. */
  public Simulator observed(Simulator plain) {
    Simulator observed = plain;
    for (ObserverSource source : host.all(ObserverSource.class)) {
      Optional<StepObserver> observer = host.call(source, () -> source.observer(model, query));
      observed = observer.map(observed::withObserver).orElse(observed);
    }
    return observed;
  }

  /** What {@link CopyCheck} finds, which is the same for every sampler. */
  synchronized List<String> doubtsAboutCopies() {
    if (doubtsAboutCopies == null) {
      doubtsAboutCopies = CopyCheck.doubts(host.kernel(), copiesOf);
    }
    return doubtsAboutCopies;
  }

  private synchronized Simulator simulator() {
    if (simulator == null) {
      simulator = observed(host.kernel().simulator(model, query.question()));
    }
    return simulator;
  }

  private record Assignment(Problem problem, Map<String, String> options, double precision)
      implements Task {

    @Override
    public Model model() {
      return problem.model;
    }

    @Override
    public Query query() {
      return problem.query;
    }

    @Override
    public <T> T option(Option<T> option) {
      String text = options.get(option.name());
      return text == null ? option.defaultValue() : option.read(text);
    }

    @Override
    public Simulator simulator() {
      return problem.simulator();
    }
  }
}
