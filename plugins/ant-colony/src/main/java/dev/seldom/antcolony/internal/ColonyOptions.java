package dev.seldom.antcolony.internal;

import dev.seldom.spi.Option;
import dev.seldom.spi.Task;
import java.util.List;

/**
 * How ants lay and follow pheromone.
 *
 * @param bestPath whether a transition's pheromone is its best path, or the sum of its paths
 * @param exchanging whether ants follow the {@link ExchangeRule}, or go in proportion to pheromone
 */
record ColonyOptions(boolean bestPath, boolean exchanging) {
  static final Option<String> PHEROMONE =
      Option.choice(
          "pheromone",
          List.of("sum", "max"),
          "the probability of all known paths to the target, or of the best one");
  static final Option<String> RULE =
      Option.choice(
          "rule",
          List.of("auto", "proportional", "exchange"),
          "go in proportion to pheromone, or exchange rates with the opposite move by its share;"
              + " auto solves a small chain for the sums, and goes in proportion");
  static final ColonyOptions DEFAULT = new ColonyOptions(false, false);

  /** Whether the task asks only for summed pheromone, which a small chain yields without ants. */
  static boolean allowSolving(Task task) {
    return task.option(RULE).equals("auto") && task.option(PHEROMONE).equals("sum");
  }

  static ColonyOptions of(Task task) {
    return new ColonyOptions(
        task.option(PHEROMONE).equals("max"), task.option(RULE).equals("exchange"));
  }
}
