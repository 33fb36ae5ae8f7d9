package dev.seldom.internal.windows.bins;

import dev.seldom.model.State;
import dev.seldom.spi.Plan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sums up what slow steps have left behind, such as a phase, parts that are down, or a backlog.
 * States with the same number are in the same mode.
 */
public final class Modes {
  public static final Modes NONE = new Modes(List.of(), List.of());

  /**
   * A slow variable. Those of one kind are interchangeable: only their sum counts.
   *
   * @param reach beyond this distance from the usual one, its values count as one
   */
  public record Slow(int variable, int usual, int reach, int kind) {}

  /** A variable that slow steps may drive out of its usual range. */
  public record Backlog(int variable, int lowest, int highest) {}

  // Flat, as they are read at every look at a run: the fields of each record in turn.
  private final int[] slow;
  private final int[] backlogs;

  public Modes(List<Slow> slow, List<Backlog> backlogs) {
    this(
        slow.stream()
            .flatMapToInt(
                s -> IntStream.of(s.variable(), s.usual(), s.reach(), multiplier(s.kind() + 1)))
            .toArray(),
        backlogs.stream()
            .flatMapToInt(b -> IntStream.of(b.variable(), b.lowest(), b.highest()))
            .toArray());
  }

  private Modes(int[] slow, int[] backlogs) {
    this.slow = slow;
    this.backlogs = backlogs;
  }

  static Modes from(Plan plan, String prefix) {
    return new Modes(plan.integers(prefix + "slow"), plan.integers(prefix + "backlogs"));
  }

  Plan addTo(Plan plan, String prefix) {
    return plan.with(prefix + "slow", slow).with(prefix + "backlogs", backlogs);
  }

  int size() {
    return slow.length / 4 + backlogs.length / 3;
  }

  /** The mode's number, which is 0 in the usual states. */
  int of(State state) {
    int mode = 0;
    for (int i = 0; i < slow.length; i += 4) {
      int offset = state.get(slow[i]) - slow[i + 1];
      mode += Math.max(-slow[i + 2], Math.min(slow[i + 2], offset)) * slow[i + 3];
    }
    long excess = 0;
    for (int i = 0; i < backlogs.length; i += 3) {
      long value = state.get(backlogs[i]);
      excess += Math.max(0, Math.max(backlogs[i + 1] - value, value - backlogs[i + 2]));
    }
    return mode + Long.SIZE - Long.numberOfLeadingZeros(excess / 2);
  }

  /** Spreads the classes' sums over all numbers. Two modes that collide only share a bin. */
  private static int multiplier(int kind) {
    long mixed = kind * 0x9e3779b97f4a7c15L;
    return (int) (((mixed ^ (mixed >>> 31)) * 0xbf58476d1ce4e5b9L) >>> 32);
  }
}
