package dev.seldom.splitting.internal.pilot;

import dev.seldom.model.Expr;
import dev.seldom.spi.Pilot;
import dev.seldom.splitting.internal.trial.RunScheme;
import dev.seldom.toolkit.internal.target.WeightedSum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * An importance function, and what independent pilot runs found out about it.
 *
 * @param features what the runs recorded of each state in which they entered a level
 */
public record Calibration(Expr importance, StateFeatures features, List<PilotRun> runs) {
  /** How many pilot runs it rests on: the fewest that can disagree. */
  public static final int RUNS = 2;

  /** Makes the pilot runs, in parallel. */
  public static Calibration measure(Expr importance, PilotRunner.Setup setup, Pilot pilot) {
    pilot.phase("measuring levels");
    RunScheme tracking = setup.scheme().tracking(importance);
    List<PilotRun> runs =
        pilot.parallel(RUNS, (job, work) -> new PilotRunner(setup, tracking, work).run());
    return new Calibration(importance, setup.features(), runs);
  }

  /** Whether every run got to the target. */
  public boolean arrives() {
    return runs.stream().allMatch(run -> run.hitChance() > 0 && !run.stalled());
  }

  /** The geometric mean of the runs' estimates, which one lucky run does not sway. */
  public double hitRate() {
    return Math.exp(mean(run -> Math.log(run.hitRate())));
  }

  /** A function that finds more of the target wins; failing that, one that is clearly faster. */
  public boolean isBetterThan(Calibration other) {
    double found = hitRate() / other.hitRate();
    if (found > 1.0 / 3 && found < 3) {
      return ancestors() / events() > 2 * other.ancestors() / other.events();
    }
    return Double.isNaN(found) ? best().hitRate() > other.best().hitRate() : found > 1;
  }

  /** The mean rise in depth for a unit of importance, if it has two levels to tell by. */
  public OptionalDouble slope() {
    SimpleRegression line = new SimpleRegression();
    for (PilotRun run : runs) {
      run.useful().forEach(stage -> line.addData(stage.threshold(), -Math.log(stage.reach)));
    }
    return DoubleStream.of(line.getSlope()).filter(x -> x > 0 && Double.isFinite(x)).findFirst();
  }

  /** The function, scaled and shifted to be about the depth. */
  public Optional<Expr> asLogOdds() {
    double base = best().typical().base();
    return slope().stream()
        .mapToObj(slope -> importance.times(slope).plus(-slope * base))
        .findFirst();
  }

  /** The mean of two functions, each as a log of odds. */
  public Optional<Expr> blendWith(Calibration other) {
    List<Expr> both = Stream.of(this, other).flatMap(one -> one.asLogOdds().stream()).toList();
    WeightedSum sum = new WeightedSum();
    both.forEach(odds -> sum.add(0.5, odds));
    return both.size() == 2 ? Optional.of(sum.expression()) : Optional.empty();
  }

  public long events() {
    return runs.stream().mapToLong(PilotRun::events).sum();
  }

  public double ancestors() {
    return runs.stream().mapToDouble(PilotRun::ancestors).sum();
  }

  /** The run with the highest estimate, since pilots err on the low side. */
  public PilotRun best() {
    return runs.stream().max(Comparator.comparingDouble(PilotRun::hitRate)).orElseThrow();
  }

  /**
   * The thresholds as far up as splitting pays, from the run that puts this highest: a level too
   * many costs little, and a level too few a whole factor.
   */
  public double[] thresholds() {
    return runs.stream()
        .map(run -> run.useful().stream().mapToDouble(PilotStage::threshold).toArray())
        .max(Comparator.comparingDouble(all -> Arrays.stream(all).max().orElse(-Double.MAX_VALUE)))
        .orElseThrow();
  }

  /** Minus the log of the chance of reaching an importance, relative to the base. */
  double depthAt(double importance) {
    List<PilotRun> informed = runs.stream().filter(run -> run.covers(importance)).toList();
    return informed.isEmpty()
        ? best().depthAt(importance)
        : informed.stream().mapToDouble(run -> run.depthAt(importance)).average().orElseThrow();
  }

  /** Roughly the chance that a transient run reaches an importance. */
  public double chanceOf(double importance) {
    double first = mean(run -> run.typical().depth());
    return Math.min(1, mean(PilotRun::excursionsPerRun) * Math.exp(first - depthAt(importance)));
  }

  /** Roughly the chance that a transient run hits the target. */
  public double chanceOfHit() {
    return Math.min(1, mean(run -> run.excursionsPerRun() * run.hitChance()));
  }

  public double mean(ToDoubleFunction<PilotRun> figure) {
    return runs.stream().mapToDouble(figure).average().orElseThrow();
  }
}
