package dev.seldom.importancesampling.internal;

import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.sampling.ChainSteering;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.sampling.WeightedWalk;
import dev.seldom.toolkit.internal.value.ValueFunction;
import java.util.function.Supplier;

/** A named way to sample episodes. */
sealed interface Proposal {
  String name();

  EpisodicTask episodes();

  /** What the plan must hold to make it again. */
  Plan data();

  WeightedWalk walk(Work work);

  /** A steering for one walk, if the episodes' model is Markovian. */
  ChainSteering steering();

  /** A walk for pilots, which refuses a measure that cuts off a way to the target. */
  default WeightedWalk checkedWalk(Work work) {
    return walk(work);
  }

  /** A change of measure, on the model as it is. */
  record Tilted(String name, EpisodicTask episodes, Plan data, ChangeOfMeasure measure)
      implements Proposal {
    @Override
    public WeightedWalk walk(Work work) {
      return episodes.walk(measure, work);
    }

    @Override
    public ChainSteering steering() {
      return episodes.steering(measure);
    }

    @Override
    public WeightedWalk checkedWalk(Work work) {
      return episodes.isChain()
          ? walk(work)
          : episodes.walk(new SupportCheck(measure, episodes.model(), work.random()), work);
    }
  }

  /** A rule that looks at the chain, into which any phase-type laws are expanded. */
  record Steered(String name, EpisodicTask episodes, Plan data, Supplier<ChainSteering> rule)
      implements Proposal {
    @Override
    public WeightedWalk walk(Work work) {
      return episodes.walk(steering(), work);
    }

    @Override
    public ChainSteering steering() {
      return rule.get();
    }
  }

  /** A zero-variance approximation, on the chain. */
  record ByValues(String name, EpisodicTask episodes, ValueFunction values) implements Proposal {
    @Override
    public Plan data() {
      return values.storeIn(Plan.empty());
    }

    @Override
    public WeightedWalk walk(Work work) {
      return values.walk(episodes, work);
    }

    @Override
    public ChainSteering steering() {
      return values.steering(episodes);
    }
  }
}
