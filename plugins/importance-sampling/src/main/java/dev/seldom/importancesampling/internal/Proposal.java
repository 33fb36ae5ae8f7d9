package dev.seldom.importancesampling.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.importancesampling.Steering;
import dev.seldom.importancesampling.Walk;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Work;
import java.util.function.Supplier;

/** A named way to sample episodes. */
sealed interface Proposal {
  String name();

  Episodes episodes();

  /** What the plan must hold to make it again. */
  Plan data();

  Walk walk(Work work);

  /** A steering for one walk, if the episodes' model is Markovian. */
  Steering steering();

  /** A walk for pilots, which refuses a measure that cuts off a way to the target. */
  default Walk checkedWalk(Work work) {
    return walk(work);
  }

  /** A change of measure, on the model as it is. */
  record Tilted(String name, Episodes episodes, Plan data, ChangeOfMeasure measure)
      implements Proposal {
    @Override
    public Walk walk(Work work) {
      return episodes.walk(measure, work);
    }

    @Override
    public Steering steering() {
      return episodes.steering(measure);
    }

    @Override
    public Walk checkedWalk(Work work) {
      return episodes.model().isMarkovian()
          ? walk(work)
          : episodes.walk(new SupportCheck(measure, episodes.model(), work.random()), work);
    }
  }

  /** A rule that looks at the chain, into which any phase-type laws are expanded. */
  record Steered(
      String name, Episodes episodes, Plan data, Supplier<Steering> rule, double defensiveShare)
      implements Proposal {
    @Override
    public Walk walk(Work work) {
      return episodes.walk(steering(), defensiveShare, work);
    }

    @Override
    public Steering steering() {
      return rule.get();
    }
  }
}
