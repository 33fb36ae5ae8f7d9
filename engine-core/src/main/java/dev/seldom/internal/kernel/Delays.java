package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Program;
import dev.seldom.model.Distribution;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Times drawn ahead for each clock, so that starting a clock, or not, takes no branch. They belong
 * to one trajectory and are never copied: a time not yet used is independent of all that happened.
 */
final class Delays {
  private static final int MOST = 32;

  private final Program program;
  private final RandomGenerator random;

  /** For each clock its times, used from the top down. Index 0 is only ever looked at. */
  private final double[][] stocks;

  private final int[] left;

  Delays(Program program, RandomGenerator random) {
    this.program = program;
    this.random = random;
    stocks = new double[program.clocks()][];
    Arrays.fill(stocks, new double[1]);
    left = new int[program.clocks()];
  }

  /** If {@code wanted} is 1, a fresh time, of rate 1 for an exponential clock. If it is 0, junk. */
  double take(int clock, int wanted) {
    if (left[clock] < wanted) {
      restock(clock);
    }
    double delay = stocks[clock][left[clock]];
    left[clock] -= wanted;
    return delay;
  }

  /** A stock starts small, since many trajectories only ever hold a saved state. */
  private void restock(int clock) {
    if (stocks[clock].length < MOST) {
      stocks[clock] = new double[stocks[clock].length == 1 ? 2 : 4 * stocks[clock].length];
    }
    double[] stock = stocks[clock];
    Distribution law = program.law(clock);
    for (int i = 1; i < stock.length; i++) {
      stock[i] = law == null ? random.nextExponential() : law.sample(random);
    }
    left[clock] = stock.length - 1;
  }
}
