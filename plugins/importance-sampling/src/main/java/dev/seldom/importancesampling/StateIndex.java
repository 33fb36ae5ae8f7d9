package dev.seldom.importancesampling;

import dev.seldom.spi.Plan;
import dev.seldom.toolkit.internal.chain.StateTable;

/**
 * Numbers state vectors 0, 1, 2, ... in the order in which they are added, so that values for them
 * can live in plain arrays. Any number of threads may read it while none adds to it.
 */
public final class StateIndex {
  private final StateTable table;

  /** An empty index for states of this many variables. */
  public StateIndex(int width) {
    this(new StateTable(width));
  }

  private StateIndex(StateTable table) {
    this.table = table;
  }

  /** The index that {@link #storeIn} left in a plan under this name. */
  public static StateIndex from(Plan plan, String name) {
    return new StateIndex(StateTable.from(plan, name));
  }

  /** The plan with these states too. */
  public Plan storeIn(Plan plan, String name) {
    return table.storeIn(plan, name);
  }

  public int size() {
    return table.size();
  }

  /** The state's index, or -1 if it has not been added. */
  public int indexOf(int[] state) {
    return table.indexOf(state);
  }

  /** The state's index. A new state is copied, and gets the next one. */
  public int add(int[] state) {
    return table.add(state);
  }

  /** Copies the state with this index into an array, and gives that array. */
  public int[] get(int index, int[] into) {
    return table.get(index, into);
  }
}
