package dev.seldom.splitting.internal;

import dev.seldom.model.Expr;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** An importance function, and what independent climbs found out about it. */
record Survey(Expr importance, List<Climb> climbs) {
  /** Splitting ends at the level below which this share of the hits occur. */
  private static final double HITS_BELOW_TOP = Double.parseDouble(System.getProperty("top", "0.2"));

  /** Whether every climb got to the target. */
  boolean arrives() {
    return climbs.stream().allMatch(climb -> climb.yield() > 0 && !climb.stalled());
  }

  double hitRate() {
    return mean(Climb::hitRate);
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

  /** The thresholds of the best climb, as far as splitting pays. */
  double[] thresholds() {
    return best().below(HITS_BELOW_TOP).stream().mapToDouble(Stage::threshold).toArray();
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
    return Math.min(1, mean(climb -> climb.excursionsPerRun() * climb.yield()));
  }

  double mean(ToDoubleFunction<Climb> figure) {
    return climbs.stream().mapToDouble(figure).average().orElseThrow();
  }
}
