package dev.seldom.recorders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RecordersTest {
  @Test
  void aTallyKeepsItsVarianceBesideALargeMean() {
    Tally tally = new Tally();
    DoubleStream.of(4, 7, 13, 16).forEach(value -> tally.add(1e9 + value));
    Tally copy = new Tally();
    copy.copyFrom(tally);
    tally.clear();
    assertThat(tally.mean()).isNaN();
    assertThat(copy.mean()).isEqualTo(1e9 + 10);
    assertThat(copy.variance()).isEqualTo(30);
    assertThat(copy.max() - copy.min()).isEqualTo(12);
  }

  @Test
  void aTimeAverageWeighsLevelsByTheirDuration() {
    TimeAverage average = new TimeAverage();
    average.set(1, 3);
    average.set(3, 1);
    TimeAverage copy = new TimeAverage();
    copy.copyFrom(average);
    average.clear(4);
    assertThat(average.mean(6)).isEqualTo(1);
    assertThat(copy.mean(4)).isEqualTo(7.0 / 4);
    assertThatThrownBy(() -> copy.set(2, 0)).hasMessageContaining("goes back");
  }

  @Test
  void quantilesAreWithinOnePercentOverAWideRange() {
    double[] values = new SplittableRandom(1).doubles(10_000, -30, 30).map(Math::exp).toArray();
    Arrays.fill(values, 0, 100, 0);
    Quantiles quantiles = new Quantiles();
    Arrays.stream(values).forEach(quantiles::add);
    Quantiles copy = new Quantiles();
    copy.copyFrom(quantiles);
    quantiles.clear();
    Arrays.sort(values);
    assertThat(quantiles.at(0.5)).isNaN();
    assertThat(copy.at(0.01)).isZero();
    for (double share : new double[] {0.125, 0.5, 0.875, 1}) {
      assertThat(copy.at(share)).isCloseTo(values[(int) (share * 10_000) - 1], withinPercentage(1));
    }
  }
}
