package dev.seldom.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.distributions.Exponential;
import dev.seldom.model.Distribution;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The port against a simulation that shares no code with Seldom. */
class PortTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final int LIMIT = 28_000;
  private static final double RATE = 0.6 / 551;
  private static final int CYCLES = 20_000;

  private static final double THETA = lundberg();
  private static final double[] INDEPENDENT = independentLoss();

  @ParameterizedTest
  @ValueSource(strings = {"auto", "cross-entropy"})
  void findsTheLossWithoutACopyOrAnImportanceFunction(String method) {
    Study study = SELDOM.read(Path.of("src/main/java/dev/seldom/examples/Port.java"));

    assertMatches(SELDOM.answer(study, study.query("loss"), settings(method)));
  }

  @Test
  void takesTiltsOfTheUsersOwn() {
    Study study = new Port().study(Map.of());
    Distribution faster = Exponential.withRate(RATE + THETA);
    double[] weights = tiltedShares();
    Query tilted =
        study
            .query("loss")
            .withMeasure(
                (state, tilts) -> {
                  tilts.setDelays((event, law) -> faster);
                  tilts.setChoices(shares -> weights);
                });

    assertMatches(SELDOM.answer(study, tilted, settings("importance-sampling")));
  }

  private static Settings settings(String method) {
    return Settings.defaults()
        .withMethod(method)
        .withSeed(1)
        .withPrecision(0.1)
        .withMaxTime(Duration.ofMinutes(5));
  }

  private static void assertMatches(Result result) {
    assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.CONVERGED);
    double error = Math.hypot((result.upper() - result.lower()) / 4, INDEPENDENT[1]);
    assertThat(result.estimate()).isCloseTo(INDEPENDENT[0], within(4 * error));
  }

  /** The θ with RATE (E e^(θ size) - 1) = θ. */
  private static double lundberg() {
    double low = 1e-6;
    double high = 1e-2;
    while (high - low > 1e-14) {
      double theta = (low + high) / 2;
      double mgf =
          IntStream.range(0, 3)
              .mapToDouble(i -> Port.SHARES[i] * Math.exp(theta * Port.SIZES[i]))
              .sum();
      low = RATE * (mgf - 1) < theta ? theta : low;
      high = RATE * (mgf - 1) < theta ? high : theta;
    }
    return low;
  }

  private static double[] tiltedShares() {
    return IntStream.range(0, 3)
        .mapToDouble(i -> Port.SHARES[i] * Math.exp(THETA * Port.SIZES[i]) * RATE / (RATE + THETA))
        .toArray();
  }

  /**
   * Busy periods under Siegmund's tilt until the first loss. Gives the loss and its standard error.
   */
  private static double[] independentLoss() {
    SplittableRandom random = new SplittableRandom(1);
    double[] tilted = tiltedShares();
    double sum = 0;
    double squares = 0;
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      ArrayDeque<double[]> ends = new ArrayDeque<>();
      double time = 0;
      double free = 0;
      double bytes = 0;
      double logWeight = 0;
      int lost = 0;
      do {
        double[] shares = lost == 0 ? tilted : Port.SHARES;
        double pick = random.nextDouble();
        int kind = pick < shares[0] ? 0 : pick < shares[0] + shares[1] ? 1 : 2;
        logWeight += Math.log(Port.SHARES[kind] / shares[kind]);
        if (bytes + Port.SIZES[kind] > LIMIT) {
          lost++;
        } else {
          bytes += Port.SIZES[kind];
          free += Port.SIZES[kind];
          ends.add(new double[] {free, Port.SIZES[kind]});
        }
        double rate = lost == 0 ? RATE + THETA : RATE;
        double gap = random.nextExponential() / rate;
        logWeight += Math.log(RATE / rate) + (rate - RATE) * gap;
        time += gap;
        while (!ends.isEmpty() && ends.peek()[0] <= time) {
          bytes -= ends.remove()[1];
        }
      } while (!ends.isEmpty());
      // A busy period has 1 / (1 - load) arrivals, but for the few that are lost.
      double value = lost == 0 ? 0 : 0.4 * lost * Math.exp(logWeight);
      sum += value;
      squares += value * value;
    }
    double mean = sum / CYCLES;
    return new double[] {mean, Math.sqrt((squares / CYCLES - mean * mean) / CYCLES)};
  }
}
