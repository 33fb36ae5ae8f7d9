package dev.seldom.internal.windows.bins;

import java.util.Arrays;

/** Numbers keys from 0 in the order of their coming. It is read at every look at a run. */
public final class LongIndex {
  private long[] keys = new long[16];

  /** Open addressing: one more than a key's number, or 0 for a free slot. */
  private int[] slots = new int[64];

  private int size;

  public int size() {
    return size;
  }

  public long key(int number) {
    return keys[number];
  }

  /** The key's number, or -1. */
  public int find(long key) {
    return slots[slotOf(key)] - 1;
  }

  /** Gives a key that is not there yet the next number. */
  public int add(long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      slots = new int[8 * size];
      for (int number = 0; number < size; number++) {
        slots[slotOf(keys[number])] = number + 1;
      }
    }
    keys[size] = key;
    slots[slotOf(key)] = ++size;
    return size - 1;
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = (int) (((key ^ (key >>> 29)) * 0x9e3779b97f4a7c15L) >>> 40) & mask;
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
