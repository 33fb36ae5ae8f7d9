package dev.seldom.crossentropy.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.importancesampling.Walk;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import dev.seldom.spi.MeasureSource;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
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
   * On a chain, the share of paths that follow the model itself. Learned values give weights so
   * even that their sample variance would otherwise miss the few that differ.
   */
  private static final double DEFENSIVE_SHARE = 0.2;

  /** Steered steps are dear and their weights even, so batches are shorter than usual. */
  private static final int STEPS_PER_BATCH = 25_000;

  private static final String BY_VALUES = "by-values";
  private static final String HAZARDS_ONLY = "hazards-only";

  private final Kernel kernel;
  private final Meters meters;

  @Inject
  public CrossEntropy(Kernel kernel, Meters meters) {
    this.kernel = kernel;
    this.meters = meters;
  }

  @Override
  public String name() {
    return "cross-entropy";
  }

  @Override
  public String summary() {
    return "importance sampling under a state-dependent measure that it learns";
  }

  @Override
  public List<Option<?>> options() {
    return Recipe.OPTIONS;
  }

  @Override
  public boolean learns() {
    return true;
  }

  @Override
  public Optional<String> declines(Task task) {
    Model model = task.model();
    if (new Recipe(task).scheme() == Recipe.Scheme.VALUE && !model.isMarkovian()) {
      return Optional.of("the scheme value needs a Markov chain; the scheme nested takes any law");
    }
    if (model.clocks().stream().allMatch(CrossEntropy::isFixed)) {
      return Optional.of("no clock has a time with a density or a choice of outcomes to tilt");
    }
    return Episodes.declines(model, task.question());
  }

  private static boolean isFixed(Clock clock) {
    return clock.outcomes().size() == 1 && clock.law().filter(law -> !law.hasDensity()).isPresent();
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    return learn(
        task,
        pilot,
        new Recipe(task).learnings(USUAL_LEARNINGS),
        trouble -> pilot.doubt(trouble + ". Try a larger option effort, or the method restart"));
  }

  /** A measure that has not settled may still be a fair guide, so its user is left to judge. */
  @Override
  public Plan fit(Task task, Pilot pilot) {
    return learn(task, pilot, 1, pilot::warn);
  }

  private Plan learn(Task task, Pilot pilot, int count, Consumer<String> onTrouble) {
    Recipe recipe = new Recipe(task);
    Plan plan =
        Episodes.plan(kernel, task.model(), task.question(), pilot)
            .with(HAZARDS_ONLY, recipe.twistsHazardsOnly() ? 1 : 0);
    Episodes episodes = episodes(task, plan);
    Controls controls = controls(episodes, plan);
    pilot.phase("learning a measure");
    List<Learning> learnings = learnValues(recipe, episodes, controls, count, pilot);
    plan = plan.with(BY_VALUES, learnings.isEmpty() ? 0 : 1);
    if (learnings.isEmpty()) {
      Simulator simulator =
          kernel
              .simulator(episodes.model(), episodes.question())
              .withImportance(controls.distance());
      learnings =
          pilot.parallel(
              count,
              (job, work) ->
                  new TiltLearner(recipe, episodes, simulator, controls, work, meter(job)).learn());
    }
    pilot.show(learnings.get(0).history());
    TiltMap.of(learnings.get(0).table(), episodes.model()).ifPresent(pilot::show);
    learnings.stream()
        .flatMap(learning -> learning.trouble().stream())
        .findFirst()
        .ifPresent(onTrouble);
    for (int index = 0; index < learnings.size(); index++) {
      plan = learnings.get(index).table().storeIn(plan, tableName(index));
    }
    return plan.withLearnings(learnings.size());
  }

  /** None if the recipe or the size of the chain calls for tilts instead. */
  private List<Learning> learnValues(
      Recipe recipe, Episodes episodes, Controls controls, int count, Pilot pilot) {
    boolean wanted = recipe.scheme() == Recipe.Scheme.VALUE;
    boolean possible =
        episodes.model().isMarkovian()
            && controls.horizon() > 0
            && !episodes.chain().isTarget(episodes.model().initialState());
    if (!possible || !(wanted || recipe.scheme() == Recipe.Scheme.AUTO)) {
      return List.of();
    }
    // A closed patch does not depend on chance, so learning it again would show nothing.
    Optional<Learning> closed =
        recipe.isPatching()
            ? new ValueLearner(recipe, episodes, controls, pilot, meter(0)).learnOnPatches()
            : Optional.empty();
    if (closed.isPresent() || !wanted) {
      return closed.stream().toList();
    }
    return pilot.parallel(
        count,
        (job, work) ->
            new ValueLearner(recipe, episodes, controls, work, meter(job)).learnFromPaths());
  }

  /** The first learning speaks for all, as it does in the tables. */
  private IntConsumer meter(int learning) {
    return learning == 0
        ? iteration -> meters.set("seldom.learning.iteration", iteration)
        : iteration -> {};
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    Episodes episodes = episodes(task, plan);
    Controls controls = controls(episodes, plan);
    List<TiltTable> tables =
        IntStream.range(0, plan.learnings())
            .mapToObj(index -> TiltTable.from(plan, tableName(index), controls))
            .toList();
    boolean byValues = plan.number(BY_VALUES) != 0;
    return batch -> {
      TiltTable table = tables.get((int) (batch.index() % tables.size()));
      Walk walk =
          byValues
              ? episodes.walk(episodes.steering(table), DEFENSIVE_SHARE, batch)
              : episodes.walk(table, batch);
      while (walk.steps() < STEPS_PER_BATCH) {
        walk.observe(batch);
      }
      batch.charge(walk.steps() * controls.effortPerStep());
    };
  }

  @Override
  public ChangeOfMeasure measure(Task task, Plan plan) {
    return TiltTable.from(plan, tableName(0), controls(episodes(task, plan), plan));
  }

  private Episodes episodes(Task task, Plan plan) {
    return Episodes.of(kernel, task.model(), task.question(), plan);
  }

  private static Controls controls(Episodes episodes, Plan plan) {
    return new Controls(episodes.model(), episodes.question(), plan.number(HAZARDS_ONLY) != 0);
  }

  private static String tableName(int learning) {
    return "tilts." + learning;
  }
}
