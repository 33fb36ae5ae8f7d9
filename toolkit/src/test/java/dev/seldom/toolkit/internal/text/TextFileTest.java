package dev.seldom.toolkit.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"entrée ", "Größe ≥ 5 ", "λ ", "очередь ", "窓口 "})
  void aStrayByteSparesTheOtherAccents(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("t"), text);
    Files.write(file, new byte[] {(byte) 0xE9, '!'}, StandardOpenOption.APPEND);
    assertThat(TextFile.read(file, 1)).isEqualTo(text + "é!");
  }

  @ParameterizedTest
  @ValueSource(strings = {"entrée, Größe", "„Spaß“", "“CAFÉ”", "“IRMÃ” é só", "«café\u00a0»"})
  void aCodePageIsNotTakenForUtf8(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("t"), text, Charset.forName("windows-1252"));
    assertThat(TextFile.read(file, 1)).isEqualTo(TextFile.normalize(text));
  }
}
