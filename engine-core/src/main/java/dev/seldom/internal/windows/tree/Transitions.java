package dev.seldom.internal.windows.tree;

import dev.seldom.internal.windows.bins.BinKey;
import dev.seldom.internal.windows.bins.LongIndex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How runs have moved between the bins of one projection, and what they gained there. */
public final class Transitions {
  /** The bins beyond this many are not told apart from the end of a run. */
  private static final int MOST_BINS = 2500;

  /** The moves from one bin to another. All sums are weighted. */
  public static final class Edge {
    public final long to;
    public double natural;
    public double forced;

    /** The squared likelihood ratios, had one step been forced for each that was taken. */
    public double forcedSquares;

    Edge(long to) {
      this.to = to;
    }
  }

  /** The intervals between looks that began in one bin. All sums but the count are weighted. */
  public static final class Row {
    public final long key;
    public final List<Edge> edges = new ArrayList<>();
    public double count;
    public double weight;
    public double events;
    public double overhead;
    public double exposure;
    public double reward;
    public double escapes;

    /** The intervals that were rewarded. */
    public double rewarded;

    public double naturalSquares;
    public double forcedSquares;

    /** How many runs have left for another mode, or ended, unweighted. */
    public double departures;

    Row(long key) {
      this.key = key;
    }

    Edge edgeTo(long to) {
      for (int i = 0; i < edges.size(); i++) {
        if (edges.get(i).to == to) {
          return edges.get(i);
        }
      }
      Edge edge = new Edge(to);
      edges.add(edge);
      return edge;
    }

    /** Adds another's sums as if each of its intervals had a mean weight of 1. */
    private void add(Row other) {
      double scale = other.count == 0 ? 0 : other.count / other.weight;
      count += other.count;
      weight += other.count;
      events += scale * other.events;
      overhead += scale * other.overhead;
      exposure += scale * other.exposure;
      reward += scale * other.reward;
      escapes += scale * other.escapes;
      rewarded += scale * other.rewarded;
      naturalSquares += scale * other.naturalSquares;
      forcedSquares += scale * other.forcedSquares;
      departures += other.departures;
      for (Edge theirs : other.edges) {
        Edge own = edgeTo(theirs.to);
        own.natural += scale * theirs.natural;
        own.forced += scale * theirs.forced;
        own.forcedSquares += scale * theirs.forcedSquares;
      }
    }
  }

  private final LongIndex index = new LongIndex();
  private final List<Row> rows = new ArrayList<>();
  private final Row overflow = new Row(BinKey.END);

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Pools another's intervals with these, however different the weights of their runs were. */
  public void add(Transitions other) {
    other.rows.forEach(theirs -> row(theirs.key).add(theirs));
  }

  Row row(long key) {
    int number = index.find(key);
    if (number >= 0) {
      return rows.get(number);
    }
    if (rows.size() == MOST_BINS) {
      return overflow;
    }
    rows.add(new Row(key));
    return rows.get(index.add(key));
  }
}
