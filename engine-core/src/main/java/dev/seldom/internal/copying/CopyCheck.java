package dev.seldom.internal.copying;

import dev.seldom.model.Behavior;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Simulator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Tries {@link Behavior#copy} in some short runs. Splitting and every new replication rely on it,
 * and a sample shows no sign of a faulty one. Fields may differ after a copy as long as their old
 * values are never used, so the check goes by effects, and reads the fields to name the cause.
 */
public final class CopyCheck {
  /** The steps that the original and the target of each trial have taken: fewer, more and none. */
  private static final int[][] AGES = {{1, 4}, {3, 0}, {9, 30}, {40, 11}, {150, 0}, {700, 90}};

  private final Model model;
  private final Simulator simulator;
  private final String method;
  private final Set<String> everDiffering = new LinkedHashSet<>();
  private final Set<String> influential = new LinkedHashSet<>();
  private final Set<String> carried = new LinkedHashSet<>();
  private boolean unexplained;

  private CopyCheck(Kernel kernel, Model model, Behavior<?, ?> behavior) {
    this.model = model;
    simulator = Replay.endless(kernel, model);
    method = behavior.getClass().getName().replaceFirst(".*[.$](?=\\D)", "") + ".copy";
  }

  /**
   * The reasons to doubt the copies of the model's behavior, if it has one.
   *
   * @throws InputException if a copy is shown to be faulty
   */
  public static List<String> doubts(Kernel kernel, Model model) {
    return model
        .behavior()
        .map(behavior -> new CopyCheck(kernel, model, behavior).run())
        .orElse(List.of());
  }

  private List<String> run() {
    for (int i = 0; i < AGES.length; i++) {
      int[] ages = AGES[i];
      long seed = 2L * i + 1;
      Replay original = new Replay(model, simulator, seed, ages[0]);
      if (!original.hasEnded()) {
        judge(new CopyTrial(original, () -> new Replay(model, simulator, seed + 1, ages[1])));
      }
    }
    List<String> doubts = new ArrayList<>();
    carried.addAll(influential);
    if (!carried.isEmpty()) {
      doubts.add(
          method
              + " leaves out "
              + String.join(", ", carried)
              + ", which may matter on the way to a rare event. Copy it, or declare it final if it"
              + " never changes, or transient if it cannot matter.");
    }
    if (unexplained) {
      doubts.add(
          "After "
              + method
              + ", two runs with the same random numbers went different ways. Keep all that changes"
              + " in the state, keep payloads immutable, and take all chance from the scheduler.");
    }
    return doubts;
  }

  private void judge(CopyTrial trial) {
    Set<String> shared = trial.shared();
    if (!shared.isEmpty()) {
      throw new InputException(
          "after " + method + ", the copy and the original share " + String.join(", ", shared),
          "Copy the contents of whatever can change, and not the reference to it");
    }
    if (!trial.isRepeatable()) {
      unexplained = true;
      return;
    }
    everDiffering.addAll(trial.differing());
    influential.addAll(trial.influential());
    requireNone(influential.stream().filter(everDiffering::contains).toList());
    CopyTrial.Lockstep both = trial.runBoth();
    if (both.diverged()) {
      requireNone(both.suspects());
      unexplained = true;
    }
    carried.addAll(both.carried());
  }

  private void requireNone(Collection<String> names) {
    if (!names.isEmpty()) {
      throw new InputException(
          method + " does not copy " + String.join(", ", names) + ", so a copy behaves differently",
          "Copy every field of the state, or declare it transient if it cannot matter");
    }
  }
}
