package dev.seldom.antcolony.internal;

import dev.seldom.model.Model;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.value.ValueFunction;
import dev.seldom.toolkit.internal.value.ValueSolver;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Importance sampling under a measure that ants learn. The estimate uses none of their paths. */
final class AntColony implements Sampler {
  private static final double DEFENSIVE_SHARE = 0.05;
  private static final Option<Integer> COLONIES =
      Option.integer("colonies", 3, 1, 16, "how many colonies learn independently");

  private final Kernel kernel;
  private final Meters meters;

  @Inject
  AntColony(Kernel kernel, Meters meters) {
    this.kernel = kernel;
    this.meters = meters;
    meters.describe(ColonyLearner.ITERATION, "The iteration that learning has reached.");
  }

  @Override
  public String name() {
    return "ant-colony";
  }

  @Override
  public Entry entry(Task task) {
    return Entry.LAST_RESORT;
  }

  @Override
  public String summary() {
    return "Simulates a Markov chain under rates that ants learn, state by state";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ColonyOptions.PHEROMONE, ColonyOptions.RULE, COLONIES);
  }

  @Override
  public Optional<String> declines(Task task) {
    return kernel
        .whyNoChain(task.model())
        .or(() -> EpisodicTask.declines(chain(task), task.question()));
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    EpisodicTask episodes = EpisodicTask.find(kernel, chain(task), task.question(), pilot);
    Plan plan = episodes.storeIn(Plan.empty());
    if (ColonyOptions.allowSolving(task)) {
      ValueSolver solver = new ValueSolver(episodes, pilot);
      solver.solveBestFirst(ValueSolver.SMALL_CHAIN);
      pilot.show(solver.history());
      meters.set(ColonyLearner.ITERATION, solver.history().rows().size());
      if (solver.isConclusive()) {
        return solver.adopt().storeIn(plan);
      }
    }
    int colonies = task.option(COLONIES);
    ColonyLearner learner =
        new ColonyLearner(episodes, ColonyOptions.of(task), colonies, pilot, meters);
    plan = learner.learn(plan, 1).withLearnings(colonies);
    if (!learner.isConclusive()) {
      pilot.doubt(
          "The ants could not explore enough of the chain to rule out a likelier way to the target"
              + " than those they know. Try the method cross-entropy, restart or numeric.");
    }
    return plan;
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    if (ValueFunction.isBoundIn(plan)) {
      return ValueFunction.sampling(kernel, task, plan);
    }
    EpisodicTask episodes = EpisodicTask.of(kernel, chain(task), task.question(), plan);
    List<Trail> trails =
        IntStream.range(0, plan.learnings()).mapToObj(i -> Trail.from(plan, i)).toList();
    return batch -> {
      Trail trail = trails.get((int) (batch.index() % trails.size()));
      episodes.walk(trail.steering(), DEFENSIVE_SHARE, batch).fill(batch);
    };
  }

  private Model chain(Task task) {
    return EpisodicTask.asChain(kernel, task.model());
  }
}
