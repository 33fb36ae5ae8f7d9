package dev.seldom.internal.ways;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.sim.Fate;
import dev.seldom.sim.StepObserver;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/** The values of a model's gauges and variables at many moments of a plain run. */
final class GaugeSample implements StepObserver {
  static final int SIZE = 1024;

  private static final int SPACING = 40;
  private static final int MOST_VARIABLES = 64;

  final List<Expr> numbers = new ArrayList<>();
  final double[] times = new double[SIZE];

  /** By number, and then by moment. */
  final double[][] values;

  /** What the question's signal carried when it next occurred, or 0 if it was slow to. */
  final double[] carried = new double[SIZE];

  /** Whether runs were seen to end. */
  boolean ends;

  private final @Nullable Signal signal;
  private double latest;

  GaugeSample(Task task, Work work) {
    Model model = task.model();
    signal = task.question().measure().map(Question.LongRun::signal).orElse(null);
    IntStream.range(0, model.gauges().size())
        .forEach(i -> numbers.add(new Expr.Reading("gauge " + i, i)));
    model.variables().stream().limit(MOST_VARIABLES).forEach(numbers::add);
    values = new double[numbers.size()][SIZE];
    Trajectory run = work.start(task.simulator().withObserver(this));
    for (int moment = -SIZE / 8; moment < SIZE; moment++) {
      run.advance(1 + work.random().nextInt(2 * SPACING));
      if (run.fate() != Fate.OPEN) {
        ends = true;
        run.reset();
        run.step();
      }
      if (moment >= 0) {
        take(moment, model, run);
      }
    }
  }

  private void take(int moment, Model model, Trajectory run) {
    times[moment] = run.time();
    for (int i = 0; i < values.length; i++) {
      values[i][moment] =
          numbers.get(i) instanceof Variable variable
              ? run.get(variable)
              : model.gauges().get(i).read(run);
    }
    latest = Double.NaN;
    if (signal != null) {
      for (int step = 0; step < SPACING && Double.isNaN(latest); step++) {
        run.step();
      }
    }
    carried[moment] = Double.isFinite(latest) ? latest : 0;
  }

  @Override
  public void fired(Object event, State state) {}

  @Override
  public void signalled(Signal occurring, double value, State state) {
    latest = occurring.equals(signal) ? value : latest;
  }

  static double deviation(double[] values) {
    return Math.sqrt(StatUtils.populationVariance(values));
  }

  /** Pearson's, or 0 if either is constant. */
  static double correlation(double[] one, double[] other) {
    double found = one.length < 2 ? 0 : new PearsonsCorrelation().correlation(one, other);
    return Double.isNaN(found) ? 0 : found;
  }
}
