package dev.seldom.truncation.internal;

import dev.seldom.model.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers states in the order of their first appearance. They are packed into words, and a variable
 * that outgrows its bits gets more.
 */
final class StateTable {
  private static final int EMPTY = -1;

  private final int[] origin;
  private Layout layout;
  private long[] keys;
  private long[] key;
  private int[] slots = emptySlots(256);
  private int size;

  StateTable(List<Variable> variables) {
    origin = new int[variables.size()];
    int[] bits = new int[origin.length];
    int share = Math.max(4, Math.min(20, Long.SIZE / Math.max(1, origin.length)));
    for (Variable variable : variables) {
      origin[variable.index()] = variable.min();
      bits[variable.index()] = Math.min(share, bitsOf((long) variable.max() - variable.min()));
    }
    layout = new Layout(bits);
    key = new long[layout.words];
    keys = new long[128 * layout.words];
  }

  int size() {
    return size;
  }

  long bytes() {
    return 8L * keys.length + 4L * slots.length;
  }

  /** The state's number; the next free one if it is new. */
  int intern(int[] state) {
    while (!layout.pack(state, origin, key)) {
      widenFor(state);
    }
    int words = key.length;
    int mask = slots.length - 1;
    int slot = hash(key, 0, words) & mask;
    for (; slots[slot] != EMPTY; slot = (slot + 1) & mask) {
      if (isKeyOf(slots[slot])) {
        return slots[slot];
      }
    }
    if ((size + 1L) * words > keys.length) {
      keys = Arrays.copyOf(keys, Graph.grown(keys.length + words));
    }
    System.arraycopy(key, 0, keys, size * words, words);
    slots[slot] = size++;
    if (size > slots.length / 2) {
      rehash(slots.length * 2);
    }
    return size - 1;
  }

  void read(int number, int[] state) {
    layout.unpack(keys, number * layout.words, origin, state);
  }

  private boolean isKeyOf(int number) {
    for (int w = 0; w < key.length; w++) {
      if (keys[number * key.length + w] != key[w]) {
        return false;
      }
    }
    return true;
  }

  private void widenFor(int[] state) {
    int[] bits = layout.bits.clone();
    for (int v = 0; v < bits.length; v++) {
      int needed = bitsOf((long) state[v] - origin[v]);
      if (needed > bits[v]) {
        bits[v] = needed + 2;
      }
    }
    Layout wider = new Layout(bits);
    long[] repacked = new long[Graph.grown((size + 1L) * wider.words)];
    key = new long[wider.words];
    int[] held = new int[origin.length];
    for (int number = 0; number < size; number++) {
      read(number, held);
      wider.pack(held, origin, key);
      System.arraycopy(key, 0, repacked, number * wider.words, wider.words);
    }
    layout = wider;
    keys = repacked;
    rehash(slots.length);
  }

  private void rehash(int capacity) {
    slots = emptySlots(capacity);
    for (int number = 0; number < size; number++) {
      int slot = hash(keys, number * layout.words, layout.words) & (capacity - 1);
      while (slots[slot] != EMPTY) {
        slot = (slot + 1) & (capacity - 1);
      }
      slots[slot] = number;
    }
  }

  private static int[] emptySlots(int capacity) {
    int[] slots = new int[capacity];
    Arrays.fill(slots, EMPTY);
    return slots;
  }

  private static int hash(long[] words, int from, int count) {
    long hash = 0;
    for (int w = from; w < from + count; w++) {
      hash = (hash + words[w]) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
    return (int) (hash >>> 32);
  }

  private static int bitsOf(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Where each variable lies. None straddles two words. */
  private static final class Layout {
    final int[] bits;
    final int[] word;
    final int[] shift;
    final int words;

    Layout(int[] bits) {
      this.bits = bits;
      word = new int[bits.length];
      shift = new int[bits.length];
      int current = 0;
      int used = 0;
      for (int v = 0; v < bits.length; v++) {
        if (used + bits[v] > Long.SIZE) {
          current++;
          used = 0;
        }
        word[v] = current;
        shift[v] = used;
        used += bits[v];
      }
      words = current + 1;
    }

    /** Packs a state, and tells whether it fitted. */
    boolean pack(int[] state, int[] origin, long[] key) {
      Arrays.fill(key, 0);
      long spill = 0;
      for (int v = 0; v < bits.length; v++) {
        long value = (long) state[v] - origin[v];
        spill |= value >>> bits[v];
        key[word[v]] |= value << shift[v];
      }
      return spill == 0;
    }

    void unpack(long[] keys, int from, int[] origin, int[] state) {
      for (int v = 0; v < bits.length; v++) {
        state[v] = origin[v] + (int) ((keys[from + word[v]] >>> shift[v]) & ((1L << bits[v]) - 1));
      }
    }
  }
}
