package dev.seldom.modelfile.internal.yaml;

import java.util.function.IntFunction;

/**
 * A YAML text and the names of its lines.
 *
 * @param places the name of each line counted from 1, such as {@code model.yaml:12}
 */
record YamlSource(String text, IntFunction<String> places) {
  /** The name of a line counted from 0. */
  String place(int line) {
    return places.apply(line + 1);
  }

  /** The place of a character in a scalar. Folding lines changes white space only. */
  String place(YamlNode.Scalar scalar, int offset) {
    long before = visible(scalar.text().substring(0, Math.min(offset, scalar.text().length())));
    long ahead = Math.min(before, visible(scalar.text()) - 1);
    int line = scalar.line();
    int column = scalar.column();
    for (String row : text.lines().skip(line).toList()) {
      ahead -= visible(row.substring(Math.min(column, row.length())));
      if (ahead < 0) {
        return place(line);
      }
      line++;
      column = 0;
    }
    return place(scalar.line());
  }

  /** The line of the character with this index, counted from 0. */
  int lineAt(int index) {
    return (int) text.chars().limit(index).filter(c -> c == '\n').count();
  }

  private static long visible(String text) {
    return text.chars().filter(c -> !Character.isWhitespace(c)).count();
  }
}
