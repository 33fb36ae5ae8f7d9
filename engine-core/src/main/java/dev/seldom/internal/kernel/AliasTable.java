package dev.seldom.internal.kernel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Walker's alias method, built as by Vose. Unlike the library samplers it needs one random number
 * and no branch for a draw.
 */
final class AliasTable {
  private static final int COIN_BITS = 44;

  private final int shift;
  private final long[] keep;
  private final int[] alias;

  AliasTable(double[] weights) {
    int cells = Math.max(2, Integer.highestOneBit(weights.length - 1) * 2);
    shift = Long.SIZE - Integer.numberOfTrailingZeros(cells);
    keep = new long[cells];
    alias = new int[cells];
    double total = Arrays.stream(weights).sum();
    double[] mass = new double[cells];
    Deque<Integer> light = new ArrayDeque<>();
    Deque<Integer> heavy = new ArrayDeque<>();
    for (int cell = 0; cell < cells; cell++) {
      mass[cell] = cell < weights.length ? weights[cell] * cells / total : 0;
      alias[cell] = Math.min(cell, weights.length - 1);
      (mass[cell] < 1 ? light : heavy).push(cell);
    }
    while (!light.isEmpty() && !heavy.isEmpty()) {
      int cell = light.pop();
      int donor = heavy.pop();
      keep[cell] = (long) Math.scalb(mass[cell], COIN_BITS);
      alias[cell] = donor;
      mass[donor] -= 1 - mass[cell];
      (mass[donor] < 1 ? light : heavy).push(donor);
    }
  }

  /** The index that 64 random bits select. */
  int draw(long bits) {
    int cell = (int) (bits >>> shift);
    int stay = (int) (((bits & ((1L << COIN_BITS) - 1)) - keep[cell]) >> 63);
    return alias[cell] ^ ((alias[cell] ^ cell) & stay);
  }
}
