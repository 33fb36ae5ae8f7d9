package dev.seldom.crossentropy.internal.twist;

import dev.seldom.distributions.Tiltable;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.sim.Tilts;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A family of laws for one clock, indexed by a factor on its speed, and the sums from which
 * cross-entropy picks one. The first sum counts firings and the second holds the exposure to them.
 */
public abstract class Twist implements Serializable {
  public static final int FIRINGS = 0;
  public static final int EXPOSURE = 1;

  /** The range of the factor's logarithm. */
  static final double SLOWEST = -12;

  public static final double FASTEST = 30;

  /** Takes what a path adds to the sums. */
  public interface Recorder {
    void note(int place, double amount);
  }

  /** The family for a clock, or null if its law has no density and so must stay as it is. */
  public static @Nullable Twist of(Clock clock, boolean hazardsOnly) {
    Distribution law = clock.law().orElse(null);
    return law == null ? new RateScaling() : of(law, hazardsOnly);
  }

  /** The same for a law. */
  public static @Nullable LawTwist of(Distribution law, boolean hazardsOnly) {
    if (!law.hasDensity()) {
      return null;
    }
    if (hazardsOnly || law.exponentialRate().isPresent()) {
      return new HazardTwisting(law);
    }
    if (law instanceof Weibull weibull && weibull.shape() > 1) {
      return new ExponentialTilting(LogLinearLaw.following(law));
    }
    return law instanceof Tiltable tiltable
        ? new ExponentialTilting(tiltable)
        : new HazardTwisting(law);
  }

  /** How many sums it keeps. */
  public int width() {
    return 2;
  }

  /** How often the clock fires in the model, roughly, over all its running copies. */
  public abstract double rate(Tilts tilts, int clock);

  public abstract void apply(Tilts tilts, int clock, double factor);

  /**
   * Notes a wait in the sums that begin at {@code at}.
   *
   * @param reading the rate of an exponential clock, or else the copy's age when the wait began
   */
  public abstract void record(
      Recorder recorder, int at, double reading, double wait, boolean fired);

  /**
   * The slope of the recorded waits' log likelihood in the log of the factor, scaled to read as
   * firings seen minus firings expected. Cross-entropy is least where it is 0.
   */
  public double score(double[] sums, int at, double logFactor) {
    return sums[at + FIRINGS] - sums[at + EXPOSURE] * Math.exp(logFactor);
  }
}
