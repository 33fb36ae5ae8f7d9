package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.ExpressionReader;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Topology;
import dev.seldom.sim.Chain;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.DefaultImportance;
import dev.seldom.toolkit.internal.target.Expressions;
import dev.seldom.toolkit.internal.target.TargetDistance;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A question recast as independent runs towards a target, which is all that a change of measure has
 * to know. Immutable and thread-safe.
 *
 * <p>A steady state is the mean reward of a regenerative cycle over its mean length, and a mean
 * time to failure is the mean length over the chance of failing in it (Goyal, Shahabuddin,
 * Heidelberger, Nicola and Glynn, 1992). Only the rare part is steered, and only until the target
 * first holds. The length up to then comes from unsteered cycles.
 */
public final class EpisodicTask {
  private static final String START = "episodes.start";

  private final Kernel kernel;
  private final Question original;
  private final Regeneration regeneration;
  private final int[] originalStart;
  private final int[] start;
  private final Model model;
  private final Question.Reach question;
  private final @Nullable Excursions excursions;
  private final Memoized<Simulator> simulatorWithDistance;
  private final Memoized<Chain> chain;
  private final Memoized<Chain> scoredChain;
  private final Memoized<Simulator> simulator;
  private final Memoized<Simulator> originalSimulator;

  private EpisodicTask(
      Kernel kernel,
      Model originalModel,
      Question original,
      int[] start,
      @Nullable Excursions excursions) {
    this.excursions = excursions;
    this.kernel = kernel;
    this.original = original;
    this.start = start;
    regeneration = new Regeneration(originalModel);
    originalStart = originalModel.initialState();
    model = Arrays.equals(start, originalStart) ? originalModel : startingAt(originalModel, start);
    question = reach(model, original);
    chain = new Memoized<>(() -> kernel.chain(model, question));
    scoredChain =
        original instanceof Question.LongRun
            ? new Memoized<>(() -> kernel.chain(model, original))
            : chain;
    simulator = new Memoized<>(this::compile);
    simulatorWithDistance =
        new Memoized<>(
            () ->
                kernel
                    .simulator(model, excursions == null ? question : original)
                    .withImportance(distance()));
    originalSimulator =
        Arrays.equals(start, originalStart) || !(original instanceof Question.MeanTimeTo)
            ? simulator
            : new Memoized<>(() -> kernel.simulator(originalModel, original));
  }

  /** Why the question cannot be recast, or empty. It simulates nothing. */
  public static Optional<String> declines(Model model, Question question) {
    if (!runsInCycles(question)) {
      return Optional.empty();
    }
    if (model.behavior().isPresent()) {
      return Optional.of("it needs regenerative cycles, and cannot see them in a Java behavior");
    }
    if (question instanceof Question.MeanTimeTo) {
      return Optional.empty();
    }
    if (!question.target().isCondition()
        || Expressions.readsSignal(question.target())
        || question.target() instanceof Expr.Constant) {
      return Optional.of("in the long run it steers only towards a condition on the state");
    }
    List<String> endless =
        model.clocks().stream()
            .filter(c -> c.law().filter(Distribution::hasDensity).isPresent())
            .filter(c -> c.copies() instanceof Expr.Constant copies && copies.value() > 0)
            .map(Clock::name)
            .toList();
    return endless.size() > 1
        ? Optional.of("it needs regenerative cycles, but " + endless + " never restart together")
        : model.instability();
  }

  /**
   * Finds the state in which cycles begin, if the question needs them. Add other values to the plan
   * freely. Throws {@link InputException} if no such state recurs.
   *
   * @param model the task's model, or its expansion into phases
   */
  public static Plan plan(Kernel kernel, Model model, Question question, Pilot pilot) {
    if (!runsInCycles(question)) {
      return Plan.empty();
    }
    pilot.phase("looking for a regeneration state");
    Optional<int[]> state = new Regeneration(model).startOfCycles(kernel, question, pilot);
    if (state.isEmpty() && question instanceof Question.LongRun) {
      throw new InputException(
          "no state recurs often with all its non-exponential clocks just started, so there are no"
              + " regenerative cycles to sample",
          "Use the method restart, which needs none");
    }
    return Plan.empty().with(START, state.orElseGet(model::initialState));
  }

  /** The episodes, with the state in which any cycles begin newly found. */
  public static EpisodicTask find(Kernel kernel, Model model, Question question, Pilot pilot) {
    return of(kernel, model, question, plan(kernel, model, question, pilot));
  }

  /**
   * The episodes for a change of measure, on any model and question: by {@link Excursions} where
   * there are no regenerative cycles to be had.
   */
  public static EpisodicTask findAny(Kernel kernel, Task task, Pilot pilot, Extensions extensions) {
    Model model = task.model();
    Question question = task.question();
    if (!runsInCycles(question)) {
      return find(kernel, model, question, pilot);
    }
    if (declines(model, question).isEmpty()) {
      pilot.phase("looking for a regeneration state");
      Optional<int[]> start = new Regeneration(model).startOfCycles(kernel, question, pilot);
      if (start.isPresent()) {
        return new EpisodicTask(kernel, model, question, start.get(), null);
      }
    }
    Expr height = DefaultImportance.of(task, pilot, extensions);
    return new EpisodicTask(
        kernel,
        model,
        question,
        model.initialState(),
        Excursions.find(task.simulator(), height, pilot));
  }

  /** The model with any phase-type times expanded. {@link Kernel#whyNoChain} must not object. */
  public static Model asChain(Kernel kernel, Model model) {
    return model.isMarkovian() ? model : kernel.expandPhases(model);
  }

  /** The episodes that {@link #plan} fixed for this model and question. */
  public static EpisodicTask of(Kernel kernel, Model model, Question question, Plan plan) {
    int[] start = runsInCycles(question) ? plan.integers(START) : model.initialState();
    return new EpisodicTask(kernel, model, question, start, Excursions.from(plan).orElse(null));
  }

  /** The plan with what {@link #of} needs too. */
  public Plan storeIn(Plan plan) {
    return (excursions == null ? plan : excursions.storeIn(plan)).with(START, start);
  }

  /** The model, starting where an episode starts. Its variables and clocks keep their indices. */
  public Model model() {
    return model;
  }

  /**
   * What an episode tries to reach. The end of a cycle is its stop condition if the model is
   * Markovian; otherwise that depends on ages, and {@link #endsCycle} tells it.
   */
  public Question.Reach question() {
    return question;
  }

  /** Whether the episodes are paths of a Markov chain, which solvers and steerings can work on. */
  public boolean isChain() {
    return excursions == null && model.isMarkovian();
  }

  /** How far a state is from the end of a successful episode; see also {@link #hasScored}. */
  public Expr distance() {
    return excursions == null ? TargetDistance.shortfall(question.target()) : excursions.distance();
  }

  /** A simulator of the episodes, whose importance function is the {@link #distance}. */
  public Simulator simulatorWithDistance() {
    return simulatorWithDistance.get();
  }

  /** Whether a run of that simulator has succeeded, though its distance is not 0. */
  public boolean hasScored(Trajectory trajectory) {
    return excursions != null && Excursions.hasScored(trajectory);
  }

  /**
   * For one thread, what puts a run of that simulator, with a measure, at the start of an episode.
   */
  public Consumer<Trajectory> starter(Simulator steered, Work work) {
    return excursions == null
        ? Trajectory::reset
        : new Excursions.MainRun(excursions, steered, work)::beginNext;
  }

  /** A new view of the chain of a Markovian {@link #model} and its {@link #question}. */
  public Chain chain() {
    return chain.get().fork();
  }

  /**
   * For one thread, roughly what it is worth to hit the target of a Markovian model in a state: at
   * least 1, and for a steady state in proportion to the time spent there. A steering that favours
   * hits by their worth does not overlook a failure that is rarer than the others but lasts longer.
   */
  public ToDoubleFunction<int[]> hitWorth() {
    if (!(original instanceof Question.LongRun)) {
      return state -> 1;
    }
    Chain here = chain();
    Chain there = chain();
    int transitions = here.expand(start);
    double fastest = here.totalRate();
    for (int t = 0; t < transitions; t++) {
      there.expand(here.successor(t));
      fastest = Math.max(fastest, there.totalRate());
    }
    double usualRate = fastest;
    return state -> {
      if (there.expand(state) == 0) {
        throw WeightedWalk.standstill();
      }
      return Math.max(1, usualRate / there.totalRate());
    };
  }

  /** Whether the last step has ended a cycle. Always false if the question needs no cycles. */
  public boolean endsCycle(Trajectory trajectory) {
    if (excursions != null) {
      return Excursions.isUsual(trajectory) && !Excursions.hasScored(trajectory);
    }
    for (int variable = 0; variable < start.length; variable++) {
      if (trajectory.get(variable) != start[variable]) {
        return false;
      }
    }
    return runsInCycles(original) && regeneration.isFresh(trajectory);
  }

  /** A walk on a Markovian model. */
  public WeightedWalk walk(ChainSteering steering, Work work) {
    return walk(steering, 0, work);
  }

  /**
   * A walk on a Markovian model, of whose paths a share follows the model itself: a defensive
   * mixture (Hesterberg). No weight then exceeds 1 / share. A nearly perfect steering needs it too,
   * since its few imperfect paths are too rare for a sample variance to show.
   */
  public WeightedWalk walk(ChainSteering steering, double defensiveShare, Work work) {
    if (!(defensiveShare >= 0 && defensiveShare < 1)) {
      throw new IllegalArgumentException("The defensive share is " + defensiveShare);
    }
    return new ChainWalk(this, steering, defensiveShare, work);
  }

  /** A walk on any model, under a measure that keeps every needed step possible. */
  public WeightedWalk walk(ChangeOfMeasure measure, Work work) {
    if (excursions != null) {
      return new ExcursionWalk(this, excursions, measure, work);
    } else if (!model.isMarkovian()) {
      return new TrajectoryWalk(this, measure, work);
    }
    return walk(steering(measure), work);
  }

  /**
   * A measure as a steering for one walk on a Markovian model. It throws {@link InputException} in
   * a state where the measure makes a needed transition impossible.
   */
  public ChainSteering steering(ChangeOfMeasure measure) {
    return new MeasureSteering(measure, model, chain());
  }

  Question original() {
    return original;
  }

  int[] originalStart() {
    return originalStart;
  }

  Chain scoredChain() {
    return scoredChain.get().fork();
  }

  Simulator simulator() {
    return simulator.get();
  }

  Simulator originalSimulator() {
    return originalSimulator.get();
  }

  private Simulator compile() {
    Expr holds = Expr.apply(Operator.NOT_EQUAL, original.target(), Expr.of(0));
    return kernel.simulator(model, original).withImportance(holds);
  }

  private static boolean runsInCycles(Question question) {
    return question instanceof Question.LongRun || question instanceof Question.MeanTimeTo;
  }

  private static Question.Reach reach(Model model, Question question) {
    if (question instanceof Question.Reach reach) {
      return reach;
    }
    Question.Reach reach = Question.reach(question.target()).within(question.horizon());
    return runsInCycles(question) && model.isMarkovian()
        ? reach.before(Regeneration.returnTo(model))
        : reach;
  }

  private static Model startingAt(Model model, int[] start) {
    Model.Builder builder = Model.builder(model.name());
    model.variables().forEach(v -> builder.variable(v.name(), start[v.index()], v.min(), v.max()));
    model.gauges().forEach(gauge -> builder.gauge("gauge", gauge));
    model.clocks().forEach(builder::clock);
    model.attachment(Topology.class).ifPresent(builder::attach);
    model.attachment(ExpressionReader.class).ifPresent(builder::attach);
    return builder.build();
  }

  /** Compiling takes milliseconds, and a method needs only some of the forms. */
  private static final class Memoized<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    Memoized(Supplier<T> maker) {
      this.maker = maker;
    }

    synchronized T get() {
      if (value == null) {
        value = maker.get();
      }
      return value;
    }
  }
}
