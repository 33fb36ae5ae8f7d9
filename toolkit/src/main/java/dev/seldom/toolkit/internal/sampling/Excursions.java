package dev.seldom.toolkit.internal.sampling;

import dev.seldom.model.Expr;
import dev.seldom.sim.Fate;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cuts a long run where a height rises above its usual level, and where it comes back: the A-cycles
 * of Nicola, Shahabuddin, Heidelberger and Glynn (1993). Each excursion is taken a second time
 * under the change of measure. That needs no regeneration, and scores any reward.
 *
 * @param distance falls as the height rises, and is {@link #FAR} or more in the usual states
 * @param warmUp 0 for a mean time whose target is so near that whole runs will do
 */
public record Excursions(Expr distance, long warmUp) {
  /** Where the reward lies is not known, so the distance is from a height that no run gets to. */
  private static final double FAR = 1e6;

  private static final String DISTANCE = "excursions.distance";
  private static final String WARM_UP = "excursions.warm-up";
  private static final int SAMPLES = 20_000;

  /** The levels that are tried are this many quantiles, up to the median. */
  private static final int LEVELS = 10;

  /** Takes the level that a plain run rises through most often. */
  static Excursions find(Simulator simulator, Expr height, Pilot pilot) {
    long warmUp = pilot.warmUp();
    Trajectory run = pilot.start(simulator.withImportance(height));
    run.advance(warmUp);
    double[] heights = new double[SAMPLES];
    for (int i = 0; i < SAMPLES && run.step(); i++) {
      heights[i] = run.importance();
    }
    if (run.fate() != Fate.OPEN) {
      return new Excursions(Expr.of(FAR), 0);
    }
    double[] sorted = Arrays.stream(heights).filter(Double::isFinite).sorted().toArray();
    double level =
        IntStream.rangeClosed(0, sorted.length == 0 ? -1 : LEVELS)
            .mapToObj(i -> sorted[i * (sorted.length - 1) / (2 * LEVELS)])
            .max(Comparator.comparingLong(candidate -> risesThrough(candidate, heights)))
            .orElse(0.0);
    double spread = sorted.length == 0 ? 0 : sorted[sorted.length - 1] - level;
    return new Excursions(
        Expr.of(FAR).minus(height.plus(-level).times(spread > 0 ? 10 / spread : 1)), warmUp);
  }

  private static long risesThrough(double level, double[] heights) {
    return IntStream.range(1, heights.length)
        .filter(i -> heights[i - 1] <= level && heights[i] > level)
        .count();
  }

  static Optional<Excursions> from(Plan plan) {
    return plan.has(DISTANCE)
        ? Optional.of(new Excursions(plan.expression(DISTANCE), (long) plan.number(WARM_UP)))
        : Optional.empty();
  }

  Plan storeIn(Plan plan) {
    Plan stored = plan.with(DISTANCE, distance).with(WARM_UP, (double) warmUp);
    return warmUp == 0 ? stored : stored.inStretches();
  }

  /** Whether a run whose importance is the distance is in the usual states. */
  static boolean isUsual(Trajectory run) {
    return run.importance() >= FAR;
  }

  /** Whether a run has scored since its score was cleared. */
  static boolean hasScored(Trajectory run) {
    return run.reward() != 0 || run.fate() == Fate.HIT;
  }

  /** A plain run whose excursions others copy. */
  static final class MainRun {
    /** A run that stays in the usual states for this long is copied as it is. */
    private static final int PATIENCE = 10_000;

    final Trajectory run;
    private final long warmUp;
    private final Work work;

    /**
     * How often it had to start before it outlasted a warm-up, and the time that all of that took.
     */
    int attempts;

    double timeOfAttempts;

    /** Takes a simulator whose importance is the distance. */
    MainRun(Excursions excursions, Simulator simulator, Work work) {
      run = work.start(simulator);
      warmUp = excursions.warmUp();
      this.work = work;
      warmUp();
    }

    void warmUp() {
      attempts = 0;
      timeOfAttempts = 0;
      do {
        run.reset();
        run.steer(false);
        run.advance(warmUp + work.random().nextLong(1 + warmUp));
        attempts++;
        timeOfAttempts += run.time();
      } while (run.fate() != Fate.OPEN && warmUp > 0);
    }

    /** Goes on to the next excursion, and has a steered copy begin it. */
    void beginNext(Trajectory copy) {
      boolean wasUsual = false;
      for (int step = 0; step < PATIENCE && !(wasUsual && !isUsual(run)); step++) {
        wasUsual = isUsual(run);
        if (!run.step()) {
          warmUp();
          wasUsual = false;
        }
      }
      begin(copy);
    }

    void begin(Trajectory copy) {
      copy.copyFrom(run);
      copy.clearScore();
      copy.steer(true);
    }
  }
}
