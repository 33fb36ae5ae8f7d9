package dev.seldom.modelfile.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.times.DecimalMark;
import dev.seldom.modelfile.internal.times.MeasuredTimes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a slash ends a row of the file. */
class MeasuredTimesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '%',
      textBlock =
          """
                 ! 0.5/1.25/2
                 ! 5e-1/ +1.25 /2.0E0//
                 ! time/0.5//1.25/2
                 ! Times, May 2024/time (s)/0.5/1.25/2
                 ! # by the logger/0.5/1.25/# restarted/2
                 ! "0.5"/"1.25"/"2"
                 ! 0,5/1,25/2
                 ! time/0,50/1,25/2,00
                 ! "0,5"/"1,25"/"2,0"
                 ! 0,5;/1,25;/;/2;
                 ! time,/0.5,/1.25,/,/2,
                 ! ,time/,0.5/,1.25/,2
                 ! 0.5, 1.25, 2
                 ! 0.5 1.25 2
                 ! time/0.5/time/1.25/2
          time   ! time/0,5/1,25/2
          time   ! job,time/1,0.5/2,1.25/3,2
          time   ! job,time/,minutes/1,0.5/2,1.25/3,2
          time   ! job,who,time/,,-/1,A,0.5/2,B,1.25/3,C,2
          time   ! who,time/[-],--/A,0.5/B,1.25/C,2
          2      ! job;time/-;-/1;0,5/2;1,25/3;2
                 ! 2024-03-01 08:00:05/0.5/1.25/2
          time   ! Till 3,2024/job, Time /1,0.5/,/2,1.25/3,/4,2
          time   ! sep=;/job;time/1;0,5/2;1,25/3;2
          time   ! job,time/1,"0,5"/2,"1,25"/3,2
          time   ! note,time/"a, ""b""/c",0.5/x;y,1.25/,2
          time   ! job\ttime/1\t0,5/2\t1,25/3\t2
          time   ! job|time/1|0.5/2|1.25/3|2
          time   ! job   time/1   0.5/2   1.25/3   2
          time   ! # job,time/1,0.5/2,1.25/3,2
          durée  ! n°;durée/1;0,5/2;1,25/3;2
          2      ! 1,0.5/2,1.25/3,2
          2      ! Till 3/job;time/1;0,5/2;1,25/3;2
          """)
  void anOrdinaryFileGivesItsTimes(String column, String rows) throws IOException {
    assertThat(read(rows, column, null)).containsExactly(0.5, 1.25, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '%',
      textBlock =
          """
               ! 1,5/2,7/4,1           ! 1 ! or two columns
               ! Times/1,5/2,7/3,1/4,9 ! 2 ! or two columns
               ! "1,234"/"987"         ! 1 ! thousands separator
          t    ! n;t/1;1.234/2;987     ! 2 ! thousands separator
          t    ! n;t/1;2,5/2;1.234     ! 3 ! thousands separator
          t    ! n;t/1;2,5/2;1.5       ! 3 ! in one way
               ! job,time/1,0.5/2,1.5  ! 2 ! several columns
          time ! job,time/1,0,5/2,1,5  ! 2 ! more cells
          time ! time,time/1,2         ! 1 ! two columns are headed
          time ! job,time/1,2/Total,2  ! 3 ! summary
          time ! who,time/A,-/B,2      ! 2 ! not a number
          time ! n,time/1,2/,-/3,4     ! 3 ! not a number
               ! time/-/2              ! 2 ! not a number
               ! 0.5s/1.25/2           ! 1 ! not a number
               ! time/0.5/NA/2         ! 3 ! not a number
               ! NaN/0.5               ! 1 ! not a number
               ! time/about 0.5/2      ! 2 ! not a number
               ! time/０．５/2         ! 2 ! not a number
               ! 0.5/#REF?/2           ! 2 ! not a number
               ! 0.5/-1                ! 2 ! negative
               ! 0.5/"1.5/2            ! 2 ! not closed
          """)
  void aDoubtfulFileIsRefusedAtItsLine(String column, String rows, int line, String message) {
    assertThatThrownBy(() -> read(rows, column, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("times.csv:" + line + ": ")
        .hasMessageContaining(message);
  }

  @Test
  void theDecimalMarkSettlesWhatIsAmbiguous() throws IOException {
    assertThat(read("1,5/2,7", null, DecimalMark.COMMA)).containsExactly(1.5, 2.7);
    assertThat(read("1,5/2,7", "2", DecimalMark.POINT)).containsExactly(5, 7);
    assertThat(read("n;t/1;1.234/2;987", "t", DecimalMark.COMMA)).containsExactly(1234, 987);
  }

  @Test
  void thousandsAreReadWhereTheFileShowsThem() throws IOException {
    assertThat(read("n;t/1;1.234,5/2;1 000", "t", null)).containsExactly(1234.5, 1000);
    assertThat(read("n,t/1,\"1,234.5\"/2,\"1,000\"", "t", null)).containsExactly(1234.5, 1000);
  }

  @Test
  void aMissingColumnOrNoTimesAreNamed() {
    assertThatThrownBy(() -> read("job,time/1,2", "tiem", null))
        .hasMessageContaining("word is 'time'");
    assertThatThrownBy(() -> read("time/", null, null)).hasMessageContaining("holds no times");
  }

  @Test
  void aSpreadsheetsUnicodeText() throws IOException {
    Path file = Files.writeString(folder.resolve("t.txt"), "n\tdurée\r\n1\t0,5\r\n", UTF_16);
    assertThat(new MeasuredTimes(file, "durée", null, null, null).read().times())
        .containsExactly(0.5);
  }

  private double[] read(String rows, String column, DecimalMark decimal) throws IOException {
    Path file = Files.writeString(folder.resolve("times.csv"), rows.replace('/', '\n'));
    return new MeasuredTimes(file, column, decimal, null, null).read().times();
  }
}
