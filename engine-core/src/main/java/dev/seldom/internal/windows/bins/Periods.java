package dev.seldom.internal.windows.bins;

import dev.seldom.spi.Plan;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Divides the time up to a horizon, since what a state is worth depends on the time left. */
public final class Periods {
  /** For a question whose states are worth the same at any time. */
  public static final Periods ONE = new Periods(new double[0]);

  private static final int EVEN = 8;

  /** Where each period but the last ends. */
  private final double[] ends;

  private Periods(double[] ends) {
    this.ends = ends;
  }

  /** Equal periods, of which the last is halved again and again until it is this short. */
  public static Periods until(double horizon, double shortest) {
    DoubleStream even = IntStream.range(1, EVEN).mapToDouble(i -> horizon * i / EVEN);
    DoubleStream halves =
        DoubleStream.iterate(horizon / EVEN / 2, left -> left > shortest, left -> left / 2)
            .limit(BinKey.MOST_PERIODS / 2)
            .map(left -> horizon - left);
    return new Periods(DoubleStream.concat(even, halves).toArray());
  }

  public static Periods from(Plan plan) {
    return new Periods(plan.numbers("periods"));
  }

  public Plan addTo(Plan plan) {
    return plan.with("periods", ends);
  }

  public int count() {
    return ends.length + 1;
  }

  public int at(double time) {
    int period = 0;
    while (period < ends.length && time >= ends[period]) {
      period++;
    }
    return period;
  }

  /** A wait that surely leads into the next period; infinite in the last. */
  double untilNext(int period, double time) {
    return period == ends.length ? Double.POSITIVE_INFINITY : ends[period] * (1 + 1e-13) - time;
  }
}
