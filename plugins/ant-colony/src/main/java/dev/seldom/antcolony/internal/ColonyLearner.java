package dev.seldom.antcolony.internal;

import dev.seldom.run.Table;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs independent colonies side by side, in ever longer iterations, until all have settled. */
final class ColonyLearner {
  static final String ITERATION = "seldom.learning.iteration";

  private static final long FIRST_STEPS = 1_000;
  private static final double GROWTH = 1.5;
  private static final long MOST_STEPS = 30_000_000;
  private static final double USABLE_GAP = 100;

  private final List<Colony> colonies;
  private final Pilot pilot;
  private final Meters meters;

  ColonyLearner(
      EpisodicTask episodes, ColonyOptions options, int colonies, Pilot pilot, Meters meters) {
    this.colonies = Stream.generate(() -> new Colony(episodes, options)).limit(colonies).toList();
    this.pilot = pilot;
    this.meters = meters;
  }

  /** Learns, and gives the plan with each colony's {@link Colony#trail}. */
  Plan learn(Plan plan, double optimism) {
    List<List<Double>> history = new ArrayList<>();
    for (double taken = 0, steps = FIRST_STEPS;
        taken < MOST_STEPS && isUnfinished();
        steps *= GROWTH) {
      int iteration = history.size() + 1;
      pilot.phase("ants at work, iteration " + iteration);
      meters.set(ITERATION, iteration);
      history.add(iterate(iteration, (long) steps));
      taken += steps;
    }
    pilot.show(
        new Table(
            "Learning history",
            Table.Shape.CURVE,
            List.of("iteration", "known paths", "unknown paths", "ants", "states"),
            history));
    Plan result = plan;
    for (int i = 0; i < colonies.size(); i++) {
      result = colonies.get(i).trail(optimism).storeIn(result, i);
    }
    return result;
  }

  /** Whether the unknown paths are few enough for the trails to give them their due. */
  boolean isConclusive() {
    return colonies.stream().allMatch(colony -> colony.unknown() <= USABLE_GAP * colony.known());
  }

  private boolean isUnfinished() {
    return colonies.stream().anyMatch(colony -> !colony.isSettled() && !colony.isFull());
  }

  private List<Double> iterate(int iteration, long steps) {
    List<Colony> after =
        pilot.parallel(
            colonies.size(),
            (i, work) -> {
              colonies.get(i).forage(steps, work);
              return colonies.get(i);
            });
    return List.of(
        (double) iteration,
        after.stream().mapToDouble(Colony::known).min().orElseThrow(),
        after.stream().mapToDouble(Colony::unknown).max().orElseThrow(),
        after.stream().mapToDouble(Colony::ants).sum(),
        after.stream().mapToDouble(Colony::states).max().orElseThrow());
  }
}
