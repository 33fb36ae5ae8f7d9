package dev.seldom.splitting.internal;

import static dev.seldom.splitting.internal.Answers.answer;
import static dev.seldom.splitting.internal.Answers.assertFinds;
import static dev.seldom.splitting.internal.Answers.by;
import static dev.seldom.splitting.internal.Answers.read;
import static dev.seldom.splitting.internal.Answers.ruin;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets on which splitting tends to give a confident, low answer. */
class HardTargetsTest {
  private static final String WALK =
      """
      variables: {x: {initial: 1}, down: {max: 1}}
      events:
        rise: {after: {rate: 1}, change: {x: 1}}
        fall: {when: x > 0, after: {rate: 4}, change: {x: -1}}
      """;

  @TempDir Path folder;

  /** Every rise crosses four thresholds, and the last one lies inside the target. */
  @ParameterizedTest
  @ValueSource(strings = {"restart", "fixed-effort"})
  void oneEventMayCrossSeveralLevels(String method) {
    Study study = read(folder, WALK + "questions: {top: {reach: x >= 8, before: x == 0}}");
    String quarters =
        IntStream.rangeClosed(2, 34).mapToObj(i -> "" + i / 4.0).collect(Collectors.joining(","));
    Settings settings = by(method).withOption("thresholds", quarters).withPrecision(0.04);
    assertFinds(answer(study, settings), ruin(4, 8));
  }

  /** The target's expression says nothing of x, so only the state graph shows the way. */
  @ParameterizedTest
  @ValueSource(strings = {"restart", "fixed-effort"})
  void findsTheWayToAFlag(String method) {
    String rest =
        """
          trip: {when: x >= 15, after: {distribution: deterministic, value: 0}, set: {down: 1}}
        questions: {top: {reach: down == 1, before: x == 0}}
        """;
    assertFinds(answer(read(folder, WALK + rest), by(method)), ruin(4, 15));
  }

  /** Each queue gives half of the answer, though one is far nearer by count. */
  @ParameterizedTest
  @ValueSource(strings = {"a >= 8 or b >= 24", "2 * a >= 16 or b + 1 > 24"})
  void keepsBothOfTwoUnlikeRoutes(String target) {
    String queues =
        """
        stations:
          a: {arrivals: {rate: 1}, service: {rate: 8}}
          b: {arrivals: {rate: 1}, service: {rate: 2}}
        questions:
          either:
            steady-state:\s""";
    assertFinds(answer(read(folder, queues + target), by("restart")), 2 * Math.pow(2, -24));
  }

  /**
   * The queues are independent. Queue b is hard to start and then grows easily, so its count says
   * little of its chances, and each queue accounts for a good part of the answer.
   */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void keepsEveryTermOfATotal(long seed) {
    String queues =
        """
        variables: {a: {}, b: {}}
        events:
          a-in: {after: {rate: 0.2}, change: {a: 1}}
          a-out: {when: a > 0, after: {rate: 1}, change: {a: -1}}
          b-in: {after: {rate: "if(b < 3, 0.015, 0.6)"}, change: {b: 1}}
          b-out: {when: b > 0, after: {rate: 1}, change: {b: -1}}
        questions: {total: {steady-state: a + b >= 11}}
        """;
    double mass = 0;
    double above = 0;
    double odds = 1;
    for (int b = 0; b < 100; b++) {
      mass += odds;
      above += odds * Math.pow(0.2, Math.max(0, 11 - b));
      odds *= b < 3 ? 0.015 : 0.6;
    }
    assertFinds(answer(read(folder, queues), by("restart").withSeed(seed)), above / mass);
  }

  /** Nearly all of the answer comes from a shock that no trial will ever meet. */
  @ParameterizedTest
  @ValueSource(strings = {"restart", "fixed-effort"})
  void isDoubtedWhereARareStepLeadsToTheTarget(String method) {
    String rest =
        """
          shock: {after: {rate: 1e-9}, change: {x: 30}}
        questions: {top: {reach: x >= 20, before: x == 0}}
        """;
    Result result = answer(read(folder, WALK + rest), by(method).withPrecision(0.4));

    assertThat(result.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("'shock'"));
  }

  @Test
  void trustsItselfWhereARareStepLeadsNowhere() {
    String rest =
        """
          slip: {after: {rate: 1e-9}, change: {x: 1}}
        questions: {top: {reach: x >= 20, before: x == 0}}
        """;
    assertFinds(answer(read(folder, WALK + rest), by("restart")), ruin(4, 20));
  }
}
