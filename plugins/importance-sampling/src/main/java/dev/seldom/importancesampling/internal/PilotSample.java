package dev.seldom.importancesampling.internal;

import dev.seldom.run.Table;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.sampling.LogWeights;
import dev.seldom.toolkit.internal.sampling.WeightedWalk;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A pilot run of episodes: their weights, and the steps that they took. */
record PilotSample(LogWeights weights, long steps) {
  private static final double LEAST_EFFECTIVE_SIZE = 300;
  private static final double LARGEST_SHARE = 0.02;

  /** Samples for some number of steps, and drops a path that goes on for as many again. */
  static PilotSample run(Function<Work, WeightedWalk> walks, long steps, Work work) {
    LogWeights weights = new LogWeights();
    WeightedWalk walk = walks.apply(new Limited(work, 2 * steps));
    try {
      while (walk.steps() < steps) {
        weights.add(walk.attempt());
      }
    } catch (Limited.EndlessPath endless) {
      weights.add(Double.NEGATIVE_INFINITY);
    }
    return new PilotSample(weights, walk.steps());
  }

  /** In proportion to the steps needed for a given precision. */
  double cost() {
    return weights.relativeVariance() * steps / weights.paths();
  }

  /** Whether many paths share the estimate, so that the sample variance means something. */
  boolean isEven() {
    return weights.effectiveSize() >= LEAST_EFFECTIVE_SIZE
        && weights.largestShare() <= LARGEST_SHARE;
  }

  Table table(String title) {
    return new Table(
        title,
        Table.Shape.ROWS,
        List.of("paths", "hits", "mean weight", "effective sample size"),
        List.of(
            List.of(
                (double) weights.paths(),
                (double) weights.hits(),
                Math.exp(weights.logMean()),
                weights.effectiveSize())));
  }

  /** Work that ends a path which may never end. */
  private static final class Limited implements Work {
    private final Work work;
    private long left;

    Limited(Work work, long events) {
      this.work = work;
      left = events;
    }

    @Override
    public RandomGenerator random() {
      return work.random();
    }

    @Override
    public void charge(long effort) {
      work.charge(effort);
    }

    @Override
    public void count(long events) {
      work.count(events);
      left -= events;
      if (left < 0) {
        throw new EndlessPath();
      }
    }

    private static final class EndlessPath extends RuntimeException {}
  }
}
