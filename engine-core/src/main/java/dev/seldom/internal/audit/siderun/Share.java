package dev.seldom.internal.audit.siderun;

import dev.seldom.internal.audit.ways.RareStep;
import dev.seldom.internal.stats.BatchTally;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.internal.stats.Judge;
import dev.seldom.internal.stats.Sample;
import dev.seldom.internal.stats.Verdict;
import dev.seldom.model.Expr;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What side runs have found of one alternative's part of the answer. For a mean time that is a rate
 * of hits.
 *
 * @param arm how far off the value may be: half a 95% interval if it is sound, else a rough bound
 * @param sound whether the sample passed the checks that any sampler's has to
 * @param byCause for each rare step, about the most that it adds to the answer or takes from it
 */
public record Share(
    Expr alternative,
    double value,
    double arm,
    double lower,
    boolean sound,
    long steps,
    Map<RareStep, Double> byCause) {

  private static final double CONFIDENCE = 0.95;

  /** Batches are pooled into this many groups, which grow less alike as they grow longer. */
  private static final int GROUPS = 64;

  /** With fewer groups that scored, even a lower limit means little. */
  private static final int FEWEST_SIGHTINGS = 16;

  /** An unsound estimate is taken to be at most this many times too low. */
  private static final double ROUGH = 10;

  /** Judges the batches of independent side runs, less the first quarter, which they learned in. */
  static Share of(Expr alternative, List<List<SideBatch>> runs, long steps, double precision) {
    Sample sample = new Sample(1);
    List<SideBatch> kept = new ArrayList<>();
    int groups = GROUPS / runs.size();
    for (int group = 0; group < groups; group++) {
      for (List<SideBatch> run : runs) {
        List<SideBatch> late = run.subList(run.size() / 4, run.size());
        List<SideBatch> own =
            late.subList(late.size() * group / groups, late.size() * (group + 1) / groups);
        BatchTally tally = new BatchTally();
        own.forEach(batch -> tally.observe(batch.all.reward, batch.all.exposure));
        sample.add(tally);
        kept.addAll(own);
      }
    }
    Verdict verdict = new Judge(precision, CONFIDENCE, false, false).judge(sample);
    if (verdict.estimate().isEmpty()) {
      return new Share(alternative, 0, 0, 0, false, steps, Map.of());
    }
    Estimate found = verdict.estimate().get();
    double value = found.value().toDouble();
    double size = Math.abs(value);
    boolean sound = verdict.ample() && verdict.failures().isEmpty();
    return new Share(
        alternative,
        value,
        size * (sound ? found.precision() : ROUGH),
        sample.sightings() >= FEWEST_SIGHTINGS ? found.lower() : Math.min(0, ROUGH * value),
        sound,
        steps,
        byCause(kept, size));
  }

  /** A step acts through the reward that follows it, or by adding exposure without any. */
  private static Map<RareStep, Double> byCause(List<SideBatch> batches, double size) {
    double exposure = batches.stream().mapToDouble(batch -> batch.all.exposure).sum();
    Map<RareStep, Double> sums = new LinkedHashMap<>();
    Map<RareStep, Double> largest = new LinkedHashMap<>();
    for (SideBatch batch : batches) {
      batch.byCause.forEach(
          (step, own) -> {
            double effect = Math.max(Math.abs(own.reward), size * own.exposure) / exposure;
            sums.merge(step, effect, Double::sum);
            largest.merge(step, effect, Math::max);
          });
    }
    sums.replaceAll((step, sum) -> sum + ROUGH * largest.getOrDefault(step, 0.0));
    return sums;
  }
}
