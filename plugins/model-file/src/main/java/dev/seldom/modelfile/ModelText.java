package dev.seldom.modelfile;

import dev.seldom.modelfile.internal.StudyReader;
import dev.seldom.run.Study;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.ModelReader;
import dev.seldom.toolkit.internal.text.TextFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The text of a model file that a reader has made from a file in another format.
 *
 * @param origin the file that it was made from; files of measured times are looked for beside it
 * @param places for each line of the text, counted from 1, the place to name in an error, such as
 *     {@code model.jsimg:12}
 */
public record ModelText(String yaml, Path origin, IntFunction<String> places) {
  /** Reads the text as {@link ModelReader#read} reads a file. */
  public Study read(Map<String, String> overrides, Extensions extensions) {
    return StudyReader.read(TextFile.normalize(yaml), origin, places, overrides, extensions);
  }
}
