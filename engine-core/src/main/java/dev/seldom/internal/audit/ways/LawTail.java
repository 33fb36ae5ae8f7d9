package dev.seldom.internal.audit.ways;

import dev.seldom.model.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/**
 * The unusually long times of a law, in strata that are each a hundred times rarer than the one
 * before. An exponential tail gives strata of equal width. A law has a long tail from where the
 * widths jump, as they do at a rare slow phase or all along a power law.
 */
public final class LawTail {
  private static final double LOG_RARITY = Math.log(100);

  /** The last stratum begins at a chance of 1e-24. */
  private static final int DEEPEST = 12;

  /** Pareto's law has such jumps up to a shape of 3.7, and the lognormal from a sigma of 1.1. */
  private static final double JUMP = 3.5;

  /** Strata that grow by less than this are those of an exponential phase. */
  private static final double EVEN = 1.1;

  /** Beyond this many strata of a slow phase, a longer time is just a rarer one. */
  private static final int STRATA_OF_A_PHASE = 4;

  /**
   * The times from {@code from} up to {@code to}.
   *
   * @param survival the chance of a time of {@code from} or more
   */
  public record Stratum(double from, double to, double survival, RareStep step) {}

  private final double mean;
  private final List<Stratum> strata = new ArrayList<>();
  private boolean slowPhase;

  public LawTail(Distribution law) {
    double own = law.mean();
    boolean smooth = law.hasDensity() && law.exponentialRate().isEmpty();
    mean = Double.isFinite(own) || !smooth ? own : quantile(law, Math.log(2));
    if (smooth) {
      stratify(law);
    }
  }

  /** The law's mean, or its median if it has none. */
  public double mean() {
    return mean;
  }

  /** The strata from the shortest times on; none unless the tail is long. */
  public List<Stratum> strata() {
    return strata;
  }

  /** The time from which a draw is unusually long; infinite if none is. */
  public double start() {
    return strata.isEmpty() ? Double.POSITIVE_INFINITY : strata.get(0).from();
  }

  /** Whether the long times are a phase of their own, rather than a heavy tail. */
  public boolean isSlowPhase() {
    return slowPhase;
  }

  /** The stratum of a time that is unusually long. */
  public Stratum stratumOf(double time) {
    return strata.stream().filter(stratum -> time < stratum.to()).findFirst().orElseThrow();
  }

  private void stratify(Distribution law) {
    double[] edges = new double[DEEPEST + 4];
    double[] widths = new double[edges.length - 1];
    for (int i = 1; i < edges.length; i++) {
      edges[i] = quantile(law, i * LOG_RARITY);
      widths[i - 1] = edges[i] - edges[i - 1];
    }
    int first = 1;
    // A slow phase that begins late in one stratum shows its whole width only in the next.
    while (first <= DEEPEST
        && !(widths[first] > JUMP * widths[first - 1] && widths[first] > mean)) {
      first++;
    }
    if (first > DEEPEST) {
      return;
    }
    slowPhase = widths[first + 2] < EVEN * widths[first + 1];
    int last = slowPhase ? Math.min(DEEPEST, first + STRATA_OF_A_PHASE - 1) : DEEPEST;
    for (int i = first; i <= last; i++) {
      double survival = Math.exp(law.logSurvival(edges[i]));
      String name = String.format(Locale.ROOT, "a time over %.3g from %s", edges[i], law);
      double to = i == last ? Double.POSITIVE_INFINITY : edges[i + 1];
      strata.add(new Stratum(edges[i], to, survival, new RareStep(name, survival)));
    }
  }

  /** The time that is outlasted with the chance exp(-rarity). */
  private static double quantile(Distribution law, double rarity) {
    double reach = 690;
    if (law.logSurvival(Math.exp(reach)) > -rarity) {
      return Math.exp(reach);
    }
    // Only the sign is used, since a bounded law's log survival is infinite beyond its end.
    return Math.exp(
        new BisectionSolver(1e-6)
            .solve(100, x -> law.logSurvival(Math.exp(x)) > -rarity ? 1 : -1, -reach, reach));
  }
}
