package dev.seldom.internal.engine;

import dev.seldom.internal.builtin.MonteCarlo;
import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Run;
import dev.seldom.run.Interval;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a quantile by asking how often the value exceeds one limit after another. A limit is below
 * the quantile once the interval for that share lies above the one wanted, and the reverse, so the
 * interval assumes nothing about the law. The limits to try come from {@link TailCurve}.
 */
final class QuantileSearch {
  private static final int MOST_PROBES = 40;

  /** After this many probes without an upper limit, the curve is no longer trusted to find one. */
  private static final int PATIENCE = 6;

  /** Of the precision: how far from the expected quantile a limit is tried. */
  private static final double OFFSET = 0.8;

  private static final double ROUGHEST = 0.3;

  /** A limit that nothing exceeds is given this long, if a plain run should have shown the rest. */
  private static final Duration BRIEF = Duration.ofMillis(1500);

  /** If a share that was never seen were the one wanted, it would have had this many events. */
  private static final double UNSEEN_EVENTS = 10_000;

  /** Answers how often the value exceeds a limit. */
  interface Prober {
    Answer exceeds(double limit, Settings settings);
  }

  private final double tail;
  private final Settings settings;
  private final double precision;
  private final TailCurve curve;
  private final Prober prober;
  private final long began = System.nanoTime();
  private final List<Answer> probes = new ArrayList<>();
  private double lower;
  private double upper = Double.POSITIVE_INFINITY;

  /** How many probes in a row have told nothing, and how many have not halved the interval. */
  private int undecided;

  private int slow;

  QuantileSearch(double fraction, double[] plainSample, Settings settings, Prober prober) {
    tail = 1 - fraction;
    this.settings = settings;
    this.prober = prober;
    precision = Run.precision(settings);
    curve = new TailCurve(plainSample, tail);
  }

  Answer answer() {
    boolean goesOn = true;
    while (goesOn && !isPrecise() && probes.size() < MOST_PROBES) {
      goesOn = probe(nextLimit());
    }
    Answer last = probes.get(probes.size() - 1);
    Status status =
        isPrecise()
            ? Status.CONVERGED
            : last.status() == Status.UNRELIABLE ? Status.UNRELIABLE : Status.INCOMPLETE;
    List<String> warnings = new ArrayList<>(isPrecise() ? List.of() : last.warnings());
    if (!isPrecise() && warnings.isEmpty()) {
      warnings.add(
          "The share of customers beyond the limits tried was too near the one asked for to tell.");
    }
    Outcome.Limits limits = new Outcome.Limits(estimate(), lower, upper, Interval.CONFIDENCE);
    return Answer.from(probes, status, limits, warnings, settings);
  }

  private boolean isPrecise() {
    return upper - lower <= 2 * precision * estimate();
  }

  private double estimate() {
    return Math.max(lower, Math.min(upper, curve.quantile()));
  }

  private double nextLimit() {
    double expected = estimate();
    if (expected == 0) {
      return probes.isEmpty() ? 0 : Math.min(upper / 2, curve.scale());
    }
    double below = expected * (1 - OFFSET * precision);

    if (slow >= 2 && undecided == 0) {
      return Double.isInfinite(upper) ? 2 * expected : (lower + upper) / 2;
    }
    // Once one side is near, the other may take what is left of the width.
    double width = 2 * precision * expected * 0.95;
    if (expected - lower < 0.7 * width) {
      return Math.max(lower + width, expected);
    }
    return upper - expected < 0.7 * width ? Math.min(upper - width, expected) : below;
  }

  /** False if the search cannot go on. */
  private boolean probe(double limit) {
    Duration left = settings.maxTime().minusNanos(System.nanoTime() - began);
    boolean beyond = curve.isBeyondPlainSample(limit);
    Duration time = beyond && BRIEF.compareTo(left) < 0 ? BRIEF : left;
    double wanted = Math.min(ROUGHEST, curve.steepness() * OFFSET * precision / 2);
    Settings own =
        settings
            .withPrecision(Math.scalb(wanted, -(undecided / 2)))
            .withMaxTime(time.toMillis() > 0 ? time : Duration.ofMillis(1));
    Answer probe = prober.exceeds(limit, own);
    probes.add(probe);
    if (beyond && Double.isNaN(probe.estimate()) && own.checkpoint().isEmpty()) {
      // No pilot has found a way there, which says nothing until a sample has looked too.
      probe = prober.exceeds(limit, own.withoutOptions().withMethod(MonteCarlo.NAME));
      probes.add(probe);
    }
    boolean unseen =
        beyond && probe.estimate() == 0 && tail * (double) probe.events() >= UNSEEN_EVENTS;
    if (probe.status() != Status.CONVERGED && !unseen) {
      return false;
    }
    double width = upper - lower;
    boolean above = unseen || probe.upper() <= tail;
    boolean below = !above && probe.lower() > tail;
    upper = above ? Math.min(upper, limit) : upper;
    lower = below ? Math.max(lower, limit) : lower;
    undecided = above || below ? 0 : undecided + 1;
    boolean narrowed =
        upper - lower < 0.6 * width || (Double.isInfinite(upper) && probes.size() < PATIENCE);
    slow = narrowed || undecided > 0 ? 0 : slow + 1;
    curve.add(limit, probe.estimate());
    return !settings.isCancelled();
  }
}
