package dev.seldom.internal.windows.tree;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.toolkit.internal.sampling.Timetable;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Keeps a tree's main run going, by starting it anew whenever it ends. */
public final class MainRun {
  /** In warm-ups. */
  private static final long LONGEST_APPROACH = 100;

  private final RetrialTree tree;
  private final Runnable renewal;

  private MainRun(RetrialTree tree, Runnable renewal) {
    this.tree = tree;
    this.renewal = renewal;
  }

  /** Runs from time 0, each of which counts in full. */
  public static MainRun replicating(RetrialTree tree) {
    return new MainRun(tree, tree::restart);
  }

  /**
   * A run that counts once it has outlasted a warm-up.
   *
   * @param start where it starts; null for time 0
   */
  public static MainRun warmedUp(
      RetrialTree tree, @Nullable Machine start, long warmUp, RandomGenerator random) {
    return new MainRun(
        tree,
        () -> {
          do {
            tree.startFrom(start);
            // A start in a rare state may take far longer to leave than the pilot happened to.
            tree.skipToUsualState(start == null ? LONGEST_APPROACH * warmUp : 0);
            // The random part keeps a periodic model from being seen in the same phase each time.
            tree.skip(warmUp + Timetable.delay(tree.model(), warmUp, random));
          } while (tree.hasEnded());
        });
  }

  public RetrialTree tree() {
    return tree;
  }

  /** Takes it this many steps on. */
  public void goOn(long events) {
    for (long left = events; left > 0; ) {
      if (tree.hasEnded()) {
        renewal.run();
        left--;
      }
      left -= tree.advance(left);
    }
  }
}
