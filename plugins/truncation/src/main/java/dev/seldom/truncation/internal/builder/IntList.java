package dev.seldom.truncation.internal.builder;

import dev.seldom.toolkit.internal.chain.Capacity;
import java.util.Arrays;

/** A growing list of unboxed integers. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return values[index];
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Capacity.grown(size));
    }
    values[size++] = value;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** How many items are less than a value, if they rise. */
  public int countBelow(int value) {
    int place = Arrays.binarySearch(values, 0, size, value);
    return place < 0 ? -place - 1 : place;
  }
}
