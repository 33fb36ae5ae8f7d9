package dev.seldom.crossentropy.internal;

import dev.seldom.crossentropy.internal.learning.LearnedTilts;
import dev.seldom.crossentropy.internal.learning.LearningOptions;
import dev.seldom.crossentropy.internal.learning.TiltLearner;
import dev.seldom.crossentropy.internal.learning.ValueLearner;
import dev.seldom.crossentropy.internal.table.BehaviorDraws;
import dev.seldom.crossentropy.internal.table.SolvedTilts;
import dev.seldom.crossentropy.internal.table.TiltMap;
import dev.seldom.crossentropy.internal.table.TiltSpace;
import dev.seldom.crossentropy.internal.table.TiltTable;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.sampling.WeightedWalk;
import dev.seldom.toolkit.internal.value.ValueFunction;
import dev.seldom.toolkit.internal.value.ValueSolver;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Importance sampling under measures that it learns first: on chains after Kaynar and Ridder
 * (2009), and on general laws after de Boer (2004).
 */
public final class CrossEntropy implements Sampler, MeasureSource {
  private static final int USUAL_LEARNINGS = 4;

  /**
   * The share of paths that follow the model, in plans of release 0.1 that hold values as tilts.
   */
  private static final double DEFENSIVE_SHARE = 0.2;

  /**
   * Values that become tilts cannot steer a path off the explored states, so few may leave them.
   */
  private static final double TIGHT = 1.001;

  /** Steered steps are dear and their weights even, so batches are shorter than usual. */
  private static final int STEPS_PER_BATCH = 25_000;

  private static final String BY_VALUES = "by-values";
  private static final String TILTS_BEHAVIOR = "tilts-behavior";
  private static final String HAZARDS_ONLY = "hazards-only";

  private final Kernel kernel;
  private final Meters meters;
  private final Extensions extensions;

  @Inject
  public CrossEntropy(Kernel kernel, Meters meters, Extensions extensions) {
    this.extensions = extensions;
    this.kernel = kernel;
    this.meters = meters;
    meters.describe("seldom.learning.iteration", "The iteration that learning has reached.");
  }

  @Override
  public String name() {
    return "cross-entropy";
  }

  @Override
  public Entry entry(Task task) {
    return needsExcursions(task) || task.model().behavior().isPresent()
        ? Entry.LAST_RESORT
        : Entry.RESERVE;
  }

  @Override
  public String summary() {
    return "importance sampling under a state-dependent measure that it learns";
  }

  @Override
  public List<Option<?>> options() {
    return LearningOptions.OPTIONS;
  }

  @Override
  public boolean learns() {
    return true;
  }

  @Override
  public Optional<String> declines(Task task) {
    Model model = task.model();
    if (new LearningOptions(task).demandsValues() && kernel.whyNoChain(model).isPresent()) {
      return Optional.of("the scheme value needs a Markov chain; the scheme nested takes any law");
    }
    if (model.behavior().isEmpty() && model.clocks().stream().allMatch(CrossEntropy::isFixed)) {
      return Optional.of("no clock has a time with a density or a choice of outcomes to tilt");
    }
    return new LearningOptions(task).demandsValues()
        ? EpisodicTask.declines(model, task.question())
        : Optional.empty();
  }

  private static boolean needsExcursions(Task task) {
    return EpisodicTask.declines(task.model(), task.question()).isPresent();
  }

  private EpisodicTask findEpisodes(Task task, Model model, Pilot pilot) {
    return needsExcursions(task)
        ? EpisodicTask.findAny(kernel, task, pilot, extensions)
        : EpisodicTask.find(kernel, model, task.question(), pilot);
  }

  private static boolean isFixed(Clock clock) {
    return clock.outcomes().size() == 1 && clock.law().filter(law -> !law.hasDensity()).isPresent();
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    LearningOptions options = new LearningOptions(task);
    Consumer<String> doubt =
        trouble -> pilot.doubt(trouble + ". Try a larger option effort, or the method restart");
    boolean asChain =
        options.allowsValues()
            && !needsExcursions(task)
            && kernel.whyNoChain(task.model()).isEmpty();
    Model model = asChain ? EpisodicTask.asChain(kernel, task.model()) : task.model();
    EpisodicTask episodes = findEpisodes(task, model, pilot);
    if (asChain) {
      ValueSolver solver = new ValueSolver(episodes, pilot);
      new ValueLearner(options, solver, episodes, pilot, meter(0)).learn();
      if (solver.isConclusive() || (options.demandsValues() && solver.foundTarget())) {
        if (!solver.isConclusive()) {
          doubt.accept("the learned values did not settle, so a way to the target may be missing");
        }
        TiltMap.of(SolvedTilts.of(solver, episodes), episodes.model()).ifPresent(pilot::show);
        return solver.adopt().storeIn(episodes.storeIn(Plan.empty()));
      }
    }
    if (asChain && !task.model().isMarkovian()) {
      episodes = EpisodicTask.find(kernel, task.model(), task.question(), pilot);
    }
    return learnTilts(options, episodes, options.learnings(USUAL_LEARNINGS), pilot, doubt);
  }

  /** A measure that has not settled may still be a fair guide, so its user is left to judge. */
  @Override
  public Plan fit(Task task, Pilot pilot) {
    LearningOptions options = new LearningOptions(task);
    EpisodicTask episodes = findEpisodes(task, task.model(), pilot);
    if (options.allowsValues() && episodes.isChain()) {
      ValueSolver solver = new ValueSolver(episodes, pilot, TIGHT, ValueSolver.MOST_VISITS);
      new ValueLearner(options, solver, episodes, pilot, meter(0)).learn();
      if (solver.isTight()) {
        return planOf(options, episodes, List.of(SolvedTilts.of(solver, episodes)), pilot);
      }
    }
    return learnTilts(options, episodes, 1, pilot, pilot::warn);
  }

  private Plan learnTilts(
      LearningOptions options,
      EpisodicTask episodes,
      int count,
      Pilot pilot,
      Consumer<String> onTrouble) {
    pilot.phase("learning a measure");
    TiltSpace space =
        new TiltSpace(episodes, BehaviorDraws.of(episodes, pilot), options.twistsHazardsOnly());
    Simulator simulator = episodes.simulatorWithDistance();
    List<LearnedTilts> learnings =
        pilot.parallel(
            count,
            (job, work) ->
                new TiltLearner(options, episodes, simulator, space, work, meter(job)).learn());
    pilot.show(learnings.get(0).history());
    learnings.stream()
        .flatMap(learning -> learning.trouble().stream())
        .findFirst()
        .ifPresent(onTrouble);
    return planOf(options, episodes, learnings.stream().map(LearnedTilts::table).toList(), pilot);
  }

  private static Plan planOf(
      LearningOptions options, EpisodicTask episodes, List<TiltTable> tables, Pilot pilot) {
    if (episodes.model().behavior().isEmpty()) {
      TiltMap.of(tables.get(0), episodes.model()).ifPresent(pilot::show);
    }
    Plan plan =
        episodes
            .storeIn(Plan.empty())
            .with(HAZARDS_ONLY, options.twistsHazardsOnly() ? 1 : 0)
            .with(TILTS_BEHAVIOR, 1);
    for (int index = 0; index < tables.size(); index++) {
      plan = tables.get(index).storeIn(plan, tableName(index));
    }
    return plan.withLearnings(tables.size());
  }

  /** The first learning speaks for all, as it does in the tables. */
  private IntConsumer meter(int learning) {
    return learning == 0
        ? iteration -> meters.set("seldom.learning.iteration", iteration)
        : iteration -> {};
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    if (ValueFunction.isBoundIn(plan)) {
      return ValueFunction.sampling(kernel, task, plan);
    }
    EpisodicTask episodes = episodes(task, plan);
    TiltSpace space = space(episodes, plan);
    List<TiltTable> tables =
        IntStream.range(0, plan.learnings())
            .mapToObj(index -> TiltTable.from(plan, tableName(index), space))
            .toList();
    boolean byValues = plan.has(BY_VALUES) && plan.number(BY_VALUES) != 0;
    return batch -> {
      TiltTable table = tables.get((int) (batch.index() % tables.size()));
      WeightedWalk walk =
          byValues
              ? episodes.walk(episodes.steering(table), DEFENSIVE_SHARE, batch)
              : episodes.walk(table, batch);
      while (walk.steps() < STEPS_PER_BATCH) {
        walk.observe(batch);
      }
      batch.charge(walk.steps() * space.effortPerStep());
    };
  }

  @Override
  public ChangeOfMeasure measure(Task task, Plan plan) {
    return TiltTable.from(plan, tableName(0), space(episodes(task, plan), plan));
  }

  private EpisodicTask episodes(Task task, Plan plan) {
    return EpisodicTask.of(kernel, task.model(), task.question(), plan);
  }

  private static TiltSpace space(EpisodicTask episodes, Plan plan) {
    BehaviorDraws draws =
        plan.has(TILTS_BEHAVIOR) ? BehaviorDraws.of(episodes, events -> {}) : BehaviorDraws.NONE;
    return new TiltSpace(episodes, draws, plan.number(HAZARDS_ONLY) != 0);
  }

  private static String tableName(int learning) {
    return "tilts." + learning;
  }
}
