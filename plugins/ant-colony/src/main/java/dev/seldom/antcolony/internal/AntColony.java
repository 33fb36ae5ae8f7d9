package dev.seldom.antcolony.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.model.Model;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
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
  }

  @Override
  public String name() {
    return "ant-colony";
  }

  @Override
  public String summary() {
    return "Simulates a Markov chain under rates that ants learn, state by state";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Habits.PHEROMONE, Habits.RULE, COLONIES);
  }

  @Override
  public Optional<String> declines(Task task) {
    return kernel
        .whyNoChain(task.model())
        .or(() -> Episodes.declines(chain(task), task.question()));
  }

  @Override
  public Plan plan(Task task, Pilot pilot) {
    Model model = chain(task);
    Plan plan = Episodes.plan(kernel, model, task.question(), pilot);
    Episodes episodes = Episodes.of(kernel, model, task.question(), plan);
    int colonies = task.option(COLONIES);
    Learning learning = new Learning(episodes, Habits.of(task), colonies, pilot, meters);
    plan = learning.learn(plan, 1).withLearnings(colonies);
    if (!learning.isConclusive()) {
      pilot.doubt(
          "The ants could not explore enough of the chain to rule out a likelier way to the target"
              + " than those they know. Try the method cross-entropy, restart or numeric.");
    }
    return plan;
  }

  @Override
  public Sampling prepare(Task task, Plan plan) {
    Episodes episodes = Episodes.of(kernel, chain(task), task.question(), plan);
    List<Trail> trails =
        IntStream.range(0, plan.learnings()).mapToObj(i -> Trail.from(plan, i)).toList();
    return batch -> {
      Trail trail = trails.get((int) (batch.index() % trails.size()));
      episodes.walk(trail.steering(), DEFENSIVE_SHARE, batch).fill(batch);
    };
  }

  private Model chain(Task task) {
    return task.model().isMarkovian() ? task.model() : kernel.expandPhases(task.model());
  }
}
