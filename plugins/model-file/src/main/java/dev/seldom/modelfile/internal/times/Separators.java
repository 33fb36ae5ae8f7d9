package dev.seldom.modelfile.internal.times;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.text.Words;
import dev.seldom.modelfile.internal.times.Rows.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds out what parts the columns of a file. */
final class Separators {
  private static final int SAMPLE = 1000;
  private static final List<Character> CANDIDATES = List.of(';', '\t', '|', ',', ' ');

  private final String file;
  private final String text;
  private final @Nullable String column;
  private final @Nullable DecimalMark decimal;

  Separators(String file, String text, @Nullable String column, @Nullable DecimalMark decimal) {
    this.file = file;
    this.text = text;
    this.column = column;
    this.decimal = decimal;
  }

  /** The separator, or {@link Rows#NONE}. */
  char find() {
    for (char separator : CANDIDATES) {
      List<Row> rows = sample(separator);
      if (rows.stream().anyMatch(row -> row.cells().size() > 1 && namesColumn(row))
          && separator != ' ') {
        return separator;
      }
    }
    List<Row> lines = sample(Rows.NONE);
    if (lines.stream().anyMatch(this::namesColumn) && !splitsData(';')) {
      return Rows.NONE;
    }
    for (char separator : CANDIDATES) {
      if (splitsData(separator)) {
        return separator == ',' && areDecimalCommas(lines) ? Rows.NONE : separator;
      }
    }
    return Rows.NONE;
  }

  private boolean namesColumn(Row row) {
    return column != null
        && !DecimalMark.isNumber(column)
        && row.cells().stream().anyMatch(column::equalsIgnoreCase);
  }

  /** Whether it parts most of the rows that hold a number. */
  private boolean splitsData(char separator) {
    Set<Integer> unparted = new HashSet<>();
    for (Row line : sample(Rows.NONE)) {
      if (line.cell(0).indexOf(separator) < 0) {
        unparted.add(line.line());
      }
    }
    long parted = 0;
    for (Row row : sample(separator)) {
      // A spreadsheet ends rows in semicolons for columns that are empty.
      boolean several =
          row.cells().size() > 1 || (separator == ';' && !unparted.contains(row.line()));
      parted += several && row.cells().stream().anyMatch(DecimalMark::isNumber) ? 1 : 0;
    }
    long whole =
        sample(Rows.NONE).stream()
            .filter(line -> unparted.contains(line.line()) && DecimalMark.isNumber(line.cell(0)))
            .count();
    return parted > whole;
  }

  /** Whether rows such as {@code 1,5} are one number each, not two. */
  private boolean areDecimalCommas(List<Row> lines) {
    List<Row> data = lines.stream().dropWhile(line -> !line.cell(0).matches("[-+]?\\d.*")).toList();
    if (data.isEmpty()
        || data.stream()
            .anyMatch(line -> line.cell(0).matches(".*,.*[,.].*|.*\\.\\d{1,2},.*|.*, .*|.*,"))) {
      return false;
    }
    List<String> numbers =
        data.stream().map(line -> line.cell(0)).filter(DecimalMark.COMMA::reads).toList();
    if (2 * numbers.size() < data.size()) {
      return false;
    } else if (decimal != null) {
      return decimal == DecimalMark.COMMA;
    }
    int header = lines.size() - data.size() - 1;
    if ((column != null && !column.equals("1"))
        || (header >= 0 && lines.get(header).cell(0).contains(","))) {
      return false;
    }
    boolean telling = numbers.stream().anyMatch(n -> !n.contains(",") || n.matches(".*,0\\d.*"));
    if (telling || (header >= 0 && !areNumbered(numbers))) {
      return true;
    }
    throw new InputException(
            Words.quote(data.get(0).cell(0))
                + " could be one number with a decimal comma, or two columns",
            "Beside 'file', add 'decimal: comma', or 'decimal: point' and a 'column'")
        .at(file + ":" + data.get(0).line());
  }

  /** Whether what stands before the commas counts the rows. */
  private static boolean areNumbered(List<String> numbers) {
    return numbers.size() > 3
        && IntStream.range(0, numbers.size()).allMatch(i -> numbers.get(i).startsWith(i + 1 + ","));
  }

  private List<Row> sample(char separator) {
    return new Rows(file, text, separator).take(SAMPLE);
  }
}
