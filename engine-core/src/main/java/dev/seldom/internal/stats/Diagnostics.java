package dev.seldom.internal.stats;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** The checks on a sample. Each gives the cause of its failure and what to try, or nothing. */
final class Diagnostics {
  /** Parts of a sample are compared at this level, whatever the user asked for. */
  private static final double LEVEL = 0.95;

  /** In 95% intervals; about four standard errors. */
  private static final double TOO_FAR = 2;

  /** A part of a sample needs this many sightings before its interval means anything. */
  private static final int FEWEST_SIGHTINGS = 12;

  private static final double HEAVIEST_TAIL = 0.75;
  private static final double LARGEST_SHARE = 0.2;

  /** The correlation between the parts of a run from which it has kept to one pace. */
  private static final double PERSISTENT = 0.9;

  private Diagnostics() {}

  /** Whether a few observations carry the sum. A tail too light to move the answer is harmless. */
  static Optional<String> heavyTail(Scores scores, double precision) {
    String remedy =
        "so the answer may be far off. Allow more time, or try another method or measure";
    if (scores.largestShare() > LARGEST_SHARE) {
      return say(
          "One observation makes up %.0f%% of the total, %s.", 100 * scores.largestShare(), remedy);
    }
    if (scores.tailIndex() > HEAVIEST_TAIL && scores.tailShare() > precision / 2) {
      return say(
          "The weights have a heavy tail (Pareto index %.2f): larger ones are still to come, %s.",
          scores.tailIndex(), remedy);
    }
    return Optional.empty();
  }

  /** Whether the interval that the first quarter of the sample gave has turned out to be wrong. */
  static Optional<String> drift(Sample sample) {
    List<Totals> groups = sample.all.groups();
    int quarter = groups.size() / 4;
    return ratioIfApart(groups.subList(0, quarter), groups.subList(quarter, groups.size()))
        .flatMap(
            ratio ->
                say(
                    "The estimate drifts as the sample grows: later batches give %.3g times what"
                        + " the first did. Allow more time, or try another method.",
                    ratio));
  }

  /** Whether the early stretches of the batches differ from the later ones. */
  static Optional<String> shortWarmUp(Sample sample) {
    return ratioIfApart(sample.early.groups(), sample.late.groups())
        .flatMap(
            ratio ->
                say(
                    "The warm-up was too short: the later part of a run gives %.3g times what its"
                        + " start does. Start the model nearer to its usual state, or set a longer"
                        + " warm-up if the method has that option.",
                    ratio));
  }

  /**
   * Whether runs keep to different paces for good, as in different closed classes of states. They
   * last equally many events, so the ratio of sums then gives the slow ones too much weight.
   */
  static Optional<String> separateFates(Sample sample, double precision) {
    List<Totals> runs = sample.all.groups();
    Totals total = runs.stream().reduce(Totals.NONE, Totals::plus);
    // The last group may hold fewer batches than the others.
    int count = runs.size() - 1;
    double[] early = exposureShares(sample.early.groups().subList(0, count), total);
    double[] late = exposureShares(sample.late.groups().subList(0, count), total);
    if (!(new PearsonsCorrelation().correlation(early, late) > PERSISTENT)) {
      return Optional.empty();
    }
    ScaledDouble pooled = total.reward().over(total.exposure());
    double evenlyWeighted =
        runs.stream()
                .filter(Totals::sawEvent)
                .mapToDouble(run -> run.reward().over(run.exposure()).over(pooled).toDouble())
                .sum()
            / runs.size();
    // Pooling batches into groups hides the difference in proportion to their size.
    double bias = Math.abs(evenlyWeighted - 1) * (double) sample.batches() / runs.size();
    if (bias <= precision / 4) {
      return Optional.empty();
    }
    return Optional.of(
        "The runs settle in different modes and stay there, so the long run depends on chance."
            + " Try a numeric method, or ask about each mode on its own.");
  }

  private static double[] exposureShares(List<Totals> parts, Totals total) {
    return parts.stream()
        .mapToDouble(part -> part.exposure().over(total.exposure()).toDouble())
        .toArray();
  }

  /** Whether independent learnings differ by too much for the interval to absorb. */
  static Optional<String> disagreement(double dissent, double precision) {
    if (dissent <= precision / 2) {
      return Optional.empty();
    }
    return say(
        "Independently learned measures disagree by %.2g%%, so at least one misses a way to the"
            + " target. Learn from more paths, or try another method.",
        100 * Math.min(dissent, 0.99));
  }

  /** The largest gap between two learnings that chance does not explain, over the larger value. */
  static double dissent(Sample sample) {
    double dissent = 0;
    for (Series one : sample.learnings) {
      for (Series other : sample.learnings.subList(0, sample.learnings.indexOf(one))) {
        dissent = Math.max(dissent, gap(one, other));
      }
    }
    return dissent;
  }

  private static double gap(Series one, Series other) {
    long fewer = Math.min(one.sightings(), other.sightings());
    long more = Math.max(one.sightings(), other.sightings());
    if (fewer == 0 && more >= FEWEST_SIGHTINGS) {
      return 1;
    }
    return ratioIfApart(one.groups(), other.groups())
        .map(ratio -> 1 - Math.min(ratio, 1 / ratio))
        .orElse(0.0);
  }

  /** The second part's estimate over the first's, if chance does not explain their difference. */
  private static Optional<Double> ratioIfApart(List<Totals> first, List<Totals> second) {
    if (Math.min(sightings(first), sightings(second)) < FEWEST_SIGHTINGS) {
      return Optional.empty();
    }
    return estimate(first)
        .flatMap(
            one -> estimate(second).filter(two -> one.distanceTo(two) > TOO_FAR).map(one::ratioOf));
  }

  private static Optional<Estimate> estimate(List<Totals> part) {
    double rounding = 1e-9;
    return Fieller.estimate(part, LEVEL).map(found -> found.widened(rounding, rounding));
  }

  private static long sightings(List<Totals> part) {
    return part.stream().filter(Totals::sawEvent).count();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
  private static Optional<String> say(String format, Object... values) {
    return Optional.of(String.format(Locale.ROOT, format, values));
  }
}
