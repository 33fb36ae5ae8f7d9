package dev.seldom.crossentropy.internal.learning;

import dev.seldom.spi.Pilot;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.value.SampledBounds;
import dev.seldom.toolkit.internal.value.ValueSolver;
import java.util.function.IntConsumer;

/**
 * Learns a chain's measure through its values. Cross-entropy is least for p(x, y) h(y) / h(x),
 * where h is the chance of reaching the target, and p is known: so it solves for h rather than
 * count transitions. It does so on patches of the likeliest states, or on those that paths meet.
 */
public final class ValueLearner {
  private static final int FIRST_PATHS = 2_000;
  private static final int LONGEST_PATH = 10_000;
  private static final double STEPS = 3e7;

  /** The chance of a uniform move at each step of a path that follows the values. */
  private static final double EXPLORATION = 0.1;

  private final LearningOptions options;
  private final ValueSolver solver;
  private final SampledBounds bounds;
  private final double horizon;
  private final Pilot pilot;
  private final IntConsumer onIteration;

  public ValueLearner(
      LearningOptions options,
      ValueSolver solver,
      EpisodicTask episodes,
      Pilot pilot,
      IntConsumer onIteration) {
    this.options = options;
    this.solver = solver;
    this.pilot = pilot;
    this.onIteration = onIteration;
    horizon = episodes.question().horizon();
    bounds = new SampledBounds(solver.graph(), horizon, LONGEST_PATH);
  }

  /** Leaves what it finds in the solver. */
  public void learn() {
    if (options.isPatching()) {
      solver.solveBestFirst((int) (ValueSolver.SMALL_CHAIN * options.effort()));
    }
    if (options.demandsValues() && horizon > 0 && !solver.isConclusive()) {
      learnFromPaths();
    }
    onIteration.accept(solver.history().rows().size());
    pilot.show(solver.history());
  }

  /**
   * Doubles the number of paths until the states met hold nearly all ways to the target. Every
   * other path heads for what is unknown, as the rest stay near the first way found, however poor.
   */
  private void learnFromPaths() {
    pilot.phase("learning values from paths");
    double stepsLeft =
        options.iterations() > 0 ? Double.POSITIVE_INFINITY : STEPS * options.effort();
    long paths = options.paths() > 0 ? options.paths() : FIRST_PATHS;
    boolean more = true;
    for (int round = 1; more; round++) {
      for (long path = 0; path < paths && stepsLeft > 0; path++) {
        stepsLeft -=
            bounds.walk(path % 2 == 0 ? bounds::gapVia : this::following, node -> {}, pilot);
      }
      more =
          options.iterations() > 0
              ? round < options.iterations()
              : stepsLeft > 0 && !solver.graph().isFull();
      solver.solve(more);
      more &= options.iterations() > 0 || !solver.isFinished();
      onIteration.accept(round);
      paths *= options.paths() > 0 ? 1 : 2;
    }
  }

  /** An edge's chance by the values, mixed with uniform moves; wholly so where none is known. */
  private double following(int edge) {
    int node = bounds.current();
    double known = bounds.lower(node) * bounds.discountedRate(node);
    double uniform = 1.0 / (solver.graph().end(node) - solver.graph().first(node));
    return known > 0
        ? (1 - EXPLORATION) * bounds.lowerVia(edge) / known + EXPLORATION * uniform
        : uniform;
  }
}
