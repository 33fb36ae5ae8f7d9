package dev.seldom.internal.windows.bins;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.model.Expr;
import dev.seldom.spi.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A number that grows as a target comes nearer: an expression, plus weighted {@link Features}. */
public final class Score {
  /** Levels widen from here on, so that a score which grows exponentially needs few more. */
  private static final double EVEN_LEVELS = 400;

  /** All that is this far below the usual counts as one level. */
  private static final int LOWEST_LEVEL = -40;

  private final Expr base;
  private final int[] indices;
  private final double[] weights;
  private final double origin;
  private final double unit;

  private Score(Expr base, int[] indices, double[] weights, double origin, double unit) {
    this.base = base;
    this.indices = indices;
    this.weights = weights;
    this.origin = origin;
    this.unit = unit;
  }

  /** A score whose level 0 begins at the origin, and whose levels are a unit wide. */
  public static Score of(Expr base, double origin, double unit) {
    return new Score(base, new int[0], new double[0], origin, unit);
  }

  static Score from(Plan plan, String prefix) {
    return new Score(
        plan.expression(prefix + "base"),
        plan.integers(prefix + "features"),
        plan.numbers(prefix + "weights"),
        plan.number(prefix + "origin"),
        plan.number(prefix + "unit"));
  }

  Plan addTo(Plan plan, String prefix) {
    return plan.with(prefix + "base", base)
        .with(prefix + "features", indices)
        .with(prefix + "weights", weights)
        .with(prefix + "origin", origin)
        .with(prefix + "unit", unit);
  }

  /** The same expression with these weights, one for each feature, and other levels. */
  public Score refitted(double[] all, double newOrigin, double newUnit) {
    int[] used = IntStream.range(0, all.length).filter(i -> all[i] != 0).toArray();
    return new Score(
        base, used, Arrays.stream(used).mapToDouble(i -> all[i]).toArray(), newOrigin, newUnit);
  }

  /** The weight of each of this many features. */
  public double[] weights(int count) {
    double[] all = new double[count];
    for (int i = 0; i < indices.length; i++) {
      all[indices[i]] = weights[i];
    }
    return all;
  }

  public Expr base() {
    return base;
  }

  public double unit() {
    return unit;
  }

  int terms() {
    return indices.length;
  }

  /** The score, given the value of the expression. */
  double value(double ofBase, Features.Reader features, Machine run) {
    return indices.length == 0 ? ofBase : ofBase + features.sum(indices, weights, run);
  }

  int level(double value) {
    double level = (value - origin) / unit + 1e-9;
    if (level > EVEN_LEVELS) {
      level = Math.min(BinKey.HIGHEST_LEVEL, EVEN_LEVELS * (1 + Math.log(level / EVEN_LEVELS)));
    }
    return level > LOWEST_LEVEL ? (int) Math.floor(level) : LOWEST_LEVEL;
  }
}
