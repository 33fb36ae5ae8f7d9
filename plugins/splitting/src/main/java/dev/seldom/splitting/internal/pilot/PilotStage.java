package dev.seldom.splitting.internal.pilot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One step of a {@link PilotRun}: the states in which it entered a level, and what came of the
 * trials from each. A trial passes to the next level, hits the target, or fails.
 */
public final class PilotStage {
  /** One state of entry. */
  public static final class Entry {
    public final double importance;
    public final double[] features;

    /** The entry of the stage before from which it was reached. */
    final int parent;

    int trials;
    int hits;

    /** The estimated chance of going on to the target from here. */
    private double value;

    Entry(double importance, double[] features, int parent) {
      this.importance = importance;
      this.features = features;
      this.parent = parent;
    }

    public double value() {
      return value;
    }
  }

  final List<Entry> entries = new ArrayList<>();

  /** The chance of entering this level, given that of the first. */
  double reach = 1;

  private double threshold = Double.POSITIVE_INFINITY;

  long events;
  long trials;
  int hits;

  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  public double reach() {
    return reach;
  }

  /** The least importance among its entries: its threshold, moved up to a value that occurs. */
  double threshold() {
    return threshold;
  }

  void add(Entry entry) {
    entries.add(entry);
    threshold = Math.min(threshold, entry.importance);
  }

  /** What its own hits add to the chance of the target. */
  double hitChance() {
    return hits == 0 ? 0 : reach * hits / trials;
  }

  /** Values the entries, given those of the next stage. */
  void appraise(List<Entry> next) {
    entries.forEach(entry -> entry.value = entry.hits);
    next.forEach(child -> entries.get(child.parent).value += child.value);
    entries.forEach(entry -> entry.value /= Math.max(1, entry.trials));
  }

  public double totalValue() {
    return entries.stream().mapToDouble(entry -> entry.value).sum();
  }

  /** How many of its entries, in effect, the hits descend from. */
  public double ancestors() {
    double total = totalValue();
    return total == 0
        ? 0
        : 1 / entries.stream().mapToDouble(entry -> Math.pow(entry.value / total, 2)).sum();
  }
}
