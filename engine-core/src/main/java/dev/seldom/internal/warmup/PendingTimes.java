package dev.seldom.internal.warmup;

import dev.seldom.internal.kernel.Machine;
import dev.seldom.internal.kernel.TimeVisitor;
import dev.seldom.model.Distribution;
import dev.seldom.sim.Trajectory;
import java.util.IdentityHashMap;

/**
 * Counts the times of each law that run side by side, as at a station with many servers. In the
 * steady state some of them are older than a young run. Autocorrelations hardly show their lack,
 * but a far tail does: with 130 of 200 servers busy, a fifth of a customer is a tenth of the loss.
 */
final class PendingTimes implements TimeVisitor {
  /** How many pending times the steady state may have that are older than the warm-up. */
  private static final double MISSING = 0.01;

  private static final double FEWEST_AT_ONCE = 2;

  /** A behavior may make a new law for every draw. */
  private static final int MOST_LAWS = 256;

  /** The grid on which a tail is summed: each point is this many times the one before. */
  private static final double GRID = 1.1;

  private static final int POINTS = 300;

  private static final class Sums {
    double times;
    double speeds;
  }

  private final IdentityHashMap<Distribution, Sums> byLaw = new IdentityHashMap<>();
  private int looks;

  void note(Trajectory run) {
    looks++;
    if (run instanceof Machine machine) {
      machine.visitTimes(this);
    }
  }

  @Override
  public void visit(Distribution law, double age, double speed) {
    if (speed > 0 && (byLaw.size() < MOST_LAWS || byLaw.containsKey(law))) {
      Sums sums = byLaw.computeIfAbsent(law, any -> new Sums());
      sums.times++;
      sums.speeds += speed;
    }
  }

  /** The time after which hardly any is missing, for the laws whose mean is below this time. */
  double timeToFill(double longestMean) {
    return byLaw.entrySet().stream()
        .filter(entry -> entry.getValue().times >= FEWEST_AT_ONCE * looks)
        .mapToDouble(
            entry -> {
              Sums sums = entry.getValue();
              double speed = sums.speeds / sums.times;
              boolean brief = entry.getKey().mean() / speed < longestMean;
              return brief
                  ? ageExceededBy(entry.getKey(), MISSING * looks / sums.times) / speed
                  : 0;
            })
        .max()
        .orElse(0);
  }

  /** The age that this share of the pending times are beyond: a quantile of the equilibrium law. */
  private static double ageExceededBy(Distribution law, double share) {
    double beyond = 0;
    for (int point = POINTS; point > 0; point--) {
      double age = law.mean() * Math.pow(GRID, point);
      beyond += Math.exp(law.logSurvival(age)) * age * Math.log(GRID);
      if (beyond > share * law.mean()) {
        return age;
      }
    }
    return law.mean();
  }
}
