package dev.seldom.internal.run;

import dev.seldom.internal.stats.Judge;
import dev.seldom.internal.stats.Sample;
import dev.seldom.internal.stats.Verdict;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The merged batches of one plan, and the rule for when there are enough. Every decision follows
 * from the batches in order of index.
 */
final class Ledger {
  /** Between looks the sample grows by one part in this many. */
  private static final int LOOK_SPACING = 50;

  /** A failed diagnostic is final once the sample is this many times what the precision needs. */
  private static final int PATIENCE = 8;

  private final Sample sample;
  private final Judge judge;
  private final int learnings;
  private final double precision;
  private long events;
  private long effort;
  private long nextLook;
  private boolean closed;
  private @Nullable Verdict verdict;

  Ledger(Judge judge, int learnings, double precision) {
    this.sample = new Sample(learnings);
    this.judge = judge;
    this.learnings = learnings;
    this.precision = precision;
    this.nextLook = roundUp(2);
  }

  /** Adds the next batch, and gives the verdict if it is time to look. */
  Optional<Verdict> add(Summary.Done batch) {
    sample.add(batch.tally());
    verdict = null;
    events += batch.events();
    effort += batch.effort();
    return look();
  }

  private Optional<Verdict> look() {
    long batches = sample.batches();
    if (batches < nextLook) {
      return Optional.empty();
    }
    Verdict verdict = verdict();
    boolean failed = !verdict.failures().isEmpty();
    closed = failed ? need(verdict) * PATIENCE <= 1 : verdict.isSufficient();
    if (!closed) {
      // After a failure looks are rare, or a bad run would get many chances to slip through.
      long step = failed && need(verdict) <= 1 ? batches / 2 : batches / LOOK_SPACING;
      nextLook = roundUp(batches + Math.max(1, step));
    }
    return Optional.of(verdict);
  }

  /** Whether sampling is over, for better or worse. */
  boolean isClosed() {
    return closed;
  }

  Verdict verdict() {
    if (verdict == null) {
      verdict = judge.judge(sample);
    }
    return verdict;
  }

  /** How many times its present size the sample is likely to need; infinite if it is too soon. */
  double growthAhead() {
    Verdict verdict = verdict();
    return need(verdict) * (verdict.failures().isEmpty() ? 1 : PATIENCE);
  }

  private double need(Verdict verdict) {
    return Math.max(
        Math.pow(verdict.shrinkable() / precision, 2),
        (double) judge.sightingsNeeded() / (double) sample.sightings());
  }

  /** Looks come when every learning has had the same number of batches. */
  private long roundUp(long batches) {
    return (batches + learnings - 1) / learnings * learnings;
  }

  Sample sample() {
    return sample;
  }

  Judge judge() {
    return judge;
  }

  long events() {
    return events;
  }

  long effort() {
    return effort;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(events);
    out.writeLong(effort);
    out.writeLong(nextLook);
    sample.write(out);
  }

  /** Fills an empty ledger. One that was closed stays so unless the precision is now tighter. */
  void read(DataInput in) throws IOException {
    events = in.readLong();
    effort = in.readLong();
    nextLook = in.readLong();
    sample.read(in);
    look();
  }
}
