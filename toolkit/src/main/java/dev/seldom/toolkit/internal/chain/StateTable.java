package dev.seldom.toolkit.internal.chain;

import dev.seldom.model.Variable;
import dev.seldom.spi.Plan;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Numbers states 0, 1, 2, ... in the order in which they are added, so that values for them can
 * live in plain arrays. States are packed into words, and a variable that outgrows its bits gets
 * more. Any number of threads may read the table while none adds to it.
 */
public final class StateTable {
  private static final int EMPTY = -1;

  /** A table of fewer states lies in the cache anyway. */
  private static final int CACHED = 100_000;

  private Layout layout;
  private long[] keys;
  private long[] added;

  // Open addressing with linear probing, at most half full.
  private int[] slots = emptySlots(256);
  private int size;

  /** The first slots of the states that {@link #prefetch} was given. */
  private int[] expected = new int[0];

  /** Keeps the compiler from dropping the reads that only fill the cache. */
  @SuppressWarnings("unused")
  private long fetched;

  /** A table for a model's states, packed by the ranges of its variables. */
  public StateTable(List<Variable> variables) {
    this(
        variables.stream().mapToInt(Variable::min).toArray(),
        v -> bitsOf((long) variables.get(v).max() - variables.get(v).min()));
  }

  /** A table for any states of this many variables. */
  public StateTable(int width) {
    this(new int[width], v -> Integer.SIZE);
  }

  private StateTable(int[] origin, IntUnaryOperator mostBits) {
    int share = Math.max(4, Math.min(20, Long.SIZE / Math.max(1, origin.length)));
    int[] bits = new int[origin.length];
    Arrays.setAll(bits, v -> Math.min(share, mostBits.applyAsInt(v)));
    layout = new Layout(origin, bits);
    added = new long[layout.words];
    keys = new long[128 * layout.words];
  }

  /** The table that {@link #storeIn} left in a plan under this name. */
  public static StateTable from(Plan plan, String name) {
    int[] stored = plan.integers(name);
    int width = stored[0];
    StateTable table = new StateTable(width);
    for (int number = 0; number < stored[1]; number++) {
      table.add(Arrays.copyOfRange(stored, 2 + number * width, 2 + (number + 1) * width));
    }
    return table;
  }

  /** The plan with these states too: their width, their number, and then their variables. */
  public Plan storeIn(Plan plan, String name) {
    int[] state = new int[width()];
    IntBuffer stored = IntBuffer.allocate(2 + size * width()).put(width()).put(size);
    for (int number = 0; number < size; number++) {
      stored.put(get(number, state));
    }
    return plan.with(name, stored.array());
  }

  public int size() {
    return size;
  }

  /** The number of variables in a state. */
  public int width() {
    return layout.bits.length;
  }

  public long bytes() {
    return 8L * keys.length + 4L * slots.length;
  }

  /** The state's number, or -1 if it has not been added. */
  public int indexOf(int[] state) {
    long[] key = new long[layout.words];
    return layout.pack(state, key) ? slots[slotOf(key, 0)] : EMPTY;
  }

  /** The state's number; the next free one if it is new. */
  public int add(int[] state) {
    if (!layout.pack(state, added)) {
      widenFor(state);
      layout.pack(state, added);
    }
    int slot = slotOf(added, 0);
    if (slots[slot] != EMPTY) {
      return slots[slot];
    }
    if ((size + 1L) * added.length > keys.length) {
      keys = Arrays.copyOf(keys, Capacity.grown((long) keys.length + added.length));
    }
    System.arraycopy(added, 0, keys, size * added.length, added.length);
    slots[slot] = size++;
    if (size > slots.length / 2) {
      rehash(Math.multiplyExact(slots.length, 2));
    }
    return size - 1;
  }

  /**
   * Brings the places of some states that are about to be added into the cache. In a large table
   * each lookup waits for memory twice; here those waits overlap.
   */
  public void prefetch(IntFunction<int[]> states, int count) {
    if (size < CACHED) {
      return;
    }
    expected = expected.length < count ? new int[count] : expected;
    for (int i = 0; i < count; i++) {
      layout.pack(states.apply(i), added);
      expected[i] = hash(added, 0) & (slots.length - 1);
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += keys[Math.max(0, slots[expected[i]]) * layout.words];
    }
    fetched = sum;
  }

  /** Copies the state with this number into an array, and gives that array. */
  public int[] get(int number, int[] into) {
    layout.unpack(keys, Objects.checkIndex(number, size) * layout.words, into);
    return into;
  }

  /** The slot that holds the key at this offset of an array, or the free one where it belongs. */
  private int slotOf(long[] words, int from) {
    int mask = slots.length - 1;
    int slot = hash(words, from) & mask;
    while (slots[slot] != EMPTY && !isKeyOf(slots[slot], words, from)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean isKeyOf(int number, long[] words, int from) {
    for (int w = 0; w < layout.words; w++) {
      if (keys[number * layout.words + w] != words[from + w]) {
        return false;
      }
    }
    return true;
  }

  private int hash(long[] words, int from) {
    long hash = 0;
    for (int w = from; w < from + layout.words; w++) {
      hash = (hash + words[w]) * 0x9E3779B97F4A7C15L;
      hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
    return (int) (hash >>> 32);
  }

  private void widenFor(int[] state) {
    Layout wider = layout.widenedFor(state);
    long[] repacked = new long[Capacity.grown((size + 1L) * wider.words)];
    added = new long[wider.words];
    int[] held = new int[width()];
    for (int number = 0; number < size; number++) {
      wider.pack(get(number, held), added);
      System.arraycopy(added, 0, repacked, number * wider.words, wider.words);
    }
    layout = wider;
    keys = repacked;
    rehash(slots.length);
  }

  private void rehash(int capacity) {
    slots = emptySlots(capacity);
    for (int number = 0; number < size; number++) {
      slots[slotOf(keys, number * layout.words)] = number;
    }
  }

  private static int[] emptySlots(int capacity) {
    int[] slots = new int[capacity];
    Arrays.fill(slots, EMPTY);
    return slots;
  }

  private static int bitsOf(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Where each variable lies, as an unsigned offset from its origin. None straddles two words. */
  private static final class Layout {
    final int[] origin;
    final int[] bits;
    final int[] word;
    final int[] shift;
    final int words;

    Layout(int[] origin, int[] bits) {
      this.origin = origin;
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

    Layout widenedFor(int[] state) {
      int[] wider = bits.clone();
      for (int v = 0; v < bits.length; v++) {
        int needed = bitsOf(offset(state, v));
        if (needed > bits[v]) {
          wider[v] = needed + 2;
        }
      }
      return new Layout(origin, wider);
    }

    /** Packs a state, and tells whether it fitted. */
    boolean pack(int[] state, long[] key) {
      Arrays.fill(key, 0);
      long spill = 0;
      for (int v = 0; v < bits.length; v++) {
        long value = offset(state, v);
        spill |= value >>> bits[v];
        key[word[v]] |= value << shift[v];
      }
      return spill == 0;
    }

    void unpack(long[] keys, int from, int[] state) {
      for (int v = 0; v < bits.length; v++) {
        state[v] = origin[v] + (int) ((keys[from + word[v]] >>> shift[v]) & ((1L << bits[v]) - 1));
      }
    }

    private long offset(int[] state, int v) {
      return Integer.toUnsignedLong(state[v] - origin[v]);
    }
  }
}
