package dev.seldom.internal.windows.design;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.windows.bins.Score;
import dev.seldom.internal.windows.tree.Design;
import dev.seldom.model.Expr;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds where a score usually lies, and how wide its levels should be, from a plain run. */
final class ScoreScale {
  private static final int SAMPLES = 400;

  /**
   * A spread holds about one unit of log rarity in an exponential tail, and more in a normal one.
   */
  private static final double LEVELS_PER_SPREAD = 2.5;

  private ScoreScale() {}

  /**
   * The scores for these expressions, from samples that are about this many events apart.
   *
   * @param start where the run starts; null for time 0
   */
  static List<Score> measure(
      List<Expr> bases, Design design, @Nullable Machine start, long spacing, Work work) {
    Machines machines = design.machines();
    Machine run = design.start(ForcibleMachine.Draws.UNCHANGED, work.random(), work);
    if (start != null) {
      run.copyFrom(start);
    }
    List<Code> codes = bases.stream().map(machines::compile).toList();
    double[][] values = new double[bases.size()][SAMPLES];
    int[] periods = new int[SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      run.advance(spacing + work.random().nextInt(2));
      if (run.fate() != Fate.OPEN) {
        run.reset();
      }
      periods[sample] = design.periods().at(run.time());
      for (int i = 0; i < values.length; i++) {
        values[i][sample] = Math.max(-Double.MAX_VALUE / 4, run.evaluate(codes.get(i)));
      }
    }
    return IntStream.range(0, values.length)
        .mapToObj(i -> scaled(bases.get(i), values[i], periods))
        .toList();
  }

  private static Score scaled(Expr base, double[] values, int[] periods) {
    Map<Integer, Double> medians = new HashMap<>();
    double[] offsets = new double[SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      offsets[sample] =
          values[sample]
              - medians.computeIfAbsent(
                  periods[sample],
                  period ->
                      quantile(
                          IntStream.range(0, SAMPLES)
                              .filter(i -> periods[i] == period)
                              .mapToDouble(i -> values[i])
                              .toArray(),
                          0.5));
    }
    double spread = quantile(offsets, 0.98) / 2;
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    double unit = spread / LEVELS_PER_SPREAD;
    unit = whole ? Math.max(1, Math.floor(unit)) : unit > 0 && unit < 1e100 ? unit : 0.5;
    double origin = quantile(values, 0.5);
    return Score.of(base, Math.abs(origin) < 1e100 ? origin : 0, unit);
  }

  private static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) (share * sorted.length)];
  }
}
