package dev.seldom.internal.kernel;

import java.util.Arrays;

/**
 * The event list: a time for each slot, in a tournament tree that an update replays without a
 * branch.
 *
 * <p>A key is the bits of a time, which order like the time, with the slot in place of the last
 * few. So among equal times the lowest slot wins.
 */
final class Agenda {
  static final double NEVER = Double.POSITIVE_INFINITY;

  private final int leaves;
  private final long slotMask;
  private final double[] times;
  private final long[] keys;

  Agenda(int slots) {
    leaves = Math.max(1, Integer.highestOneBit(Math.max(0, slots - 1)) * 2);
    slotMask = leaves - 1L;
    times = new double[leaves];
    keys = new long[2 * leaves];
  }

  void clear() {
    Arrays.fill(times, NEVER);
    Arrays.fill(keys, key(0, NEVER));
  }

  /** The slot that is due first; any slot if none is ever due. */
  int first() {
    return (int) (keys[1] & slotMask);
  }

  double time(int slot) {
    return times[slot];
  }

  void set(int slot, double time) {
    times[slot] = time;
    long[] keys = this.keys;
    // The masks change no index; they let the JIT compiler drop its range checks.
    int mask = keys.length - 1;
    long key = key(slot, time);
    int node = leaves + slot;
    for (; node > 1; node >>= 1) {
      keys[node & mask] = key;
      long lead = keys[(node ^ 1) & mask] - key;
      key += lead & (lead >> 63);
    }
    keys[node & mask] = key;
  }

  /** Whether every slot but this one is due after the limit. */
  boolean isAloneUntil(int slot, double limit) {
    long last = key(leaves - 1, limit);
    long signs = -1;
    for (int node = leaves + slot; node > 1; node >>= 1) {
      signs &= last - keys[node ^ 1];
    }
    return signs < 0;
  }

  /** Lists the slots that are due by a finite limit, and gives their number. */
  int dueBy(double limit, int[] slots) {
    return collect(1, key(leaves - 1, limit), slots, 0);
  }

  private int collect(int node, long last, int[] slots, int count) {
    if (keys[node] > last) {
      return count;
    }
    if (node >= leaves) {
      slots[count] = node - leaves;
      return count + 1;
    }
    return collect(2 * node + 1, last, slots, collect(2 * node, last, slots, count));
  }

  private long key(int slot, double time) {
    return (Double.doubleToRawLongBits(time) & ~slotMask) | slot;
  }

  /** Moves the origin of time forward to the present. */
  void shift(double now) {
    for (int slot = 0; slot < leaves; slot++) {
      times[slot] = Math.max(0, times[slot] - now);
      keys[leaves + slot] = key(slot, times[slot]);
    }
    for (int node = leaves - 1; node > 0; node--) {
      keys[node] = Math.min(keys[2 * node], keys[2 * node + 1]);
    }
  }

  void copyFrom(Agenda other) {
    System.arraycopy(other.times, 0, times, 0, times.length);
    System.arraycopy(other.keys, 0, keys, 0, keys.length);
  }
}
