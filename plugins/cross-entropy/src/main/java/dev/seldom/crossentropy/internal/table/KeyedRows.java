package dev.seldom.crossentropy.internal.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows of numbers under 64-bit keys, in the order in which they were added. */
public final class KeyedRows implements Serializable {
  private final ArrayList<double[]> rows = new ArrayList<>();
  private long[] keys = new long[16];
  // Open addressing, at most half full. A slot holds a position plus 1, or 0.
  private int[] slots = new int[32];

  public int size() {
    return rows.size();
  }

  long key(int position) {
    return keys[position];
  }

  double[] row(int position) {
    return rows.get(position);
  }

  public double @Nullable [] get(long key) {
    int position = slots[slotOf(key)] - 1;
    return position < 0 ? null : rows.get(position);
  }

  /** Adds a row, or replaces the one under this key. */
  public void put(long key, double[] row) {
    int slot = slotOf(key);
    if (slots[slot] > 0) {
      rows.set(slots[slot] - 1, row);
      return;
    }
    keys[size()] = key;
    rows.add(row);
    slots[slot] = size();
    if (size() == keys.length) {
      keys = Arrays.copyOf(keys, 2 * keys.length);
      slots = new int[2 * keys.length];
      for (int position = 0; position < size(); position++) {
        slots[slotOf(keys[position])] = position + 1;
      }
    }
  }

  public void putAll(KeyedRows others) {
    for (int position = 0; position < others.size(); position++) {
      put(others.key(position), others.row(position));
    }
  }

  /** Keys are hashes already, so their low bits serve as they are. */
  private int slotOf(long key) {
    int slot = (int) key & (slots.length - 1);
    while (slots[slot] > 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
