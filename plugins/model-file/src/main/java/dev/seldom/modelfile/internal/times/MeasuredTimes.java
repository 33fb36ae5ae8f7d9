package dev.seldom.modelfile.internal.times;

import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.text.TextFile;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of times in a text file.
 *
 * @param column its heading, or its number counted from 1; null if the file has only one
 * @param decimal null if the file is to show it
 * @param unit the model's, for durations and timestamps; null if not given, which means seconds
 * @param timestamps whether the cells are moments; null if the file is to show it
 */
public record MeasuredTimes(
    Path file,
    @Nullable String column,
    @Nullable DecimalMark decimal,
    @Nullable TimeUnit unit,
    @Nullable Boolean timestamps) {
  static final String ORDINAL = "[1-9]\\d{0,5}";
  private static final int MAX_MEGABYTES = 64;
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^(?!" + Table.SPREADSHEET_ERROR + ")#(?![,;\t])(.*)");

  /** Reads the times. */
  public Series read() {
    return cells(withoutComments(TextFile.read(file, MAX_MEGABYTES))).series(this);
  }

  /** Plain numbers come first, since a timestamp above them is a title and not data. */
  private Column cells(String text) {
    try {
      return new Table(this, text, Notation.NUMBERS).column();
    } catch (InputException notNumbers) {
      return new Table(this, text, Notation.CLOCK).column();
    }
  }

  /** Whether the cell is the heading that is asked for. */
  boolean isHeading(String cell) {
    return column != null && cell.strip().equalsIgnoreCase(column) && !column.matches(ORDINAL);
  }

  /** Empties the comment lines. One that holds the column's heading is the header, and stays. */
  private String withoutComments(String text) {
    return COMMENT
        .matcher(text)
        .replaceAll(
            comment ->
                Stream.of(comment.group(1).split("[,;\t|]", -1)).anyMatch(this::isHeading)
                    ? "$1"
                    : "");
  }
}
