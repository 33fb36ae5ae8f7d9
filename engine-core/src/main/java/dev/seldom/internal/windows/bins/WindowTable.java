package dev.seldom.internal.windows.bins;

import dev.seldom.spi.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What runs should do in each known bin of a projection. It does not change once it is in use. */
public final class WindowTable {
  /**
   * The settings of one bin.
   *
   * @param weight the middle of the window; from 1 on nothing is split
   * @param spacing the steps between looks at a run
   * @param forcing how many unlikely steps to force for each step and unit of weight
   * @param share how much of a plain run is spent at this level or above, in this context
   */
  public record Window(double weight, int spacing, double forcing, double share) {}

  private static final int FIELDS = 4;

  private final LongIndex keys = new LongIndex();
  private final List<Window> windows = new ArrayList<>();

  private final TreeMap<Long, Window> sorted = new TreeMap<>();

  private WindowTable() {}

  public static WindowTable empty() {
    return new WindowTable();
  }

  /** A table of these windows, by the keys of their bins. */
  public static WindowTable of(Map<Long, Window> byKey) {
    WindowTable table = new WindowTable();
    byKey.forEach(table::add);
    return table;
  }

  static WindowTable from(Plan plan, String prefix) {
    int[] halves = plan.integers(prefix + "keys");
    double[] fields = plan.numbers(prefix + "windows");
    WindowTable table = new WindowTable();
    for (int bin = 0, at = 0; at < fields.length; bin++, at += FIELDS) {
      table.add(
          (long) halves[2 * bin] << Integer.SIZE | Integer.toUnsignedLong(halves[2 * bin + 1]),
          new Window(fields[at], (int) fields[at + 1], fields[at + 2], fields[at + 3]));
    }
    return table;
  }

  Plan addTo(Plan plan, String prefix) {
    int[] halves =
        IntStream.range(0, keys.size())
            .flatMap(
                bin -> IntStream.of((int) (keys.key(bin) >> Integer.SIZE), (int) keys.key(bin)))
            .toArray();
    double[] fields =
        windows.stream()
            .flatMapToDouble(w -> DoubleStream.of(w.weight(), w.spacing(), w.forcing(), w.share()))
            .toArray();
    return plan.with(prefix + "keys", halves).with(prefix + "windows", fields);
  }

  public boolean isEmpty() {
    return windows.isEmpty();
  }

  /** The window of a bin, or null if no run has been there. */
  public @Nullable Window find(long key) {
    int bin = keys.find(key);
    return bin < 0 ? null : windows.get(bin);
  }

  /**
   * For a bin that no run has been in, the window of the nearest known level below, with an equally
   * or less overdue time; or null. Without one a run would go on unsplit, and its part of the
   * answer would hardly ever be seen.
   */
  @Nullable Window findNear(long key) {
    Map.Entry<Long, Window> nearest = null;
    for (int overdue = BinKey.overdue(key);
        overdue >= 0;
        overdue = overdue == 0 ? -1 : overdue / 2) {
      long wanted = BinKey.withOverdue(key, overdue);
      Map.Entry<Long, Window> below = sorted.floorEntry(wanted);
      if (below != null
          && BinKey.context(below.getKey()) == BinKey.context(wanted)
          && (nearest == null || BinKey.level(below.getKey()) > BinKey.level(nearest.getKey()))) {
        nearest = below;
      }
    }
    return nearest == null ? null : nearest.getValue();
  }

  private void add(long key, Window window) {
    keys.add(key);
    windows.add(window);
    sorted.put(key, window);
  }
}
