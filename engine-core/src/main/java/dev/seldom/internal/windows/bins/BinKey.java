package dev.seldom.internal.windows.bins;

/** Packs what defines a bin into one number. Keys sort by period, mode, overdue class and level. */
public final class BinKey {
  /** Stands before the first state of a run, and after the last. No state has these keys. */
  public static final long START = -1;

  public static final long END = -2;

  static final int MOST_PERIODS = 64;
  static final int HIGHEST_LEVEL = (1 << 15) - 1;

  private static final int LEVEL_BITS = 16;
  private static final int OVERDUE_BITS = 8;
  private static final int MODE_BITS = 32;

  private BinKey() {}

  static long of(int period, int mode, int overdue, int level) {
    long context = ((long) period << MODE_BITS | Integer.toUnsignedLong(mode)) << OVERDUE_BITS;
    return (context | overdue) << LEVEL_BITS | (level + HIGHEST_LEVEL);
  }

  /** All but the level. The key of the next level in the same context is one greater. */
  public static long context(long key) {
    return key >> LEVEL_BITS;
  }

  public static long inPeriod(long key, int period) {
    return key + ((long) (period - period(key)) << (LEVEL_BITS + OVERDUE_BITS + MODE_BITS));
  }

  static long withOverdue(long key, int overdue) {
    return key + ((long) (overdue - overdue(key)) << LEVEL_BITS);
  }

  static int overdue(long key) {
    return (int) (key >> LEVEL_BITS) & ((1 << OVERDUE_BITS) - 1);
  }

  public static int level(long key) {
    return (int) (key & ((1 << LEVEL_BITS) - 1)) - HIGHEST_LEVEL;
  }

  public static int mode(long key) {
    return (int) (key >> (LEVEL_BITS + OVERDUE_BITS));
  }

  public static int period(long key) {
    return (int) (key >> (LEVEL_BITS + OVERDUE_BITS + MODE_BITS));
  }
}
