package dev.seldom.crossentropy.internal.learning;

import dev.seldom.crossentropy.internal.table.Grouping;
import dev.seldom.crossentropy.internal.table.KeyedRows;
import dev.seldom.crossentropy.internal.table.TiltSpace;
import dev.seldom.crossentropy.internal.twist.Twist;
import dev.seldom.model.State;
import dev.seldom.toolkit.internal.sampling.LogWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Weighted sums over the paths that reached their goal, for each group of states. A path's notes
 * wait in a list until its weight is known.
 */
final class WeightedSums implements Twist.Recorder {
  /** Where a row of sums holds the weight of all visits, and then the sum of their squares. */
  static final int VISITS = 0;

  static final int SQUARES = 1;

  private static final int MOST_SUMS = 4_000_000;
  private static final double WIDEST_LOG_RATIO = 50;

  /** One of the finest groups: its key under each grouping, each variable's layer, and its sums. */
  static final class Cell {
    final long[] keys;
    final int[] layers;
    final double[] sums;

    Cell(long[] keys, int[] layers, double[] sums) {
      this.keys = keys;
      this.layers = layers;
      this.sums = sums;
    }
  }

  private final TiltSpace space;
  private final List<Grouping> groupings;
  private final KeyedRows index = new KeyedRows();
  private final List<Cell> cells = new ArrayList<>();

  /** Takes the notes for groups that find no room. */
  private final double[] overflow;

  private final LogWeights weights = new LogWeights();

  private double[] current;
  private double[][] noteRows = new double[1024][];
  private int[] notePlaces = new int[1024];
  private double[] noteAmounts = new double[1024];
  private int notes;

  /** Weights are kept relative to e^logUnit, so that they never underflow. */
  private double logUnit = Double.NaN;

  WeightedSums(TiltSpace space, List<Grouping> groupings) {
    this.space = space;
    this.groupings = groupings;
    overflow = new double[space.sums()];
    current = overflow;
  }

  /** Directs the next notes to a state's group. */
  void visit(State state, double gap) {
    long key = space.key(groupings.get(groupings.size() - 1), state, gap);
    double[] sums = index.get(key);
    current = sums != null ? sums : open(key, state, gap);
    note(VISITS, 1);
  }

  private double[] open(long key, State state, double gap) {
    if (cells.size() > MOST_SUMS / (space.sums() + space.variables())) {
      return overflow;
    }
    long[] keys = groupings.stream().mapToLong(g -> space.key(g, state, gap)).toArray();
    int[] layers = space.layers(groupings.get(groupings.size() - 1), state);
    double[] sums = new double[space.sums()];
    cells.add(new Cell(keys, layers, sums));
    index.put(key, sums);
    return sums;
  }

  @Override
  public void note(int place, double amount) {
    if (notes == notePlaces.length) {
      noteRows = Arrays.copyOf(noteRows, 2 * notes);
      notePlaces = Arrays.copyOf(notePlaces, 2 * notes);
      noteAmounts = Arrays.copyOf(noteAmounts, 2 * notes);
    }
    noteRows[notes] = current;
    notePlaces[notes] = place;
    noteAmounts[notes++] = amount;
  }

  /** How many notes the present path has made. */
  int notes() {
    return notes;
  }

  /** Drops the notes of a path that missed. */
  void discard() {
    weights.add(Double.NEGATIVE_INFINITY);
    notes = 0;
  }

  /** Adds the notes of a path that reached its goal with this likelihood ratio. */
  void credit(double logWeight) {
    if (Double.isNaN(logUnit)) {
      logUnit = logWeight;
    } else if (logWeight > logUnit + WIDEST_LOG_RATIO) {
      double factor = Math.exp(logUnit - logWeight);
      cells.forEach(cell -> rescale(cell.sums, factor));

      logUnit = logWeight;
    }
    double weight = Math.exp(logWeight - logUnit);
    weights.add(logWeight);
    for (int note = 0; note < notes; note++) {
      noteRows[note][notePlaces[note]] += weight * noteAmounts[note];
      if (notePlaces[note] == VISITS) {
        noteRows[note][SQUARES] += weight * weight;
      }
    }
    notes = 0;
  }

  private static void rescale(double[] sums, double factor) {
    Arrays.setAll(sums, place -> sums[place] * factor);
    sums[SQUARES] *= factor;
  }

  /** The groups that a successful path has visited. */
  List<Cell> cells() {
    return cells.stream().filter(cell -> cell.sums[SQUARES] > 0).toList();
  }

  /** The weights of all paths, those that missed included. */
  LogWeights weights() {
    return weights;
  }

  /** The sum of the paths' weights, in the unit of the cells' sums. */
  double total() {
    return Math.exp(weights.logTotal() - logUnit);
  }
}
