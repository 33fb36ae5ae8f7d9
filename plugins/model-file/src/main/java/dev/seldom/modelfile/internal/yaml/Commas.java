package dev.seldom.modelfile.internal.yaml;

import dev.seldom.model.InputException;
import dev.seldom.modelfile.internal.yaml.YamlNode.Entry;
import java.util.ArrayList;
import java.util.List;

/**
 * Between braces or brackets, YAML ends a value at every comma. This rejoins {@code min(a, b)}, and
 * refuses a decimal comma, which would otherwise read as two numbers.
 */
final class Commas {
  private Commas() {}

  static List<Entry> mendList(List<Entry> items, YamlSource source) {
    boolean paired = items.size() >= 4 && items.size() % 2 == 0;
    for (int i = 1; paired && i < items.size(); i++) {
      paired = isOneNumber(items.get(i - 1), items.get(i)) == (i % 2 == 1);
    }
    if (paired) {
      throw decimalComma(items.get(0), items.get(1), source);
    }
    List<Entry> mended = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); ) {
      i = rejoin(items, i, 1, mended);
    }
    return mended;
  }

  static List<Entry> mendMapping(List<Entry> keysAndValues, YamlSource source) {
    List<Entry> mended = new ArrayList<>(keysAndValues.size());
    for (int key = 0; key < keysAndValues.size(); ) {
      Entry name = keysAndValues.get(key);
      if (keysAndValues.get(key + 1).node() instanceof YamlNode.Empty) {
        if (key > 0 && isOneNumber(keysAndValues.get(key - 1), name)) {
          throw decimalComma(keysAndValues.get(key - 1), name, source);
        } else if (text(name).contains(":")) {
          throw new InputException(
                  "'" + text(name) + "' reads as one word", "Put a space after the colon")
              .at(source.place(name.line()));
        }
      }
      mended.add(name);
      key = rejoin(keysAndValues, key + 1, 2, mended);
    }
    return mended;
  }

  /**
   * Adds the value at {@code from}, joined with the pieces that close its parentheses, and gives
   * the index after them. In a mapping each piece is a key without a value, so the stride is 2.
   */
  private static int rejoin(List<Entry> parts, int from, int stride, List<Entry> mended) {
    Entry first = parts.get(from);
    int next = from + 1;
    int open = unclosed(text(first));
    if (open <= 0 || !(first.node() instanceof YamlNode.Scalar scalar)) {
      mended.add(first);
      return next;
    }
    StringBuilder joined = new StringBuilder(scalar.text());
    while (open > 0
        && next < parts.size()
        && parts.get(next).node() instanceof YamlNode.Scalar piece
        && (stride == 1 || parts.get(next + 1).node() instanceof YamlNode.Empty)) {
      joined.append(", ").append(piece.text());
      open += unclosed(piece.text());
      next += stride;
    }
    YamlNode whole = new YamlNode.Scalar(joined.toString(), scalar.line(), scalar.column());
    mended.add(new Entry(first.line(), whole));
    return next;
  }

  private static int unclosed(String text) {
    int open = 0;
    for (int i = 0; i < text.length(); i++) {
      open += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
    }
    return open;
  }

  /** Whether the two are digits with a comma, and no space, between them. */
  private static boolean isOneNumber(Entry left, Entry right) {
    return left.node() instanceof YamlNode.Scalar whole
        && right.node() instanceof YamlNode.Scalar fraction
        && whole.line() == fraction.line()
        && whole.column() + whole.text().length() + 1 == fraction.column()
        && (whole.text() + "," + fraction.text()).matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
  }

  private static InputException decimalComma(Entry whole, Entry fraction, YamlSource source) {
    return new InputException(
            "'" + text(whole) + "," + text(fraction) + "' looks like a number with a decimal comma",
            "Write decimals with a point, and put a space after a comma between two values")
        .at(source.place(whole.line()));
  }

  private static String text(Entry entry) {
    return entry.node() instanceof YamlNode.Scalar scalar ? scalar.text() : "";
  }
}
