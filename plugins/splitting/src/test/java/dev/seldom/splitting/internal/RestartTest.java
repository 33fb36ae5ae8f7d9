package dev.seldom.splitting.internal;

import static dev.seldom.splitting.internal.Answers.answer;
import static dev.seldom.splitting.internal.Answers.assertFinds;
import static dev.seldom.splitting.internal.Answers.by;
import static dev.seldom.splitting.internal.Answers.example;
import static dev.seldom.splitting.internal.Answers.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of question, against closed forms. */
class RestartTest {
  private static final String QUEUE =
      """
      stations:
        q: {arrivals: {rate: 1}, service: {rate: 4}}
      questions:
      """;

  @TempDir Path folder;

  @Test
  void findsTheTailOfANetworkWithGeneralTimes() {
    assertFinds(answer(example("feedback2-hyp-erl", Map.of()), by("restart")), 2.5344873e-15);
  }

  @Test
  void runsThePapersPlainMethod() {
    Settings plain =
        by("restart").withOption("fit", "false").withOption("prolong", "0").withOption("step", "1");
    Result result = answer(example("feedback2-exp-exp", Map.of("L", "12")), plain);

    assertFinds(result, Math.pow(3, -12));
    assertThat(levels(result)).hasSizeGreaterThan(8).allMatch(row -> row.get(0) % 1 == 0);
  }

  @Test
  void splitsAtTheThresholdsGiven() {
    Study study = read(folder, QUEUE + "  tail: {steady-state: q >= 9}");
    Result result = answer(study, by("restart").withOption("thresholds", "2, 4, 6.5, 9"));

    assertFinds(result, Math.pow(4, -9));
    assertThat(levels(result)).extracting(row -> row.get(0)).containsExactly(2.0, 4.0, 6.5, 9.0);
  }

  /** In this G/M/1 queue P(q >= n) is s^(n - 1) / 4, where 2s = 1 + exp(8s - 8). */
  @Test
  void givesAMeasuredTimeOfZeroItsDueChance() {
    String bursts =
        """
        stations:
          q: {arrivals: {distribution: empirical, values: [0, 2]}, service: {rate: 4}}
        questions:
          tail: {steady-state: q >= 10}
        """;
    double s = 0.5;
    for (int i = 0; i < 20; i++) {
      s = (1 + Math.exp(8 * s - 8)) / 2;
    }
    assertFinds(answer(read(folder, bursts), by("restart")), Math.pow(s, 9) / 4);
  }

  /** Long after the start, the queue's law is the stationary one. */
  @Test
  void findsAProbabilityAtATime() {
    Study study = read(folder, QUEUE + "  late: {holds: q >= 10, at: 30}");
    assertFinds(answer(study, by("restart")), Math.pow(4, -10));
  }

  /** The mean time from n to n + 1 is the sum of 4^k up to n. */
  @Test
  void findsAMeanTimeByCycles() {
    Study study = read(folder, QUEUE + "  wait: {mean-time-to: q >= 20}");
    assertFinds(answer(study, by("restart")), meanTimeTo(20));
  }

  /** A ticking clock leaves no moment of regeneration, and changes nothing else. */
  @Test
  void findsAMeanTimeWithoutRegeneration() {
    String ticking =
        """
        variables: {side: {max: 1}}
        events:
          tick: {after: {distribution: uniform, min: 1, max: 2}, set: {side: 1 - side}}
        """;
    Study study = read(folder, ticking + QUEUE + "  wait: {mean-time-to: q >= 20}");
    assertFinds(answer(study, by("restart")), meanTimeTo(20));
  }

  @Test
  void findsACornerOfSeveralQueues() {
    String tandem =
        """
        stations:
          a: {arrivals: {rate: 1}, service: {rate: 4}, route: {b: 1}}
          b: {service: {rate: 5}}
        questions:
          both: {steady-state: a == 6 and not (b < 7)}
        """;
    assertFinds(
        answer(read(folder, tandem), by("restart")), 0.75 * Math.pow(4, -6) * Math.pow(5, -7));
  }

  @Test
  void declinesAnAverage() {
    Study study = read(folder, QUEUE + "  mean: {average: q}");
    assertThatThrownBy(() -> answer(study, by("restart"))).hasMessageContaining("not averages");
  }

  @Test
  void refusesThresholdsOutOfOrder() {
    Study study = read(folder, QUEUE + "  tail: {steady-state: q >= 9}");
    assertThatThrownBy(() -> answer(study, by("restart").withOption("thresholds", "4,2")))
        .hasMessageContaining("rising order");
  }

  private static double meanTimeTo(int length) {
    return IntStream.rangeClosed(1, length).mapToDouble(n -> (Math.pow(4, n) - 1) / 3).sum();
  }

  private static List<List<Double>> levels(Result result) {
    return result.tables().stream()
        .filter(table -> table.title().equals("Levels"))
        .findFirst()
        .orElseThrow()
        .rows();
  }
}
