package dev.seldom.internal.stats;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The batches merged so far, in bounded memory. They must be added in order of index. */
public final class Sample {
  /** How many of the largest observations make up the tail. */
  private static final int TAIL = 100;

  final Series all = new Series();
  final Series early = new Series();
  final Series late = new Series();
  final List<Series> learnings;
  final Scores rewards = new Scores(TAIL);
  final Scores exposures = new Scores(TAIL);
  private long observations;

  /** An empty sample, whose batches take this many learnings in turn. */
  public Sample(int learnings) {
    this.learnings = Stream.generate(Series::new).limit(learnings).toList();
  }

  public void add(BatchTally batch) {
    Totals totals = batch.totals();
    learnings.get((int) (batches() % learnings.size())).add(totals);
    all.add(totals);
    early.add(batch.early());
    late.add(totals.minus(batch.early()));
    rewards.addAll(batch.rewards);
    exposures.addAll(batch.exposures);
    observations += batch.observations();
  }

  public long batches() {
    return all.batches();
  }

  /** How many batches saw the event. */
  public long sightings() {
    return all.sightings();
  }

  public boolean hasExposure() {
    return exposures.hits() > 0;
  }

  public long observations() {
    return observations;
  }

  /** The effective sample size of the side of the ratio that has the smaller one. */
  public double effectiveSize() {
    return Math.min(rewards.effectiveSize(), exposures.effectiveSize());
  }

  /** log E[Y^2] / log E[Y] for the reward Y of one observation. */
  public double logarithmicRatio() {
    double logCount = Math.log((double) observations);
    return (rewards.squares().log() - logCount) / (rewards.sum().log() - logCount);
  }

  /** The estimate from the first share of the batches, without the allowance for unseen paths. */
  public Optional<Estimate> estimateAfter(double share, double confidence) {
    List<Totals> groups = all.groups();
    return Fieller.estimate(groups.subList(0, (int) (share * groups.size())), confidence);
  }

  /** Writes all that it holds, exactly. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(observations);
    rewards.write(out);
    exposures.write(out);
    for (Series series : everySeries()) {
      series.write(out);
    }
  }

  /** Fills this sample, which must be empty, with what one with as many learnings wrote. */
  public void read(DataInput in) throws IOException {
    observations = in.readLong();
    rewards.read(in);
    exposures.read(in);
    for (Series series : everySeries()) {
      series.read(in);
    }
  }

  private List<Series> everySeries() {
    return Stream.concat(Stream.of(all, early, late), learnings.stream()).toList();
  }
}
