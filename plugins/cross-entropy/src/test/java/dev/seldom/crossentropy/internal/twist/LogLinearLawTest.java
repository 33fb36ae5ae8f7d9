package dev.seldom.crossentropy.internal.twist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.distributions.Weibull;
import dev.seldom.internal.kernel.RandomStream;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogLinearLawTest {
  private static final Weibull WEIBULL = Weibull.withMean(2, 1);
  private static final LogLinearLaw LAW = LogLinearLaw.following(WEIBULL);

  @Test
  void followsItsLaw() {
    assertThat(LAW.mean()).isCloseTo(1, withinPercentage(0.5));
    assertThat(LAW.variance()).isCloseTo(WEIBULL.variance(), withinPercentage(1));
    assertThat(LAW.logSurvival(5)).isCloseTo(WEIBULL.logSurvival(5), withinPercentage(1));
  }

  @Test
  void tiltsByItsMomentGeneratingFunction() {
    assertThat(LAW.tilted(-2).logDensity(0.7))
        .isCloseTo(LAW.logDensity(0.7) - 1.4 - LAW.logMgf(-2), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, -0.5, 0, 2})
  void givesALikelihoodRatioWithMeanOneAtAnyAge(double theta) {
    LogLinearLaw tilted = LAW.tilted(theta);
    RandomGenerator random = RandomStream.of(1);
    for (double age : new double[] {0, 0.4, 2.5}) {
      SummaryStatistics ratios = new SummaryStatistics();
      SummaryStatistics times = new SummaryStatistics();
      for (int draw = 0; draw < 20_000; draw++) {
        double time = age + tilted.sampleRemaining(age, random);
        times.addValue(time);
        ratios.addValue(
            Math.exp(
                WEIBULL.logDensity(time)
                    - WEIBULL.logSurvival(age)
                    - tilted.logDensity(time)
                    + tilted.logSurvival(age)));
      }
      assertMean(ratios, 1);
      assertMean(times, tilted.meanBeyond(age));
    }
  }

  private static void assertMean(SummaryStatistics sample, double mean) {
    assertThat(sample.getMean())
        .isCloseTo(mean, within(4 * Math.sqrt(sample.getVariance() / (double) sample.getN())));
  }
}
