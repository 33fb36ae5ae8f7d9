package dev.seldom.splitting.internal.pilot;

import dev.seldom.model.InputException;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Work;
import dev.seldom.splitting.internal.trial.RunScheme;
import java.util.Arrays;

/**
 * What plain simulation shows of an importance function: the values that it usually takes.
 *
 * @param base its median; a run that falls back to here has ended its excursion
 * @param first the lowest threshold, which plain runs reach often enough
 * @param depth minus the log of the share of events from {@code first} up, over that from {@code
 *     base} up
 * @param eventsPerRun the mean length of a run, if runs end
 */
public record TypicalValues(double base, double first, double depth, double eventsPerRun) {
  private static final int SAMPLES = 2000;
  private static final long FEWEST_EVENTS = 20_000;
  private static final long MOST_EVENTS = 2_000_000;
  private static final int FEWEST_RUNS = 10;
  private static final double FIRST_QUANTILE = 0.9;

  static TypicalValues measure(RunScheme scheme, Work work) {
    Trajectory run = work.start(scheme.simulator());
    double start = run.importance();
    run.advance(scheme.warmUp());
    double eventsPerRun = scheme.isTransient() ? eventsPerRun(run) : Double.POSITIVE_INFINITY;
    double span = scheme.isTransient() ? FEWEST_RUNS * eventsPerRun : 4.0 * scheme.warmUp();
    long gap = (long) Math.min(Math.max(FEWEST_EVENTS, span), MOST_EVENTS) / SAMPLES;
    double[] values = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      for (long left = gap + i % 2; left > 0; RunScheme.renew(run)) {
        left -= Math.max(1, run.advance(left));
      }
      values[i] = requireNumber(run.importance());
    }
    Arrays.sort(values);
    double base = values[SAMPLES / 2];
    double passed = scheme.isTransient() ? Math.max(base, start) : base;
    double first = Math.max(values[(int) (FIRST_QUANTILE * SAMPLES)], Math.nextUp(passed));
    double above = Math.max(1.0, (double) Arrays.stream(values).filter(x -> x >= first).count());
    return new TypicalValues(
        base, first, Math.max(0, Math.log(SAMPLES / 2.0 / above)), eventsPerRun);
  }

  private static double eventsPerRun(Trajectory run) {
    long events = 0;
    int runs = 0;
    for (; events < FEWEST_EVENTS; runs++) {
      events += Math.max(1, run.advance(MOST_EVENTS));
      run.reset();
    }
    return (double) events / runs;
  }

  static double requireNumber(double importance) {
    if (Double.isNaN(importance)) {
      throw new InputException(
          "the importance function is not a number in some state",
          "Guard any division, logarithm or root with if(condition, value, 0)");
    }
    return importance;
  }
}
