package dev.seldom.internal.ways;

import java.util.ArrayList;
import java.util.Arrays;
import dev.seldom.model.Expr;
import dev.seldom.sim.Fate;
import java.util.stream.IntStream;
import java.util.List;
import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import dev.seldom.spi.Work;

import org.apache.commons.math3.stat.StatUtils;

/**
 * The gauges and variables that may tell how near a rare event is, where the question does not. A
 * plain run shows which vary without growing for ever, and on which side their long tails lie.
 */
public final class Indicators {
  private static final int SAMPLES = 1024;
  private static final int SPACING = 40;
  private static final int MOST_VARIABLES = 64;

  /** A number that goes this closely with the time is a clock or a counter. */
  private static final double DRIFT = 0.8;

  /** Of two that go this closely together, or against each other, one is enough. */
  private static final double SAME = 0.995;

  /** A number with fewer values than this, or no tail, is of use only beside another. */
  private static final int FEWEST_VALUES = 4;

  /**
   * A number that varies.
   *
   * @param number a gauge or a variable
   * @param scale one over its standard deviation; negative if its tail lies below
   * @param graded whether it has many values, and a tail that plain runs seldom get far into
   */
  public record Indicator(Expr number, double scale, boolean graded) {
    /** The number, turned so that its tail lies above. */
    public Expr rising() {
      return scale < 0 ? number.times(-1) : number;
    }
  }

  private final List<Indicator> found = new ArrayList<>();
  private final List<double[]> kept = new ArrayList<>();

  Indicators(Machines machines, Work work) {
    Model model = machines.model();
    List<Expr> numbers = new ArrayList<>();
    IntStream.range(0, model.gauges().size()).forEach(i -> numbers.add(new Expr.Reading("gauge " + i, i)));
    model.variables().stream().limit(MOST_VARIABLES).forEach(numbers::add);
    double[] times = new double[SAMPLES];
    double[][] values = new double[numbers.size()][SAMPLES];
    Machine run = machines.start(work.random(), work);
    boolean ends = false;
    for (int sample = -SAMPLES / 8; sample < SAMPLES; sample++) {
      run.advance(1 + work.random().nextInt(2 * SPACING));
      if (run.fate() != Fate.OPEN) {
        ends = true;
        run.reset();
        run.step();
      }
      for (int i = 0; i < values.length && sample >= 0; i++) {
        values[i][sample] = numbers.get(i) instanceof Variable variable ? run.get(variable) : model.gauges().get(i).read(run);
        times[sample] = run.time();
      }
    }
    double[] clock = standardised(times);
    for (int i = 0; i < values.length; i++) {
      // In a run that ends, a count may well be what ends it.
      boolean mayGrow = ends && Arrays.stream(values[i]).allMatch(value -> value == Math.rint(value));
      consider(numbers.get(i), values[i], mayGrow ? new double[SAMPLES] : clock);
    }
  }

  /** In the order of the model's gauges and then its variables. */
  public List<Indicator> all() {
    return List.copyOf(found);
  }

  /** Those that could each be an importance function: the graded ones, or failing that all. */
  public List<Indicator> candidates() {
    List<Indicator> graded = found.stream().filter(Indicator::graded).toList();
    return graded.isEmpty() ? all() : graded;
  }

  /** The sum of the candidates, each in units of its own spread. */
  public Expr combined() {
    return Expr.sum(candidates().stream().map(one -> one.number().times(one.scale())).toList());
  }

  private void consider(Expr number, double[] values, double[] clock) {
    double spread = deviation(values);
    double[] scores = standardised(values);
    if (!(spread > 0 && Double.isFinite(spread))
        || Math.abs(correlation(scores, clock)) > DRIFT
        || kept.stream().anyMatch(other -> Math.abs(correlation(scores, other)) > SAME)) {
      return;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    boolean below = Arrays.stream(scores).map(score -> score * score * score).sum() < -0.3 * SAMPLES;
    double extreme = sorted[below ? 0 : SAMPLES - 1];
    boolean graded =
        Arrays.stream(values).distinct().count() >= FEWEST_VALUES
            && Arrays.stream(values).filter(value -> value == extreme).count() < SAMPLES / 50;
    kept.add(scores);
    found.add(new Indicator(number, (below ? -1 : 1) / spread, graded));
  }

  private static double deviation(double[] values) {
    return Math.sqrt(StatUtils.populationVariance(values));
  }

  private static double[] standardised(double[] values) {
    double mean = StatUtils.mean(values);
    double spread = deviation(values);
    return Arrays.stream(values).map(value -> spread > 0 ? (value - mean) / spread : 0).toArray();
  }

  private static double correlation(double[] scores, double[] others) {
    return IntStream.range(0, SAMPLES).mapToDouble(i -> scores[i] * others[i]).sum() / SAMPLES;
  }
}
