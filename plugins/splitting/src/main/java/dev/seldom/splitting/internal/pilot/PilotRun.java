package dev.seldom.splitting.internal.pilot;

import java.util.List;
import java.util.stream.Stream;

/**
 * A finished pilot run: splitting with a fixed number of successes at each level (Amrein and
 * Künsch), from the typical values of an importance function up to the target.
 *
 * @param approach the plain simulation that led to the first level; it has no entries
 * @param plainRuns how many runs that took
 * @param stalled whether it gave up at a level that it could not leave upwards
 */
public record PilotRun(
    TypicalValues typical,
    PilotStage approach,
    long plainRuns,
    List<PilotStage> stages,
    boolean stalled) {
  /** Splitting pays up to the level below which this share of the hits occur. */
  private static final double HITS_BELOW_TOP = 0.4;

  /** The chance that an excursion to the first level hits the target. */
  public double hitChance() {
    return all().mapToDouble(PilotStage::hitChance).sum();
  }

  /** Hits per event of plain simulation, which all importance functions should agree on. */
  public double hitRate() {
    return hitChance() * approach.trials / Math.max(1, approach.events);
  }

  long events() {
    return all().mapToLong(stage -> stage.events).sum();
  }

  private Stream<PilotStage> all() {
    return Stream.concat(Stream.of(approach), stages.stream());
  }

  /** How many independent excursions its estimate rests on. */
  double ancestors() {
    double split = stages.isEmpty() ? 0 : stages.get(0).ancestors();
    return Math.max(split, approach.hits);
  }

  /** The stages worth splitting into. */
  public List<PilotStage> useful() {
    double limit = HITS_BELOW_TOP * hitChance();
    double sum = approach.hitChance();
    int count = 0;
    while (count < stages.size() && (sum < limit || limit == 0)) {
      sum += stages.get(count++).hitChance();
    }
    return stages.subList(0, count);
  }

  /** Whether it went as high as this importance. */
  boolean covers(double importance) {
    return !stages.isEmpty() && stages.get(stages.size() - 1).threshold() >= importance;
  }

  /** Minus the log of the chance of reaching an importance, relative to the base. */
  double depthAt(double importance) {
    double[] importances = new double[stages.size() + 1];
    double[] depths = new double[importances.length];
    importances[0] = typical.base();
    for (int i = 0; i < stages.size(); i++) {
      importances[i + 1] = stages.get(i).threshold();
      depths[i + 1] = typical.depth() - Math.log(stages.get(i).reach);
    }
    return DepthProfile.interpolate(importances, depths, importance);
  }

  /** The mean number of excursions to the first level in a run. */
  public double excursionsPerRun() {
    return (double) approach.trials / plainRuns;
  }
}
