package dev.seldom.internal.windows.tree;

import java.util.Arrays;

/** A list of pairs of integers that is filled again and again. */
final class IntPairs {
  private int[] values = new int[16];
  private int size;

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  void add(int first, int second) {
    if (2 * size == values.length) {
      values = Arrays.copyOf(values, 4 * size);
    }
    values[2 * size] = first;
    values[2 * size++ + 1] = second;
  }

  int first(int index) {
    return values[2 * index];
  }

  int second(int index) {
    return values[2 * index + 1];
  }
}
