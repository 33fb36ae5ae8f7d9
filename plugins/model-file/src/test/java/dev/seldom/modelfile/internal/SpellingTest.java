package dev.seldom.modelfile.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.run.Study;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model means the same however it is saved or typed. */
class SpellingTest {
  private static final String MODEL =
      """
      seldom: 1
      name: Café
      parameters:
        L: 5
      stations:
        entrée:
          arrivals: {rate: 0.001}
          service: {rate: "min(entrée, 2)"}
          route: {Caisse 1: 1}
        Caisse 1:
          service: {distribution: erlang, phases: 3, mean: 2}
          capacity: infinite
          when-full: drop
      questions:
        full: {steady-state: entrée + Caisse 1 >= L}
      """;

  private final String meaning = Models.meaning(Models.read(MODEL));
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void anyEncodingAndLineEnd(String encoding) throws IOException {
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
        Path file = folder.resolve("m.yaml");
        Files.writeString(file, mark + MODEL.replace("\n", end), Charset.forName(encoding));
        Study study = Models.SELDOM.read(file);
        assertThat(Models.meaning(study)).isEqualTo(meaning);
        assertThat(study.model().name()).isEqualTo("Café");
        assertThat(study.query("full").place()).isEqualTo(file + ":15");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '%',
      textBlock =
          """
          0.001            | 1e-3
          0.001            | "0.001"
          0.001            | '1E-03'
          0.001            | +.001
          0.001            | 1/1000
          phases: 3        | phases: 0.1 * 30
          seldom: 1        | seldom: "1"
          seldom: 1        | --- # the version may be left out
          "min(entrée, 2)" | min(entrée, 2)
          {Caisse 1: 1}    | Caisse 1
          {Caisse 1: 1}    | [{to: Caisse 1}]
          entrée:          | entre\u0301e:
          erlang           | Erlang
          infinite         | unlimited
          infinite         | .inf
          drop             | DROP
          L: 5             | L:\u00a05
          L: 5             | L: !!int 5
          L: 5             | L:\t5\t# a tab
          """)
  void anyOrdinarySpelling(String one, String other) {
    assertThat(MODEL).contains(one);
    assertThat(Models.meaning(Models.read(MODEL.replace(one, other)))).isEqualTo(meaning);
  }

  @Test
  void anyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(Models.meaning(Models.read(MODEL.replace("infinite", "INFINITE"))))
          .isEqualTo(meaning);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void probabilitiesThatSumToOneUpToRoundingLeaveNoWayOut() {
    Study study =
        Models.read(
            """
            stations:
              a: {service: &time {rate: 1}, initial: 1, route: {a: 0.2, b: 0.4, c: 0.3, d: 0.1}}
              b: {service: *time, route: {a: 0.7, c: 0.2, d: 0.1}}
              c: {service: *time, route: a}
              d: {service: *time, route: a}
            """);
    assertThat(study.model().clocks())
        .extracting(clock -> clock.outcomes().size())
        .containsExactly(4, 3, 1, 1);
  }

  @Test
  void aSetParameterReachesThoseAfterIt() {
    Study study =
        Models.read(
            "{parameters: {a: 1, b: 2, c: b + 1}, variables: {x: {}}}", Map.of("b", "a * 10"));
    assertThat(study.parameters().values()).containsExactly(1.0, 10.0, 11.0);
  }

  @Test
  void aBinaryFileIsNamedAsOne() throws IOException {
    Path file = Files.write(folder.resolve("sheet.yaml"), "PK\3\4\24\0\6\0".getBytes(UTF_8));
    assertThatThrownBy(() -> Models.SELDOM.read(file)).hasMessageContaining("not a text file");
  }
}
