package dev.seldom.importancesampling;

import dev.seldom.spi.Plan;
import java.util.Arrays;
import java.util.Objects;

/**
 * Numbers state vectors 0, 1, 2, ... in the order in which they are added, so that values for them
 * can live in plain arrays. Any number of threads may read it while none adds to it.
 */
public final class StateIndex {
  private final int width;
  private int[] states;
  // Open addressing with linear probing, at most half full. A slot holds an index plus 1, or 0.
  private int[] slots = new int[32];
  private int size;

  /** An empty index for states of this many variables. */
  public StateIndex(int width) {
    this.width = width;
    states = new int[width * slots.length / 2];
  }

  /** The index that {@link #storeIn} left in a plan under this name. */
  public static StateIndex from(Plan plan, String name) {
    int[] stored = plan.integers(name);
    StateIndex index = new StateIndex(stored[0]);
    int[] state = new int[index.width];
    for (int i = 0; i < stored[1]; i++) {
      System.arraycopy(stored, 2 + i * state.length, state, 0, state.length);
      index.add(state);
    }
    return index;
  }

  /** The plan with these states too. */
  public Plan storeIn(Plan plan, String name) {
    int[] stored = new int[2 + size * width];
    stored[0] = width;
    stored[1] = size;
    System.arraycopy(states, 0, stored, 2, size * width);
    return plan.with(name, stored);
  }

  public int size() {
    return size;
  }

  /** The state's index, or -1 if it has not been added. */
  public int indexOf(int[] state) {
    return slots[slotOf(state, 0)] - 1;
  }

  /** The state's index. A new state is copied, and gets the next one. */
  public int add(int[] state) {
    int slot = slotOf(state, 0);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    System.arraycopy(state, 0, states, size * width, width);
    slots[slot] = ++size;
    if (2 * size == slots.length) {
      grow();
    }
    return size - 1;
  }

  /** Copies the state with this index into an array, and gives that array. */
  public int[] get(int index, int[] into) {
    System.arraycopy(states, Objects.checkIndex(index, size) * width, into, 0, width);
    return into;
  }

  private void grow() {
    states = Arrays.copyOf(states, Math.multiplyExact(states.length, 2));
    slots = new int[Math.multiplyExact(slots.length, 2)];
    for (int index = 0; index < size; index++) {
      slots[slotOf(states, index * width)] = index + 1;
    }
  }

  /** The slot that holds the state at this offset of an array, or the free one where it belongs. */
  private int slotOf(int[] values, int offset) {
    long hash = 0;
    for (int i = 0; i < width; i++) {
      hash = (Long.rotateLeft(hash, 23) + values[offset + i]) * 0x9E3779B97F4A7C15L;
    }
    int mask = slots.length - 1;
    int slot = (int) (hash >>> 33) & mask;
    while (slots[slot] != 0 && !holds(slots[slot] - 1, values, offset)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int index, int[] values, int offset) {
    for (int i = 0; i < width; i++) {
      if (states[index * width + i] != values[offset + i]) {
        return false;
      }
    }
    return true;
  }
}
