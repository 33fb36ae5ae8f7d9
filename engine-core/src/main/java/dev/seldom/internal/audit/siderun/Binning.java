package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.ways.UsualValues;
import dev.seldom.internal.audit.ways.Ways;
import dev.seldom.internal.kernel.ForcibleMachine;
import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import dev.seldom.sim.Fate;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Sorts states into bins, each known by a key of three parts. The level says how near the target
 * is. The mode says what rare steps have left behind: switches, variables beyond their usual
 * values, and unusually long times. The detail holds the time, the nearest other variables and how
 * high the rest are together.
 */
final class Binning {
  private static final int MOST_SWITCHES = 8;
  private static final int MOST_DETAILS = 2;
  private static final int PERIODS = 6;
  private static final int LEVEL_SAMPLES = 4096;

  /** A variable that changes in fewer of the events than this, among few values, is a switch. */
  private static final double SLOWLY = 0.05;

  private static final int DETAIL_BITS = 17;
  private static final int MODE_BITS = 32;
  private static final int HIGHEST_LEVEL = (1 << 14) - 1;

  private final Expr progress;
  private final double horizon;
  private final Tracked[] switches;
  private final Tracked[] details;
  private final Tracked[] others;
  private double unit = 1;
  private int usualLevel;
  private int highestLevel = HIGHEST_LEVEL;

  private record Tracked(int index, UsualValues usual) {}

  /**
   * Bins for one alternative.
   *
   * @param progress grows as the alternative comes nearer
   * @param variables those that bear on it, the nearest first
   */
  Binning(Ways ways, Expr progress, List<Variable> variables) {
    this.progress = progress;
    horizon = ways.question().horizon();
    List<Variable> named = Expressions.variables(progress);
    // The level tells all of a lone count, and a few terms of many would tell little.
    boolean tracksNamed =
        named.size() == 1 ? Ways.isSwitch(named.get(0)) : named.size() <= 2 * MOST_DETAILS + 1;
    List<Tracked> left = new ArrayList<>();
    for (Variable variable : variables) {
      if (tracksNamed || !named.contains(variable)) {
        left.add(new Tracked(variable.index(), ways.plain().usual(variable)));
      }
    }
    switches =
        left.stream()
            .filter(v -> isSwitch(v.usual()))
            .sorted(Comparator.comparingDouble(v -> v.usual().changes()))
            .limit(MOST_SWITCHES)
            .toArray(Tracked[]::new);
    left.removeAll(List.of(switches));
    details = left.stream().limit(MOST_DETAILS).toArray(Tracked[]::new);
    others = left.stream().skip(details.length).toArray(Tracked[]::new);
  }

  /** Takes a plain run on, to find the usual level and the size of a step in the progress. */
  void calibrate(ForcibleMachine run, int stepsPerSample) {
    double[] values = new double[LEVEL_SAMPLES];
    double moved = 0;
    int moves = 0;
    for (int i = 0; i < values.length; i++) {
      run.advance(stepsPerSample);
      if (run.fate() != Fate.OPEN) {
        run.reset();
      }
      values[i] = run.evaluate(progress);
      run.step();
      double move = Math.abs(run.evaluate(progress) - values[i]);
      if (move > 0 && Double.isFinite(move)) {
        moved += move;
        moves++;
      }
    }
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    unit = moves == 0 ? 1 : whole ? Math.floor(moved / moves) : moved / moves;
    Arrays.sort(values);
    usualLevel = level(values[values.length / 2]);
    // A function that is usually negative is a log of a chance, or a lack: beyond 0 all is alike.
    highestLevel = usualLevel < 0 ? 0 : HIGHEST_LEVEL;
  }

  /**
   * The key of a state's bin.
   *
   * @param longestRest as {@link Forcing#longestRest} gives it
   */
  long key(ForcibleMachine run, double longestRest) {
    long mode = 0;
    for (Tracked variable : switches) {
      long offset = (long) run.get(variable.index()) - variable.usual().median();
      mode = mode << 3 | (Math.max(-4, Math.min(3, offset)) & 7);
    }
    long excess = 0;
    long rest = 0;
    for (Tracked variable : others) {
      int value = run.get(variable.index());
      excess += variable.usual().excess(value);
      rest += Math.max(0, (long) value - variable.usual().high());
    }
    mode = (mode << 4 | magnitude(excess) / 2) << 4 | magnitude((long) Math.ceil(longestRest)) / 2;
    mode |= longestRest > 0 && longestRest <= 1 ? 1 : 0;
    long detail = Double.isFinite(horizon) ? (int) (PERIODS * run.time() / horizon) & 7 : 0;
    for (Tracked variable : details) {
      long value = (long) run.get(variable.index()) - variable.usual().median();
      detail = detail << 5 | (value < 0 ? 31 - Math.min(6, magnitude(-value)) : magnitude(value));
    }
    detail = detail << 4 | magnitude(rest) / 2;
    return ((long) level(run.evaluate(progress)) << MODE_BITS | mode) << DETAIL_BITS | detail;
  }

  /** Whether plain runs often come to states like this, so that none needs to be split there. */
  boolean isUsual(ForcibleMachine run, long key) {
    long residues = cellOf(key) & 0xFF;
    return levelOf(key) <= usualLevel
        && residues == 0
        && Arrays.stream(switches)
            .allMatch(v -> isWithin(run, v, v.usual().low(), v.usual().high()))
        && Arrays.stream(details)
            .allMatch(v -> isWithin(run, v, v.usual().low(), v.usual().high()));
  }

  static long levelOf(long key) {
    return key >> (MODE_BITS + DETAIL_BITS);
  }

  /** The level and the mode. */
  static long cellOf(long key) {
    return key >> DETAIL_BITS;
  }

  private int level(double value) {
    return (int) Math.max(-HIGHEST_LEVEL, Math.min(highestLevel, Math.floor(value / unit)));
  }

  private static boolean isWithin(ForcibleMachine run, Tracked variable, int low, int high) {
    int value = run.get(variable.index());
    // A bin holds a range of values, and the one that first enters it speaks for all.
    int median = variable.usual().median();
    return magnitude(Math.abs((long) value - median))
        <= magnitude(value > median ? (long) high - median : (long) median - low);
  }

  private static boolean isSwitch(UsualValues usual) {
    return usual.changes() < SLOWLY && (long) usual.max() - usual.min() < Ways.SWITCH_VALUES;
  }

  /** 0, 1, 2, 3 for those values, and then two classes for each doubling, up to 24. */
  private static int magnitude(long value) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(value);
    return value < 4 ? (int) value : Math.min(24, 2 * bits - 2 + (int) (value >> (bits - 2) & 1));
  }
}
