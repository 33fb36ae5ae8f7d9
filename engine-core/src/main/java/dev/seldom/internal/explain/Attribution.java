package dev.seldom.internal.explain;

import dev.seldom.internal.ways.RareStep;
import dev.seldom.internal.windows.tree.Particle;
import dev.seldom.internal.windows.tree.RetrialTree;
import dev.seldom.run.SamplePath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rewards of some runs by the ways that they took, and one of their paths. */
final class Attribution implements RetrialTree.Listener {
  /** An alternative of the target, with a rare step on the way to it or with any. */
  record Key(int alternative, Optional<String> step) {}

  static final String NO_STEP = "no rare step";

  private final Target target;
  private final Histories histories;
  private final RandomGenerator random;

  /** Whether the runs stay in a second regime, so that a path has to show how they came there. */
  private final boolean abroad;

  private final Map<Key, Double> rewards = new HashMap<>();
  private double total;
  private @Nullable SamplePath path;

  Attribution(Target target, Histories histories, boolean abroad, RandomGenerator random) {
    this.target = target;
    this.histories = histories;
    this.abroad = abroad;
    this.random = random;
  }

  /** What is left of it once its batch is over, with the rewards times a factor. */
  Part finish(double factor) {
    rewards.replaceAll((key, reward) -> factor * reward);
    return new Part(factor * total, rewards, Optional.ofNullable(path));
  }

  /** The rewards in all and by way, and a path that was drawn in proportion to them. */
  record Part(double total, Map<Key, Double> rewards, Optional<SamplePath> path) {}

  @Override
  public void setsOut(Particle particle) {
    History history = histories.of(particle.run());
    boolean inTarget = target.signal == null && history.last.equals(history.lastHit);
    if (particle.isUnsplit() && !inTarget && !abroad) {
      history.isUsual();
    }
  }

  @Override
  public void scored(Particle particle, double reward, double exposure) {
    if (!(reward > 0)) {
      return;
    }
    History history = histories.of(particle.run());
    // A target that reads a gauge can come to hold between events.
    int alternative =
        history.lastHit == null ? target.alternativeIn(particle.run()) : history.alternative;
    rewards.merge(new Key(alternative, Optional.empty()), reward, Double::sum);
    // Only the tree knows of a behavior's rare choices and events.
    List<String> steps =
        Stream.concat(history.rareSteps.stream(), Stream.ofNullable(particle.cause()))
            .map(RareStep::name)
            .distinct()
            .toList();
    for (String step : steps.isEmpty() ? List.of(NO_STEP) : steps) {
      rewards.merge(new Key(alternative, Optional.of(step)), reward, Double::sum);
    }
    total += reward;
    if (random.nextDouble() * total < reward) {
      path = Paths.of(target, history);
    }
  }
}
