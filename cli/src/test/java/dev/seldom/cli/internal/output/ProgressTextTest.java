package dev.seldom.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.run.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTextTest {
  private record Glimpse(
      String question,
      String method,
      String phase,
      long events,
      long states,
      double seconds,
      double estimate,
      double precision,
      double targetPrecision,
      double secondsNeeded,
      double secondsLeft)
      implements Progress {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "200|loss: restart, 1.50e-9 ± 12%, target 5%, about 19 s left, 4.0 s so far, 25 million events",
        "79|loss: restart, 1.50e-9 ± 12%, target 5%, about 19 s left, 4.0 s so far",
        "50|loss: 1.50e-9 ± 12%, target 5%, about 19 s left",
        "39|loss: 1.50e-9 ± 12%, about 19 s left",
        "20|loss: 1.50e-9 ± 12%",
        "14|1.50e-9 ± 12%"
      })
  void theLeastImportantFactsGoFirst(int columns, String line) {
    assertThat(ProgressText.of(sampling("loss", 18.2, 18.2), columns)).isEqualTo(line);
  }

  @Test
  void theTimeLimitIsNoForecast() {
    assertThat(ProgressText.of(sampling("loss", 530, 56), 200))
        .contains("at most 56 s left, needs 9 min");
    assertThat(ProgressText.of(sampling("loss", Double.NaN, 56), 200))
        .contains("at most 56 s left, 4.0 s so far");
  }

  @Test
  void aLongNameOfWideLettersNeverWraps() {
    for (int columns = 0; columns < 130; columns++) {
      String line = ProgressText.of(sampling("\033\n" + "待".repeat(90), 9, 9), columns);

      assertThat(line.replace("待", "ww"))
          .hasSizeLessThanOrEqualTo(columns)
          .doesNotContain("\033", "\n");
    }
  }

  private static Progress sampling(String question, double needed, double left) {
    return new Glimpse(
        question, "restart", "sampling", 25_000_000, 0, 4, 1.5e-9, 0.12, 0.05, needed, left);
  }
}
