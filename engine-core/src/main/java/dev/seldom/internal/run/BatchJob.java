package dev.seldom.internal.run;

import dev.seldom.internal.host.Host;
import dev.seldom.internal.host.HostRecipe;
import dev.seldom.internal.stats.BatchTally;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.run.PluginException;
import dev.seldom.run.Query;
import dev.seldom.sim.EventMeter;
import dev.seldom.spi.Batch;
import dev.seldom.spi.BatchRunner;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Computes batch i from (model, plan, seed, i) alone, here or in another process. */
final class BatchJob implements BatchRunner.Job {

  /** All that the batches depend on. */
  record Blueprint(
      HostRecipe recipe,
      Model model,
      Query query,
      String method,
      Map<String, String> options,
      double precision,
      Plan plan,
      long seed)
      implements Serializable {

    Sampler.Sampling prepare() {
      Host host = recipe.host();
      Sampler sampler = host.named(Sampler.class, "method", method);
      Task task = new Problem(host, model, query).taskFor(sampler, options, precision);
      return guarded(host, sampler, task, plan);
    }
  }

  private final Blueprint blueprint;
  private final long effortLimit;

  /** Told of new events, and throws when the batch is no longer wanted. Null in a copy. */
  private final transient @Nullable EventMeter home;

  private transient Sampler.@Nullable Sampling sampling;

  BatchJob(Blueprint blueprint, Sampler.Sampling sampling, long effortLimit, EventMeter home) {
    this.blueprint = blueprint;
    this.sampling = sampling;
    this.effortLimit = effortLimit;
    this.home = home;
  }

  /** Readies a plan, so that the sampler's faults bear its name. */
  static Sampler.Sampling guarded(Host host, Sampler sampler, Task task, Plan plan) {
    Sampler.Sampling sampling = host.call(sampler, () -> sampler.prepare(task, plan));
    return batch -> host.run(sampler, () -> sampling.sample(batch));
  }

  @Override
  public Summary compute(long index) {
    Filling batch =
        new Filling(index, Streams.batch(blueprint.seed(), blueprint.method(), index), new Limit());
    try {
      sampling().sample(batch);
      batch.settle();
      return new Summary.Done(batch.tally, batch.events(), batch.effort(), home != null);
    } catch (CancellationException stopped) {
      if (batch.effort() > effortLimit) {
        return new Summary.TooLong(batch.events());
      }
      throw stopped;
    } catch (InputException | PluginException fault) {
      return new Summary.Failed(fault);
    }
  }

  private synchronized Sampler.Sampling sampling() {
    if (sampling == null) {
      sampling = blueprint.prepare();
    }
    return sampling;
  }

  /** Ends one batch when it is too long or no longer wanted. */
  private final class Limit implements Worker.Account {
    private long spent;

    @Override
    public void settle(long events, long effort) {
      if (home != null) {
        home.count(events);
      }
      spent += effort;
      if (spent > effortLimit || Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The batch is cut short");
      }
    }
  }

  private static final class Filling extends Worker implements Batch {
    private final long index;
    private final BatchTally tally = new BatchTally();

    Filling(long index, RandomGenerator random, Account account) {
      super(random, account);
      this.index = index;
    }

    @Override
    public long index() {
      return index;
    }

    @Override
    public void observe(double reward, double exposure) {
      tally.observe(reward, exposure);
    }

    @Override
    public void observeLog(double logReward, double logExposure) {
      tally.observeLog(logReward, logExposure);
    }
  }
}
