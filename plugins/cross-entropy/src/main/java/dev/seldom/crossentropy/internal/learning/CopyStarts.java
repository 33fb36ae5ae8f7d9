package dev.seldom.crossentropy.internal.learning;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * When each running copy of a clock started. A trajectory shows only the oldest one's age, so where
 * one of several younger copies has fired this guesses which. That costs no bias: it only feeds the
 * choice of tilts.
 */
final class CopyStarts {
  private double[] starts = new double[1];
  private int size;

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  double start(int copy) {
    return starts[copy];
  }

  /** Brings the number of copies up to date; new ones start now. */
  void resize(int running, double now) {
    if (starts.length < running) {
      starts = Arrays.copyOf(starts, 2 * running);
    }
    Arrays.fill(starts, Math.min(size, running), running, now);
    size = running;
  }

  /** Which copy has just fired, given when the oldest of those that still run was started. */
  int fired(double oldestStart, RandomGenerator random) {
    boolean oldestIsGone = size == 1 || oldestStart > (starts[0] + starts[1]) / 2;
    return oldestIsGone ? 0 : 1 + random.nextInt(size - 1);
  }

  void remove(int copy) {
    System.arraycopy(starts, copy + 1, starts, copy, --size - copy);
  }
}
