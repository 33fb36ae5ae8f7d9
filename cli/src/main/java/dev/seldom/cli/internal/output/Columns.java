package dev.seldom.cli.internal.output;

import java.util.ArrayList;
import java.util.List;

/** Rows of text, lined up. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();

  public Columns add(String... cells) {
    return add(List.of(cells));
  }

  public Columns add(List<String> cells) {
    rows.add(cells);
    return this;
  }

  public void print(Console console, String indent) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      // A row's last cell may run on, past the columns that the row does not have.
      for (int column = 0; column < row.size() - 1; column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    rows.forEach(row -> console.print(indent + line(row, widths)));
  }

  /** The cells, each padded to its width and set apart from the next. */
  public static String line(List<String> cells, int... widths) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      line.append(cell).append(" ".repeat(2 + Math.max(0, widths[column] - cell.length())));
    }
    return line.toString();
  }
}
