package dev.seldom.importancesampling.internal;

import dev.seldom.importancesampling.Walk;
import dev.seldom.run.Table;
import dev.seldom.spi.Work;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A pilot run of episodes, and the moments of their weights. */
final class Trial {
  private static final double AGREEMENT = 4;
  private static final double LEAST_EFFECTIVE_SIZE = 300;
  private static final double LARGEST_SHARE = 0.02;

  private long paths;
  private long hits;
  private long steps;
  // The sums are in units of the largest weight.
  private double logLargest = Double.NEGATIVE_INFINITY;
  private double sum;
  private double sumOfSquares;

  /** Samples for some number of steps, and drops a path that goes on for as many again. */
  static Trial run(Function<Work, Walk> walks, long steps, Work work) {
    Trial trial = new Trial();
    Walk walk = walks.apply(new Limited(work, 2 * steps));
    try {
      while (walk.steps() < steps) {
        trial.add(walk.attempt());
      }
    } catch (Limited.Exceeded endless) {
      trial.add(Double.NEGATIVE_INFINITY);
    }
    trial.steps = walk.steps();
    return trial;
  }

  void add(double logWeight) {
    paths++;
    if (logWeight == Double.NEGATIVE_INFINITY) {
      return;
    }
    hits++;
    if (logWeight > logLargest) {
      double scale = Math.exp(logLargest - logWeight);
      sum *= scale;
      sumOfSquares *= scale * scale;
      logLargest = logWeight;
    }
    double weight = Math.exp(logWeight - logLargest);
    sum += weight;
    sumOfSquares += weight * weight;
  }

  long hits() {
    return hits;
  }

  double logMean() {
    return logLargest + Math.log(sum / paths);
  }

  /** One weight's variance over its squared mean; infinite without a hit. */
  double relativeVariance() {
    return hits == 0 ? Double.POSITIVE_INFINITY : Math.max(0, paths / effectiveSize() - 1);
  }

  /** In proportion to the steps needed for a given precision. */
  double cost() {
    return relativeVariance() * steps / paths;
  }

  /** Whether many paths share the estimate, so that the sample variance means something. */
  boolean isEven() {
    return hits > 0 && effectiveSize() >= LEAST_EFFECTIVE_SIZE && 1 / sum <= LARGEST_SHARE;
  }

  double effectiveSize() {
    return hits == 0 ? 0 : sum * sum / sumOfSquares;
  }

  /** The standard error over the mean. */
  double relativeError() {
    return Math.sqrt(relativeVariance() / paths);
  }

  /** Whether its mean lies further below another's than chance explains. */
  boolean fallsShortOf(Trial other) {
    return other.hits > 0 && fallsShortOf(other.logMean(), other.relativeError());
  }

  /** Whether its mean lies further below a value with this relative error than chance explains. */
  boolean fallsShortOf(double logValue, double error) {
    double share = Math.exp(logMean() - logValue);
    return hits > 0 && 1 - share > AGREEMENT * Math.hypot(share * relativeError(), error) + 1e-9;
  }

  Table table(String title) {
    return new Table(
        title,
        Table.Shape.ROWS,
        List.of("paths", "hits", "mean weight", "effective sample size"),
        List.of(List.of((double) paths, (double) hits, Math.exp(logMean()), effectiveSize())));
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
        throw new Exceeded();
      }
    }

    private static final class Exceeded extends RuntimeException {}
  }
}
