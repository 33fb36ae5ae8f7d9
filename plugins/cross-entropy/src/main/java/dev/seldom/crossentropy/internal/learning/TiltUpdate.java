package dev.seldom.crossentropy.internal.learning;

import dev.seldom.crossentropy.internal.table.KeyedRows;
import dev.seldom.crossentropy.internal.table.TiltSpace;
import dev.seldom.crossentropy.internal.table.TiltTable;
import dev.seldom.crossentropy.internal.twist.ExponentialTilting;
import dev.seldom.crossentropy.internal.twist.RateScaling;
import dev.seldom.crossentropy.internal.twist.Twist;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/**
 * The cross-entropy update: the factors under which a round's weighted, successful paths are
 * likeliest.
 *
 * <p>The papers' schemes fit each group alone, and mix in the model by equation (6) of Kaynar and
 * Ridder. The nested scheme instead pulls each group towards the coarser one around it, as hard as
 * its own evidence is weak, so that fine groups cost little where they are not needed.
 */
final class TiltUpdate {
  /** The weakest pull, in firings. It keeps every factor positive and finite. */
  private static final double LEAST_PULL = 0.5;

  /** The squared number of standard errors from which a group's departure is believed. */
  private static final double SIGNIFICANT = 4;

  /** About how often a path may do what the successful ones never did, for each factor. */
  private static final double STRAY_FIRINGS = 0.3;

  private static final double HIGHEST_FLOOR = 0.25;

  private static final double TOLERANCE = 0.002;
  private static final int MOST_BISECTIONS = 100;
  private static final double SECANT_STEP = 0.25;
  private static final double LONGEST_LINEAR_STEP = 1;

  private final LearningOptions options;
  private final TiltSpace space;
  private final TiltTable previous;
  private final List<WeightedSums.Cell> cells;
  private final Work work;
  private final double[] floors;

  /**
   * Noise of variance v in every factor adds about v a step to the variance of a path's log weight.
   * A pull of k firings keeps v below 1 / 4k, so it grows with the length of a path.
   */
  private final double strongestPull;

  TiltUpdate(LearningOptions options, TiltTable previous, Iteration round, Work work) {
    this.options = options;
    this.previous = previous;
    this.work = work;
    space = previous.space();
    cells = round.sums().cells();
    strongestPull = 20 + 3 * round.stepsPerHit();
    floors = new double[space.factors()];
    Arrays.setAll(floors, factor -> floor(factor, round.sums().total()));
  }

  /**
   * The least factor. A move that is useless for a near level may matter for a far one, and if it
   * were no longer sampled, no later round could show that.
   */
  private double floor(int factor, double totalWeight) {
    Twist twist = space.twist(factor);
    int at = space.firstSum(factor);
    double expected = 0;
    for (int cell = 0; twist != null && cell < cells.size(); cell++) {
      double[] sums = cells.get(cell).sums;
      expected += sums[at + Twist.FIRINGS] - twist.score(sums, at, 0);
    }
    return expected > 0
        ? Math.min(STRAY_FIRINGS * totalWeight / expected, HIGHEST_FLOOR)
        : HIGHEST_FLOOR;
  }

  /**
   * The new rows.
   *
   * @param radius each of the finest groups takes in those whose variables differ by at most this
   */
  KeyedRows rows(int radius) {
    KeyedRows rows = new KeyedRows();
    if (!options.shrinks()) {
      rows.putAll(previous.rows());
    }
    int depths = previous.groupings().size();
    for (int depth = 0; depth < depths; depth++) {
      KeyedRows sums = radius > 0 && depth == depths - 1 ? averaged(radius) : pooled(depth);
      KeyedRows done = new KeyedRows();
      for (WeightedSums.Cell cell : cells) {
        long key = cell.keys[depth];
        if (done.get(key) == null) {
          boolean nested = options.shrinks() && depth > 0;
          double[] centre = nested ? rows.get(cell.keys[depth - 1]) : previous.rows().get(key);
          double[] pooled = Objects.requireNonNull(sums.get(key));
          done.put(key, fit(pooled, centre == null ? space.ones() : centre, nested));
        }
      }
      rows.putAll(done);
      work.charge((long) cells.size() * space.sums() / 4);
      work.count(0);
    }
    return rows;
  }

  private KeyedRows pooled(int depth) {
    KeyedRows pooled = new KeyedRows();
    for (WeightedSums.Cell cell : cells) {
      add(cell, pooled, cell.keys[depth]);
    }
    return pooled;
  }

  /** Local averaging (de Boer and Nicola, 2002). */
  private KeyedRows averaged(int radius) {
    KeyedRows averaged = new KeyedRows();
    for (WeightedSums.Cell cell : cells) {
      for (WeightedSums.Cell other : cells) {
        if (areNear(cell.layers, other.layers, radius)) {
          add(other, averaged, cell.keys[cell.keys.length - 1]);
        }
      }
      work.charge(cells.size());
      work.count(0);
    }
    return averaged;
  }

  private static boolean areNear(int[] these, int[] those, int radius) {
    int variable = 0;
    while (variable < these.length && Math.abs(these[variable] - those[variable]) <= radius) {
      variable++;
    }
    return variable == these.length;
  }

  private static void add(WeightedSums.Cell cell, KeyedRows totals, long key) {
    double[] total = totals.get(key);
    if (total == null) {
      totals.put(key, cell.sums.clone());
    } else {
      Arrays.setAll(total, place -> total[place] + cell.sums[place]);
    }
  }

  private double[] fit(double[] sums, double[] centre, boolean nested) {
    // In this unit the weighted sums vary as plain counts of the same size would.
    double unit = sums[WeightedSums.VISITS] / sums[WeightedSums.SQUARES];
    double[] row = centre.clone();
    for (int factor = 0; factor < row.length; factor++) {
      Twist twist = space.twist(factor);
      int at = space.firstSum(factor);
      if (twist == null || sums[at + Twist.EXPOSURE] == 0) {
        continue;
      }
      double seen = unit * sums[at + Twist.FIRINGS];
      double start = Math.log(centre[factor]);
      DoubleUnaryOperator score = logFactor -> unit * twist.score(sums, at, logFactor);
      double expected = Math.max(seen - score.applyAsDouble(start), 0);
      double pull = nested ? pull(seen, expected) : LEAST_PULL;
      double best =
          twist instanceof ExponentialTilting
              ? solve(x -> score.applyAsDouble(x) - pull * Math.expm1(x - start), start)
              : start + Math.log((seen + pull) / (expected + pull));
      row[factor] = Math.max(floors[factor], Math.exp(Math.min(best, Twist.FASTEST)));
    }
    return options.smoothing() > 0 ? smoothed(row) : row;
  }

  /**
   * In the manner of James and Stein, a departure of z standard errors is cut by a share 4 / z².
   */
  private double pull(double seen, double expected) {
    double surprise = (seen - expected) * (seen - expected) / Math.max(seen, expected);
    return surprise > SIGNIFICANT
        ? Math.max(
            LEAST_PULL, Math.min(expected * SIGNIFICANT / (surprise - SIGNIFICANT), strongestPull))
        : strongestPull;
  }

  /** The root of a score that falls through 0, searched for from {@code start}. */
  private double solve(DoubleUnaryOperator score, double start) {
    double here = score.applyAsDouble(start);
    if (here == 0) {
      return start;
    }
    double step = Math.copySign(SECANT_STEP, here);
    if (options.isLinear()) {
      // Equation (3) of de Boer.
      double share = here / (here - score.applyAsDouble(start + step));
      return start + step * (share >= 0 ? Math.min(share, LONGEST_LINEAR_STEP / SECANT_STEP) : 1);
    }
    double near = start;
    while (Math.abs(step) < Twist.FASTEST && score.applyAsDouble(near + step) * here > 0) {
      near += step;
      step *= 2;
    }
    // Bisection, as the score moves in steps. It ends at the far end if there is no root.
    double from = near;
    double width = step;
    return from
        + width
            * new BisectionSolver(TOLERANCE / Math.abs(width))
                .solve(MOST_BISECTIONS, share -> score.applyAsDouble(from + share * width), 0, 1);
  }

  /** Equation (6): α p + (1 - α) p̂ for each transition of an exponential clock. */
  private double[] smoothed(double[] row) {
    double alpha = options.smoothing();
    for (int clock = 0; clock < space.clocks(); clock++) {
      double speed = 1;
      double smoothedSpeed = 1;
      if (space.twist(clock) instanceof RateScaling) {
        speed = row[clock];
        smoothedSpeed = alpha + (1 - alpha) * speed;
        row[clock] = smoothedSpeed;
      }
      for (int outcome = 0; outcome < space.outcomes(clock); outcome++) {
        int factor = space.firstOutcome(clock) + outcome;
        row[factor] = (alpha + (1 - alpha) * speed * row[factor]) / smoothedSpeed;
      }
    }
    return row;
  }
}
