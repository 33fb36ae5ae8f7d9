package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the table, a slash ends a line. */
class IndentationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '%',
      textBlock =
          """
          stations:/desk:/  service: {rate: 1} | 2 | further than 'stations'
          stations:/  a:/    servers: 2/  service:/    rate: 1 | 4 | further than 'a'
          stations:/  a:/    servers: 2/capacity: 3 | 4 | further than 'a'
          stations:/  a:/    service:/    mean: 1 | 4 | further than 'service'
          variables: {x: {}}/events:/  e:/  after: {rate: 1} | 4 | further than 'e'
          variables: {x: {}}/questions:/n: {average: x} | 3 | further than 'questions'
          parameters:/L: 5 | 2 | further than 'parameters'
          stations:/  a:/    servers: 2/question:/  n: {average: a} | 4 | word is 'questions'
          stations:/  a:/    servers: 2/  service:/    servers: 0 | 5 | 1 or more
          parameters:/  L: 5/author: me | 3 | Choose from
          """)
  void theHintComesOnlyWhereItFits(String lines, int line, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("m.yaml"), lines.replace('/', '\n'));
    assertThatThrownBy(() -> Models.SELDOM.read(file))
        .hasMessageContaining("m.yaml:" + line + ": ")
        .hasMessageContaining(message);
  }
}
