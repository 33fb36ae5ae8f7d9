package dev.seldom.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.spi.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class BatchLoopTest {
  @Test
  void repeatsUntilEventsAndChargesMakeABatch() {
    RecordedBatch batch = new RecordedBatch();
    BatchLoop.repeating(
            work ->
                () -> {
                  work.count(20_000);
                  work.charge(10_000);
                  return -900;
                })
        .sample(batch);

    assertThat(batch.logRatios).containsExactly(-900.0, -900.0, -900.0, -900.0);
    assertThat(batch.effort).isEqualTo(120_000);
  }

  @Test
  void endsWhereAnEstimateCostsNothing() {
    RecordedBatch batch = new RecordedBatch();
    BatchLoop.repeating(work -> () -> 0).sample(batch);

    assertThat(batch.logRatios).hasSize(100_000);
  }

  private static final class RecordedBatch implements Batch {
    private final List<Double> logRatios = new ArrayList<>();
    private final RandomGenerator random = new SplittableRandom(1);
    private long effort;

    @Override
    public long index() {
      return 0;
    }

    @Override
    public void observe(double reward, double exposure) {
      logRatios.add(Math.log(reward / exposure));
    }

    @Override
    public void observeLog(double logReward, double logExposure) {
      logRatios.add(logReward - logExposure);
    }

    @Override
    public RandomGenerator random() {
      return random;
    }

    @Override
    public void count(long events) {
      effort += events;
    }

    @Override
    public void charge(long amount) {
      effort += amount;
    }
  }
}
