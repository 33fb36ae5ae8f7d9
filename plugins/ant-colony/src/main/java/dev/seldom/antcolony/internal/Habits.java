package dev.seldom.antcolony.internal;

import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import java.util.List;

/**
 * How ants lay and follow pheromone.
 *
 * @param bestPath whether a transition's pheromone is its best path, or the sum of its paths
 * @param exchanging whether ants follow the {@link Exchange} rule, or go in proportion to pheromone
 */
record Habits(boolean bestPath, boolean exchanging) {
  static final Option<String> PHEROMONE =
      Option.choice(
          "pheromone",
          List.of("sum", "max"),
          "the probability of all known paths to the target, or of the best one");
  static final Option<String> RULE =
      Option.choice(
          "rule",
          List.of("proportional", "exchange"),
          "go in proportion to pheromone, or exchange rates with the opposite move by its share");
  static final Habits DEFAULT = new Habits(false, false);

  static Habits of(Task task) {
    return new Habits(task.option(PHEROMONE).equals("max"), task.option(RULE).equals("exchange"));
  }
}
