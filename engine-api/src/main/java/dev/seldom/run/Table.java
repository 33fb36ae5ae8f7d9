package dev.seldom.run;

import java.io.Serializable;
import java.util.List;

/**
 * Numbers that show how an answer came about, such as level probabilities or a learning history.
 *
 * @param shape how a report should draw it
 */
public record Table(String title, Shape shape, List<String> columns, List<List<Double>> rows)
    implements Serializable {

  /** How to draw a table. */
  public enum Shape {
    /** As rows of text. */
    ROWS,
    /** The second column against the first, on a log axis if it spans decades. */
    CURVE,
    /** Each further column as colours over the grid of the first two. */
    MAP
  }

  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
  }
}
