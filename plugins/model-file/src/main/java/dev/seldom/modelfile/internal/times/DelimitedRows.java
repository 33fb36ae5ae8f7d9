package dev.seldom.modelfile.internal.times;

import dev.seldom.model.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows of delimited text, with quotes as in RFC 4180, skipping blank ones. */
final class DelimitedRows {
  /** The separator of a file with one column. */
  static final char NONE = '\n';

  private static final int HEAD = 1000;

  /**
   * The row that starts on a line.
   *
   * @param cells trimmed, and without the empty ones at the end
   * @param parted whether it holds a separator
   */
  record Row(int line, List<String> cells, boolean parted) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final Path file;
  private final String text;
  private final char separator;
  private int position;
  private int line = 1;

  DelimitedRows(Path file, String text, char separator) {
    this.file = file;
    this.text = text;
    this.separator = separator;
  }

  /** The next row, or null after the last. */
  @Nullable Row next() {
    while (position < text.length()) {
      Row row = row();
      if (!row.cells().isEmpty() && !row.cell(0).regionMatches(true, 0, "sep=", 0, 4)) {
        return row;
      }
    }
    return null;
  }

  /** The first rows, which show how the file is laid out. */
  List<Row> head() {
    List<Row> rows = new ArrayList<>();
    for (Row row = next(); row != null; row = rows.size() < HEAD ? next() : null) {
      rows.add(row);
    }
    return rows;
  }

  private Row row() {
    int first = line;
    List<String> cells = new ArrayList<>();
    do {
      cells.add(cell());
    } while (at(position++) != '\n');
    line++;
    boolean parted = cells.size() > 1;
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return new Row(first, cells, parted);
  }

  private String cell() {
    while (at(position) == ' ') {
      position++;
    }
    String quoted = at(position) == '"' ? quoted() : "";
    int start = position;
    while (at(position) != separator && at(position) != '\n') {
      position++;
    }
    return (quoted + text.substring(start, position)).strip();
  }

  private String quoted() {
    int opened = line;
    StringBuilder cell = new StringBuilder();
    for (position++; position < text.length(); position++) {
      if (at(position) == '"' && at(++position) != '"') {
        return cell.toString();
      }
      line += at(position) == '\n' ? 1 : 0;
      cell.append(at(position));
    }
    throw new InputException("a quote is not closed", "Close or remove it").at(file + ":" + opened);
  }

  private char at(int index) {
    return index < text.length() ? text.charAt(index) : '\n';
  }
}
