package dev.seldom.modelfile.internal.times;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.text.Wording;
import dev.seldom.modelfile.internal.times.DelimitedRows.Row;
import dev.seldom.toolkit.internal.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of times in a text file.
 *
 * @param column its heading, or its number counted from 1; null if the file has only one
 * @param decimal null if the file is to show it
 */
public record MeasuredTimes(Path file, @Nullable String column, @Nullable DecimalMark decimal) {
  private static final int MAX_MEGABYTES = 64;
  private static final String SPREADSHEET_ERROR = "#(?:N/A|[A-Z/0]+[!?])";
  private static final Pattern COMMENT =
      Pattern.compile("(?m)^(?!" + SPREADSHEET_ERROR + ")#(?![,;\t])(.*)");
  private static final String ORDINAL = "[1-9]\\d{0,5}";
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average|avg|median|count|min|max):?");

  /**
   * A first time that is missing or has a slip or a unit in it, and must not pass for a heading.
   */
  private static final Pattern SPOILT_TIME =
      Pattern.compile(
          "(?i)[-+−<>~]?[.,]?\\p{Nd}\\S*( \\S{1,3})?|\\S* ?\\d+[.,]\\d+|"
              + "nan|n/?a|null|none|-?inf(inity)?|[-?]+|"
              + SPREADSHEET_ERROR);

  /** Reads the times, in the file's order. */
  public double[] read() {
    String text = withoutComments(TextFile.read(file, MAX_MEGABYTES));
    char separator = new Separators(this, text).find();
    List<Row> head = new DelimitedRows(file, text, separator).head();
    Column times = new Column(file);
    if (column == null && isOneRowOfTimes(head)) {
      head.get(0).cells().forEach(cell -> times.add(head.get(0).line(), cell));
    } else if (!head.isEmpty()) {
      collect(new DelimitedRows(file, text, separator), locate(head), times);
    }
    if (times.isEmpty()) {
      throw new InputException(
          "'"
              + file
              + "' holds no times"
              + (column == null ? "" : " in column " + Wording.quote(column)),
          "Put one number on each row");
    }
    return times.times(decimal, separator == ';');
  }

  /** Where the times are: their column, and the line of their heading, or 0. */
  private record Location(int index, int headingLine) {}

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

  private static boolean isOneRowOfTimes(List<Row> rows) {
    return rows.size() == 1 && rows.get(0).cells().stream().allMatch(DecimalMark::isNumber);
  }

  private Location locate(List<Row> head) {
    if (column == null) {
      return new Location(onlyColumn(head), 0);
    } else if (column.matches(ORDINAL)) {
      return new Location(Integer.parseInt(column) - 1, 0);
    }
    for (Row row : head) {
      int[] found =
          IntStream.range(0, row.cells().size()).filter(i -> isHeading(row.cell(i))).toArray();
      if (found.length > 1) {
        throw error(
            row, "two columns are headed " + Wording.quote(column), "Give 'column' a number");
      } else if (found.length == 1) {
        return new Location(found[0], row.line());
      }
    }
    List<String> headings =
        head.stream()
            .takeWhile(row -> !row.holdsNumber())
            .flatMap(row -> row.cells().stream())
            .toList();
    throw new InputException(
        "'" + file + "' has no column " + Wording.quote(column),
        headings.isEmpty()
            ? "Give the column's number, counted from 1"
            : Wording.suggest(column, headings));
  }

  private int onlyColumn(List<Row> head) {
    int only = -1;
    for (Row row : head.stream().filter(Row::holdsNumber).toList()) {
      for (int i = 0; i < row.cells().size(); i++) {
        if (!row.cell(i).isEmpty()) {
          if (only >= 0 && only != i) {
            throw error(
                row,
                "there are several columns",
                "Beside 'file', add 'column' with a heading or a number from 1; or, if the commas"
                    + " are decimal, 'decimal: comma'");
          }
          only = i;
        }
      }
    }
    return Math.max(only, 0);
  }

  private void collect(DelimitedRows rows, Location location, Column times) {
    Row header = null;
    for (Row row = rows.next(); row != null; row = rows.next()) {
      String cell = row.cell(location.index());
      if (row.line() <= location.headingLine() || (times.isEmpty() && isLabel(row, location))) {
        header = location.headingLine() == 0 || row.line() == location.headingLine() ? row : header;
      } else if (header == null || !row.cells().equals(header.cells())) {
        check(row, header, location);
        if (!cell.isEmpty()) {
          times.add(row.line(), cell);
        }
      }
    }
  }

  /** Whether a row above the times is a title, a header, or the units under a header. */
  private static boolean isLabel(Row row, Location location) {
    String cell = row.cell(location.index());
    return !DecimalMark.isNumber(cell)
        && !SPOILT_TIME.matcher(cell).matches()
        && (location.headingLine() == 0 || !row.holdsNumber());
  }

  private void check(Row row, @Nullable Row header, Location location) {
    int width = header == null ? 0 : header.cells().size();
    if (SUMMARY.matcher(row.cell(0)).matches()) {
      throw error(
          row, "the row " + Wording.quote(row.cell(0)) + " looks like a summary", "Remove it");
    } else if (row.cells().size() > (column == null ? location.index() + 1 : width)
        && (column == null || width > 1 || location.headingLine() > 0)) {
      throw error(
          row,
          "this row has more cells than there are columns",
          "Give each column a heading, and put numbers with a decimal comma in quotes");
    }
  }

  private InputException error(Row row, String problem, String remedy) {
    return new InputException(problem, remedy).at(file + ":" + row.line());
  }
}
