package dev.seldom.internal.ways;

import dev.seldom.internal.gauges.StateGauge;
import dev.seldom.model.Expr;
import dev.seldom.model.Gauge;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;

/**
 * The gauges and variables that may tell how near a rare event is, where the question does not. A
 * plain run shows which vary without growing for ever, and on which side their long tails lie.
 */
public final class Indicators {
  /** A number that goes this closely with the time is a moment or a counter. */
  private static final double DRIFT = 0.9;

  /** Of two that go this closely together, one is enough: at all, and as a candidate. */
  private static final double SAME = 0.995;

  private static final double ALIKE = 0.8;

  /** Where a signal's value is asked about, a number has to go at least this well with it. */
  private static final double PREDICTS = 0.25;

  /** A number with fewer values than this is of use only beside another. */
  private static final int FEWEST_VALUES = 4;

  /** A number with a skewness below this has its tail on the low side, as a stock has. */
  private static final double LOW_TAIL = -0.3;

  /** A number that varies, with its sample. */
  public static final class Indicator {
    private final Expr number;
    private final double[] values;
    private final double sign;
    private final boolean age;

    private Indicator(Expr number, double[] values, boolean age) {
      this.number = number;
      this.values = values;
      this.age = age;
      sign = new Skewness().evaluate(values) < LOW_TAIL ? -1 : 1;
    }

    /** A gauge or a variable. */
    public Expr number() {
      return number;
    }

    /** The number, turned so that its tail lies above. */
    private Expr rising() {
      return sign < 0 ? number.times(-1) : number;
    }

    /** Whether it has many values, and a tail that plain runs seldom get far into. */
    private boolean isGraded() {
      double extreme = Arrays.stream(values).map(value -> sign * value).max().orElseThrow();
      return Arrays.stream(values).distinct().count() >= FEWEST_VALUES
          && Arrays.stream(values).filter(value -> sign * value == extreme).count()
              < values.length / 50;
    }

    private double correlationWith(double[] others) {
      return Math.abs(GaugeSample.correlation(values, others));
    }
  }

  private final List<Indicator> all = new ArrayList<>();
  private final List<Indicator> candidates;
  private final boolean predicts;

  Indicators(Task task, Work work) {
    GaugeSample sample = new GaugeSample(task, work);
    List<Gauge> gauges = task.model().gauges();
    boolean moment = false;
    for (int i = 0; i < sample.values.length; i++) {
      double[] values = sample.values[i];
      StateGauge.Form form =
          i < gauges.size() && gauges.get(i) instanceof StateGauge own
              ? own.form()
              : StateGauge.Form.VALUE;
      boolean drifts = drifts(values, sample.times);
      // The forms of one real number follow each other.
      moment = form == StateGauge.Form.VALUE ? drifts : moment;
      // In a run that ends, a count may well be what ends it.
      boolean counts =
          sample.ends && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
      if (form == StateGauge.Form.VALUE ? !drifts || counts : moment && !drifts) {
        add(new Indicator(sample.numbers.get(i), values, form == StateGauge.Form.TIME_SINCE));
      }
    }
    List<Indicator> graded = all.stream().filter(Indicator::isGraded).toList();
    List<Indicator> predictors = predictors(graded, sample.carried);
    List<Indicator> levels = unlike(graded.stream().filter(one -> !one.age).toList());
    predicts = !predictors.isEmpty();
    candidates = predicts ? predictors : levels.isEmpty() ? unlike(all) : levels;
  }

  /** In the order of the model's gauges and then its variables. */
  public List<Indicator> all() {
    return List.copyOf(all);
  }

  /**
   * Functions of which one should grow on each way to the target. A long delay begins as a backlog
   * and ends as an age, so what goes with a signal's value is taken together.
   */
  public List<Expr> guesses() {
    return predicts ? List.of(combined()) : candidates.stream().map(Indicator::rising).toList();
  }

  /** The sum of the candidates, each in units of its own spread. */
  public Expr combined() {
    return Expr.sum(
        candidates.stream()
            .map(one -> one.number.times(one.sign / GaugeSample.deviation(one.values)))
            .toList());
  }

  private void add(Indicator indicator) {
    double spread = GaugeSample.deviation(indicator.values);
    if (spread > 0
        && Double.isFinite(spread)
        && all.stream().noneMatch(other -> other.correlationWith(indicator.values) > SAME)) {
      all.add(indicator);
    }
  }

  /** A gauge reads 0 where there is nothing to read, so those moments are left out. */
  private static boolean drifts(double[] values, double[] times) {
    int[] present = IntStream.range(0, values.length).filter(i -> values[i] != 0).toArray();
    return Math.abs(
            GaugeSample.correlation(
                Arrays.stream(present).mapToDouble(i -> values[i]).toArray(),
                Arrays.stream(present).mapToDouble(i -> times[i]).toArray()))
        > DRIFT;
  }

  /** The best one, and the best of the other kind: of ages, or of all else. */
  private static List<Indicator> predictors(List<Indicator> graded, double[] carried) {
    boolean continuous = Arrays.stream(carried).distinct().count() >= FEWEST_VALUES;
    return Stream.of(true, false)
        .flatMap(
            age ->
                graded.stream()
                    .filter(
                        one ->
                            continuous && one.age == age && one.correlationWith(carried) > PREDICTS)
                    .max(Comparator.comparingDouble(one -> one.correlationWith(carried)))
                    .stream())
        .toList();
  }

  /**
   * Of those that are alike, the one with the most values: a queue's bytes, and not its packets.
   */
  private static List<Indicator> unlike(List<Indicator> indicators) {
    List<Indicator> kept = new ArrayList<>();
    for (Indicator one :
        indicators.stream()
            .sorted(Comparator.comparingLong(any -> -Arrays.stream(any.values).distinct().count()))
            .toList()) {
      if (kept.stream().noneMatch(other -> other.correlationWith(one.values) > ALIKE)) {
        kept.add(one);
      }
    }
    return indicators.stream().filter(kept::contains).toList();
  }
}
