package dev.seldom.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.internal.stats.BatchTally;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.internal.stats.Judge;
import dev.seldom.internal.stats.Verdict;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The ledger and the judge together, on laws whose ratio is exactly 1. */
class StoppingRuleTest {
  private static final int RUNS = 200;
  private static final double PRECISION = 0.1;
  private static final int MOST_BATCHES = 3_000;

  enum Law {
    RARE_HITS,
    LOGNORMAL_WEIGHTS,
    RARE_EXPOSURE,
    NEARLY_CONSTANT,
    NEGATIVE_PARTS;

    void observe(BatchTally tally, RandomGenerator random) {
      double uniform = random.nextDouble();
      switch (this) {
        case RARE_HITS -> tally.observe(uniform < 0.01 ? 100 : 0, 1);
        case LOGNORMAL_WEIGHTS -> tally.observeLog(1.7 * random.nextGaussian() - 1.7 * 1.7 / 2, 0);
        case RARE_EXPOSURE -> tally.observe(1, uniform < 0.05 ? 20 * random.nextExponential() : 0);
        case NEARLY_CONSTANT -> tally.observe(uniform < 2e-4 ? 5.999 : 0.999, 1);
        case NEGATIVE_PARTS -> tally.observe(1 + 5 * random.nextGaussian(), 1);
      }
    }
  }

  /** Of 200 sound intervals 190 hold on average, with a standard deviation of 3.1. */
  @ParameterizedTest
  @EnumSource
  void soundRunsConvergeAndTheirIntervalsHold(Law law) {
    int held = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Verdict verdict = run(seed, law::observe).verdict();
      assertThat(verdict.isSufficient()).isTrue();
      assertThat(verdict.failures()).isEmpty();
      held += holds(verdict.estimate().orElseThrow()) ? 1 : 0;
    }

    assertThat(held).isGreaterThanOrEqualTo(184);
  }

  /** With index 0.9, half of the mean lies beyond the largest of a thousand weights. */
  @Test
  void aHeavyTailNeverGivesAConfidentAnswer() {
    for (int seed = 0; seed < 10; seed++) {
      Ledger ledger =
          run(seed, (tally, random) -> tally.observe(0.1 * Math.pow(random.nextDouble(), -0.9), 1));
      assertThat(ledger.isClosed() && ledger.verdict().failures().isEmpty()).isFalse();
    }
  }

  @Test
  void aLearningThatSeesNothingIsADisagreement() {
    Ledger ledger = new Ledger(judge(PRECISION), 2, PRECISION);
    for (int index = 0; index < 200; index++) {
      double score = index % 2;
      ledger.add(batch(0, index, (tally, random) -> tally.observe(score, 1)));
    }
    assertThat(ledger.verdict().failures()).anyMatch(failure -> failure.contains("disagree"));
  }

  @Test
  void aSavedLedgerGoesOnToATighterPrecisionWithTheSameDigits() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Ledger coarse = fill(new Ledger(judge(0.025), 1, 0.025), 1, Law.RARE_HITS::observe, 100_000);
    coarse.write(new DataOutputStream(bytes));
    Ledger resumed = new Ledger(judge(0.015), 1, 0.015);
    resumed.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

    fill(resumed, 1, Law.RARE_HITS::observe, 100_000);
    Ledger unbroken = fill(new Ledger(judge(0.015), 1, 0.015), 1, Law.RARE_HITS::observe, 100_000);

    assertThat(coarse.sample().batches()).isBetween(2_000L, resumed.sample().batches() - 1);
    assertThat(resumed.verdict()).isEqualTo(unbroken.verdict());
  }

  private static boolean holds(Estimate estimate) {
    return estimate.lower() <= 1 && 1 <= estimate.upper();
  }

  private static Judge judge(double precision) {
    return new Judge(precision, 0.95, false, false);
  }

  private static Ledger run(long seed, BiConsumer<BatchTally, RandomGenerator> law) {
    return fill(new Ledger(judge(PRECISION), 1, PRECISION), seed, law, MOST_BATCHES);
  }

  private static Ledger fill(
      Ledger ledger, long seed, BiConsumer<BatchTally, RandomGenerator> law, int most) {
    while (!ledger.isClosed() && ledger.sample().batches() < most) {
      ledger.add(batch(seed, ledger.sample().batches(), law));
    }
    return ledger;
  }

  private static Summary.Done batch(
      long seed, long index, BiConsumer<BatchTally, RandomGenerator> law) {
    BatchTally tally = new BatchTally();
    RandomGenerator random = RandomStream.of(seed, index);
    for (int i = 0; i < 100; i++) {
      law.accept(tally, random);
    }
    return new Summary.Done(tally, 100, 100, true);
  }
}
