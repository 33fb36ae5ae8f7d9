package dev.seldom.internal.shares;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.windows.tree.Particle;
import dev.seldom.internal.windows.tree.RetrialTree;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.tree.CutSets;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;

/** Keeps which cut sets the rewards of a batch come from. */
final class Credits implements RetrialTree.Listener {
  private final CutSets cutSets;
  private final Code target;
  private final Map<String, Double> byKind = new HashMap<>();

  /**
   * What each run held before its last steps, since a time in the target is scored once it is over.
   */
  private final IdentityHashMap<Machine, Optional<String>> before = new IdentityHashMap<>();

  Credits(Task task, CutSets cutSets) {
    this.cutSets = cutSets;
    target = new Machines(task.simulator()).compile(task.question().target());
  }

  Map<String, Double> byKind() {
    return byKind;
  }

  @Override
  public void setsOut(Particle particle) {
    setsOut(particle.run());
  }

  void setsOut(Machine run) {
    before.put(run, kindIn(run));
  }

  @Override
  public void scored(Particle particle, double reward, double exposure) {
    if (reward > 0) {
      add(particle.run(), reward);
    }
  }

  void add(Machine run, double reward) {
    before
        .getOrDefault(run, Optional.empty())
        .or(() -> kindIn(run))
        .ifPresent(kind -> byKind.merge(kind, reward, Double::sum));
  }

  private Optional<String> kindIn(Machine run) {
    return run.evaluate(target) == 0 ? Optional.empty() : cutSets.kindIn(run);
  }
}
