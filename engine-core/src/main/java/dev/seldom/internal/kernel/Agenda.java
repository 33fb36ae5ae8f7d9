package dev.seldom.internal.kernel;

import java.util.Arrays;

/**
 * The event list: a time for each slot, in a tournament tree. The lowest slot wins a tie. An update
 * replays one path to the root without a branch, which is faster than a scan even for a few slots.
 */
final class Agenda {
  static final double NEVER = Double.POSITIVE_INFINITY;

  private final int leaves;

  /** The bits of times, which order like the times since none is negative. */
  private final long[] keys;

  private final int[] winners;

  Agenda(int slots) {
    leaves = Math.max(1, Integer.highestOneBit(Math.max(0, slots - 1)) * 2);
    keys = new long[2 * leaves];
    winners = new int[2 * leaves];
    Arrays.setAll(winners, node -> Math.max(0, node - leaves));
  }

  void clear() {
    Arrays.fill(keys, Double.doubleToRawLongBits(NEVER));
  }

  /** The slot that is due first. */
  int first() {
    return winners[1];
  }

  double firstTime() {
    return Double.longBitsToDouble(keys[1]);
  }

  double time(int slot) {
    return Double.longBitsToDouble(keys[leaves + slot]);
  }

  void set(int slot, double time) {
    long key = Double.doubleToRawLongBits(time);
    int winner = slot;
    keys[leaves + slot] = key;
    for (int node = leaves + slot; node > 1; node >>= 1) {
      long rival = keys[node ^ 1];
      long loses = (rival - key - (node & 1)) >> 63;
      key ^= (key ^ rival) & loses;
      winner ^= (winner ^ winners[node ^ 1]) & (int) loses;
      keys[node >> 1] = key;
      winners[node >> 1] = winner;
    }
  }

  /** Moves the origin of time forward, to no later than the first time. */
  void shift(double origin) {
    for (int node = 1; node < keys.length; node++) {
      keys[node] = Double.doubleToRawLongBits(Double.longBitsToDouble(keys[node]) - origin);
    }
  }

  void copyFrom(Agenda other) {
    System.arraycopy(other.keys, 0, keys, 0, keys.length);
    System.arraycopy(other.winners, 0, winners, 0, leaves);
  }
}
