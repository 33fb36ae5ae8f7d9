package dev.seldom.internal.windows.bins;

import dev.seldom.internal.ways.LawTail;
import org.jspecify.annotations.Nullable;

/** Where a run was at the last look, and what its bins together ask of it. */
public final class Position {
  /** By projection. */
  public long[] keys = {};

  public double[] scores = {};

  /** The lowest of the bins' weights; infinite if none is known. */
  public double window;

  /** Whether every projection with windows knows its bin. */
  public boolean known;

  public int spacing = 1;
  public double forcing;

  /** The family in whose bins the state is rarest, which is credited with what it scores. */
  public int family;

  /** The time after which to look again, even if nothing has happened. */
  public double patience;

  /** What a look costs here, in events. */
  public double overhead;

  public int overdue;

  /** The law of a pending time that has become unusually long. */
  public @Nullable LawTail longOne;

  public void copyFrom(Position other) {
    resize(other.keys.length);
    for (int i = 0; i < keys.length; i++) {
      keys[i] = other.keys[i];
      scores[i] = other.scores[i];
    }
    window = other.window;
    known = other.known;
    spacing = other.spacing;
    forcing = other.forcing;
    family = other.family;
    patience = other.patience;
    overhead = other.overhead;
    overdue = other.overdue;
    longOne = other.longOne;
  }

  void resize(int projections) {
    if (keys.length != projections) {
      keys = new long[projections];
      scores = new double[projections];
    }
  }
}
