package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.modelfile.internal.times.MeasuredTimes;
import dev.seldom.modelfile.internal.times.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a tilde ends a row of the file. */
class ClockTimesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
            !      ! 2024-02-29 23:59:00~2024-03-01 00:00:00~2024-03-01 00:02:00
            !      ! at~2024-03-01T08:03:00.25Z~2024-03-01T09:01:00.25+01:00~2024-03-01T03:00:00.25-0500
            !      ! 2024/03/01 8:01~2024/03/01 8:00~2024/03/01 8:03
          t !      ! n;t~1;01.03.2024 23:59~2;02.03.2024~3;02.03.2024 00:02
          t !      ! t,n~3/12/2024 11:59 PM,1~3/13/2024 12:00 AM,2~3/13/2024 12:02 AM,3
            !      ! 12/3/2024 23:59~13/3/2024 0:00~13/3/2024 0:02
            !      ! 3/1/2024 11:59 AM~3/1/2024 12:00 PM~3/1/2024 12:02 PM
          1 !      ! 2024-03-01 08:00:00 GET 200~2024-03-01 08:01:00 PUT 200~2024-03-01 08:03:00 GET 404
            ! true ! 08:03:00~08:01:00~08:00:00
            ! true ! 23:59:00~24:00:00~24:02:00
            ! true ! 1709280000.1~1709280060.1~1709280180.1
          """)
  void momentsGiveTheirGaps(String column, Boolean timestamps, String rows) throws IOException {
    Series series = read(rows, column, null, timestamps);
    assertThat(series.times()).containsExactly(60, 120);
    assertThat(series.fromTimestamps()).isTrue();
  }

  @Test
  void durationsKeepTheirOrderInTheModelsUnit() throws IOException {
    Series series = read("talk~hh:mm:ss~27:00:00~0:03:31.5", null, TimeUnit.MINUTES, null);
    assertThat(series.times()).containsExactly(1620, 3.525);
    assertThat(series.fromTimestamps()).isFalse();
    assertThatThrownBy(() -> read("1~2", null, TimeUnit.MINUTES, null))
        .hasMessageContaining("Remove 'unit'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
                ! t~03:30~04:10 ! 2 ! all three parts
                ! 0:03:30~0:61:00 ! 2 ! too many
                ! 0:03:30~12 ! 2 ! not a duration
                ! t~2024-03-01 8h00~2024-03-01 09:00~2024-03-01 10:00 ! 2 ! not a number
                ! 3/1/2024 8:00~3/2/2024 8:00 ! 1 ! the day or the month
                ! 13/1/2024 8:00~1/14/2024 8:00 ! 2 ! another order
                ! 13/1/24 8:00~14/1/24 8:00 ! 1 ! four digits
                ! 2023-02-28~2023-02-29 ! 2 ! not a date
                ! 2024-03-01 08:00Z~2024-03-01 09:00 ! 2 ! like the first
                ! t~2024-03-01 08:00 ! 2 ! only timestamp
          false ! 2024-03-01~2024-03-02 ! 1 ! not a duration
          true  ! 23:50:00~00:10:00 ! 2 ! midnight
          true  ! 08:00:00~16:00:00~09:00:00~15:00:00 ! 3 ! midnight
                ! 8:00:01~8:00:02~8:00:02~8:00:04~8:00:05~8:00:06 ! 1 ! timestamps: true
                ! 23:57:00~23:58:00~23:59:00~0:01:00~0:02:00~0:03:00 ! 1 ! timestamps: true
          """)
  void whatIsDoubtfulIsRefused(Boolean timestamps, String rows, int line, String message) {
    assertThatThrownBy(() -> read(rows, null, null, timestamps))
        .hasMessageContaining("t.csv:" + line + ": ")
        .hasMessageContaining(message);
  }

  private Series read(String rows, String column, TimeUnit unit, Boolean timestamps)
      throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), rows.replace('~', '\n'));
    return new MeasuredTimes(file, column, null, unit, timestamps).read();
  }
}
