package dev.seldom.benchmarks;

import dev.seldom.run.Interval;
import dev.seldom.spi.Batch;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Option;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Solution;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Lets a sampler plan, and then takes a fixed number of its replications, as papers do. The limits
 * of its answer lie one standard error from the estimate.
 */
final class FixedSample implements Solver {
  static final String NAME = "fixed-sample";
  private static final int JOBS = 20;

  private final Sampler sampler;
  private final int replications;
  private final LongAdder sampledEvents = new LongAdder();
  private boolean solved;

  FixedSample(Sampler sampler, int replications) {
    this.sampler = sampler;
    this.replications = replications;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return replications + " replications of " + sampler.name();
  }

  @Override
  public List<Option<?>> options() {
    return sampler.options();
  }

  @Override
  public Optional<String> declines(Task task) {
    return sampler.declines(task);
  }

  @Override
  public Solution solve(Task task, Budget budget) {
    Pilot pilot = budget.pilot();
    Plan plan = sampler.plan(task, pilot);
    solved = plan.solver().isPresent();
    Sampler.Sampling sampling = sampler.prepare(task, plan);
    SummaryStatistics sample = new SummaryStatistics();
    for (double[] rewards : pilot.parallel(JOBS, (job, work) -> share(sampling, job, work))) {
      Arrays.stream(rewards).forEach(sample::addValue);
    }
    double mean = sample.getMean();
    double error = sample.getStandardDeviation() / Math.sqrt((double) sample.getN());
    return new Solution(mean, mean - error, mean + error, Interval.APPROXIMATE, 0, List.of());
  }

  /** The events of the replications. A result's others went into the plan. */
  long sampledEvents() {
    return sampledEvents.sum();
  }

  /** Whether the plan came from solving the chain. */
  boolean wasSolved() {
    return solved;
  }

  private double[] share(Sampler.Sampling sampling, int job, Work work) {
    Portion share = new Portion(job, work, replications / JOBS);
    while (share.filled < share.rewards.length) {
      sampling.sample(share);
    }
    sampledEvents.add(share.events);
    return share.rewards;
  }

  /** Keeps the first observations that it is given. */
  private static final class Portion implements Batch {
    private final int job;
    private final Work work;
    private final double[] rewards;
    private int filled;
    private long events;

    Portion(int job, Work work, int size) {
      this.job = job;
      this.work = work;
      rewards = new double[size];
    }

    @Override
    public long index() {
      return job;
    }

    @Override
    public void observe(double reward, double exposure) {
      if (filled < rewards.length) {
        rewards[filled++] = reward / exposure;
      }
    }

    @Override
    public void observeLog(double logReward, double logExposure) {
      observe(Math.exp(logReward), Math.exp(logExposure));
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
      this.events += events;
      work.count(events);
    }
  }
}
