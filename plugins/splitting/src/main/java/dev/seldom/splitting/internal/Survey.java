package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** An importance function, and what independent climbs found out about it. */
record Survey(Expr importance, List<Climb> climbs) {
  /** Whether every climb got to the target. */
  boolean arrives() {
    return climbs.stream().allMatch(climb -> climb.hitChance() > 0 && !climb.stalled());
  }

  /** The geometric mean of the climbs' estimates, which one lucky climb does not sway. */
  double hitRate() {
    return Math.exp(mean(climb -> Math.log(climb.hitRate())));
  }

  /** A function that finds more of the target wins; failing that, one that is clearly faster. */
  boolean isBetterThan(Survey other) {
    double found = hitRate() / other.hitRate();
    if (found > 1.0 / 3 && found < 3) {
      return ancestors() / events() > 2 * other.ancestors() / other.events();
    }
    return Double.isNaN(found) ? best().hitRate() > other.best().hitRate() : found > 1;
  }

  /** The mean rise in depth for a unit of importance, if it has two levels to tell by. */
  OptionalDouble slope() {
    SimpleRegression line = new SimpleRegression();
    for (Climb climb : climbs) {
      climb.useful().forEach(stage -> line.addData(stage.threshold(), -Math.log(stage.reach)));
    }
    return DoubleStream.of(line.getSlope()).filter(x -> x > 0 && Double.isFinite(x)).findFirst();
  }

  /** The function, scaled and shifted to be about the depth. */
  Optional<Expr> asLogOdds() {
    double base = best().foothills().base();
    return slope().stream()
        .mapToObj(slope -> importance.times(slope).plus(-slope * base))
        .findFirst();
  }

  /** The mean of two functions, each as a log of odds. */
  Optional<Expr> blendWith(Survey other) {
    List<Expr> both = Stream.of(this, other).flatMap(one -> one.asLogOdds().stream()).toList();
    WeightedSum sum = new WeightedSum();
    both.forEach(odds -> sum.add(0.5, odds));
    return both.size() == 2 ? Optional.of(sum.expression()) : Optional.empty();
  }

  long events() {
    return climbs.stream().mapToLong(Climb::events).sum();
  }

  double ancestors() {
    return climbs.stream().mapToDouble(Climb::ancestors).sum();
  }

  /** The climb with the highest estimate, since pilots err on the low side. */
  Climb best() {
    return climbs.stream().max(Comparator.comparingDouble(Climb::hitRate)).orElseThrow();
  }

  /**
   * The thresholds as far up as splitting pays, from the climb that puts this highest: a level too
   * many costs little, and a level too few a whole factor.
   */
  double[] thresholds() {
    return climbs.stream()
        .map(climb -> climb.useful().stream().mapToDouble(Stage::threshold).toArray())
        .max(Comparator.comparingDouble(all -> Arrays.stream(all).max().orElse(-Double.MAX_VALUE)))
        .orElseThrow();
  }

  /** Minus the log of the chance of reaching an importance, relative to the base. */
  double depthAt(double importance) {
    List<Climb> informed = climbs.stream().filter(climb -> climb.covers(importance)).toList();
    return informed.isEmpty()
        ? best().depthAt(importance)
        : informed.stream().mapToDouble(climb -> climb.depthAt(importance)).average().orElseThrow();
  }

  /** Roughly the chance that a transient run reaches an importance. */
  double chanceOf(double importance) {
    double first = mean(climb -> climb.foothills().depth());
    return Math.min(1, mean(Climb::excursionsPerRun) * Math.exp(first - depthAt(importance)));
  }

  /** Roughly the chance that a transient run hits the target. */
  double chanceOfHit() {
    return Math.min(1, mean(climb -> climb.excursionsPerRun() * climb.hitChance()));
  }

  double mean(ToDoubleFunction<Climb> figure) {
    return climbs.stream().mapToDouble(figure).average().orElseThrow();
  }
}
