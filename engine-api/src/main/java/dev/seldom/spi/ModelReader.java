package dev.seldom.spi;

import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a kind of model file. */
public interface ModelReader extends Extension {

  /** The endings of the file names that it reads, in lower case and with the dot. */
  List<String> suffixes();

  /**
   * Reads a file; throws {@code InputException} with the file and line of any fault.
   *
   * @param overrides texts that replace the definitions of these parameters
   */
  Study read(Path file, Map<String, String> overrides);

  /** The file as the text of an equal YAML model, if it is in a foreign format. */
  default Optional<String> toYaml(Path file) {
    return Optional.empty();
  }
}
