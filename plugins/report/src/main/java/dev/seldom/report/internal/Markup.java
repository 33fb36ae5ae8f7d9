package dev.seldom.report.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds HTML and SVG. Every text and attribute value passes through one escape, so whatever a
 * model names stays text. Attributes are given as pairs of name and value.
 */
final class Markup {
  /** A table of more rows is folded. */
  static final int MOST_UNFOLDED_ROWS = 12;

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** A number with no more digits than a drawing needs. */
  static String coordinate(double value) {
    return Double.toString(Math.round(value * 10) / 10.0);
  }

  /** Path data from commands and coordinates. */
  static String path(Object... parts) {
    return Stream.of(parts).map(Markup::spell).collect(Collectors.joining(" "));
  }

  Markup open(String tag, Object... attributes) {
    start(tag, attributes).append('>');
    open.push(tag);
    return this;
  }

  /** Opens a drawing of this size. */
  Markup openSvg(double width, double height, String label) {
    return open(
        "svg",
        "width",
        width,
        "height",
        height,
        "viewBox",
        path(0, 0, width, height),
        "role",
        "img",
        "aria-label",
        label);
  }

  /** Closes the element opened last. */
  Markup close() {
    out.append("</").append(open.pop()).append(">\n");
    return this;
  }

  Markup element(String tag, String text, Object... attributes) {
    open(tag, attributes);
    escape(text);
    return close();
  }

  /** Running text in the element opened last. */
  Markup text(String text) {
    escape(text);
    return this;
  }

  /** An expression or a command within running text. */
  Markup code(String text) {
    out.append("<code>");
    escape(text);
    out.append("</code>");
    return this;
  }

  /** A paragraph in fainter type. */
  Markup note(String text) {
    return element("p", text, "class", "note");
  }

  /** Says how many things were left out, if any were. */
  Markup noteOmitted(int count, String things) {
    return count > 0 ? note(count + " more " + things + " are not shown.") : this;
  }

  /** Opens a part that the reader can fold and unfold by its summary. */
  Markup openFold(String summary, boolean unfolded) {
    return (unfolded ? open("details", "open", "") : open("details")).element("summary", summary);
  }

  /** An element without content. */
  Markup empty(String tag, Object... attributes) {
    start(tag, attributes).append("/>\n");
    return this;
  }

  /** Text in a drawing, whose {@code anchor} is at (x, y). */
  Markup label(String text, double x, double y, String anchor) {
    return element("text", text, "x", x, "y", y, "text-anchor", anchor);
  }

  /** Opens a table that scrolls if it must, and leaves it for {@link #closeTable}. */
  Markup openTable(List<String> columns) {
    open("div", "class", "scroll").open("table").open("tr");
    columns.forEach(column -> element("th", column));
    return close();
  }

  Markup cells(List<String> cells) {
    cells.forEach(cell -> element("td", cell));
    return this;
  }

  Markup closeTable() {
    return close().close();
  }

  Markup table(List<String> columns, List<List<String>> rows) {
    openTable(columns);
    rows.forEach(row -> open("tr").cells(row).close());
    return closeTable();
  }

  /** A table that is folded if it is long. */
  Markup foldedTable(List<String> columns, List<List<String>> rows) {
    return rows.size() > MOST_UNFOLDED_ROWS
        ? openFold(rows.size() + " rows", false).table(columns, rows).close()
        : table(columns, rows);
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private StringBuilder start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      escape(spell(attributes[i + 1]));
      out.append('"');
    }
    return out;
  }

  private static String spell(Object value) {
    return value instanceof Double number ? coordinate(number) : value.toString();
  }

  private void escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(Character.isISOControl(c) && c != '\n' ? ' ' : c);
      }
    }
  }
}
