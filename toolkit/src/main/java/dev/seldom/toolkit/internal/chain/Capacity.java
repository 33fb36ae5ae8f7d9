package dev.seldom.toolkit.internal.chain;

/** How the arrays that hold states and edges grow. */
public final class Capacity {
  private static final int LONGEST_ARRAY = 1 << 30;

  /** No array can hold what has been explored. */
  public static final class Exceeded extends RuntimeException {
    private Exceeded(long needed) {
      super("No array holds " + needed + " values");
    }
  }

  private Capacity() {}

  /** The next length of an array that must hold this much. */
  public static int grown(long needed) {
    if (needed > LONGEST_ARRAY) {
      throw new Exceeded(needed);
    }
    return (int) (needed + needed / 2 + 64);
  }
}
