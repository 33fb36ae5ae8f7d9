package dev.seldom.internal.ways;

import dev.seldom.model.Distribution;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How a law's tail falls. The rarity of a time is minus the log of the chance of outlasting it, so
 * an exponential tail takes the same time for each unit of rarity. A tail is long where that time
 * jumps, as it does at a rare slow phase and all along a power law.
 */
public final class LawTail {
  /** The tail is looked at in strata, each a hundred times rarer than the one before. */
  private static final double STRATUM = Math.log(100);

  /** The last stratum begins at a chance of 1e-24. */
  private static final int DEEPEST = 12;

  /** Pareto's law has such jumps up to a shape of 3.7, and the lognormal from a sigma of 1.1. */
  private static final double JUMP = 3.5;

  /** Strata that grow by less than this are those of an exponential phase. */
  private static final double EVEN = 1.1;

  /** One long time can rival many short ones if this many means are rarer than this by little. */
  private static final double MANY_MEANS = 50;

  private static final double WITHIN_REACH = 30;

  private final Distribution law;
  private final String text;
  private final double mean;
  private final Map<Double, Double> quantiles = new ConcurrentHashMap<>();
  private final boolean heavy;
  private double longFrom = Double.POSITIVE_INFINITY;
  private boolean slowPhase;

  LawTail(Distribution law, String text) {
    this.law = law;
    this.text = text;
    double own = law.mean();
    boolean smooth = law.hasDensity() && law.exponentialRate().isEmpty();
    mean = Double.isFinite(own) || !smooth ? own : timeOfRarity(Math.log(2));
    // A slow phase as rare as the last stratum would show in a far time's rarity.
    boolean plainlyShort = !smooth || -law.logSurvival(1000 * mean) > 1000;
    if (!plainlyShort) {
      findJump();
    }
    heavy =
        Double.isFinite(longFrom)
            || (!plainlyShort
                && -law.logSurvival(MANY_MEANS * mean) < WITHIN_REACH
                && width(5) > 2 * width(1));
  }

  /** What the law's {@code toString} gives, by which a plan knows it. */
  public String text() {
    return text;
  }

  /** The law's mean, or its median if it has none. */
  public double mean() {
    return mean;
  }

  /** Whether a time's age tells something of how long it will go on. */
  public boolean ages() {
    return law.exponentialRate().isEmpty();
  }

  /** Whether a single time that goes on and on may be the likeliest way to a target. */
  public boolean isHeavy() {
    return heavy;
  }

  /** The time from which a draw is unusually long; infinite unless the tail has a jump. */
  public double longFrom() {
    return longFrom;
  }

  /** Such a draw as a step. */
  public Optional<RareStep> longTime() {
    return Double.isFinite(longFrom)
        ? Optional.of(
            new RareStep(
                String.format(Locale.ROOT, "a time over %.3g from %s", longFrom, text),
                Math.exp(law.logSurvival(longFrom))))
        : Optional.empty();
  }

  /** Whether the long times are a phase of their own, rather than a heavy tail. */
  public boolean isSlowPhase() {
    return slowPhase;
  }

  /** The time that is outlasted with the chance exp(-rarity), to six digits. */
  public double timeOfRarity(double rarity) {
    return quantiles.computeIfAbsent(rarity, this::bisect);
  }

  private double bisect(double rarity) {
    double low = -690;
    double high = 690;
    while (high - low > 1e-6) {
      double middle = (low + high) / 2;
      if (law.logSurvival(Math.exp(middle)) > -rarity) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(high);
  }

  private void findJump() {
    for (int first = 1; first <= DEEPEST; first++) {
      if (width(first) > JUMP * width(first - 1) && width(first) > mean) {
        longFrom = timeOfRarity(first * STRATUM);
        // A slow phase that begins late in one stratum shows its whole width only in the next.
        slowPhase = width(first + 2) < EVEN * width(first + 1);
        return;
      }
    }
  }

  private double width(int stratum) {
    double from = stratum == 0 ? 0 : timeOfRarity(stratum * STRATUM);
    return timeOfRarity((stratum + 1) * STRATUM) - from;
  }
}
