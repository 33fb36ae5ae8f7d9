package dev.seldom.jmt.internal;

import dev.seldom.model.Expr;
import dev.seldom.modelfile.ModelText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The lines of a model file, each with the element that it comes from. */
final class YamlText {
  /** Some YAML readers take the first of these for values, and expressions reserve the last. */
  private static final Set<String> NOT_PLAIN =
      Set.of("null", "yes", "no", "on", "off", "y", "n", "true", "false", "and", "or", "not");

  private final StringBuilder text = new StringBuilder();
  private final List<String> places = new ArrayList<>();

  void add(int depth, String line, Element origin) {
    text.append("  ".repeat(depth)).append(line).append('\n');
    places.add(origin.place());
  }

  /** Line breaks are escaped, so no name can end the comment. */
  void comment(String remark, Element origin) {
    StringBuilder line = new StringBuilder("# ");
    remark
        .codePoints()
        .forEach(c -> line.append(c == '"' || c == '\\' ? Character.toString(c) : escape(c)));
    add(0, line.toString(), origin);
  }

  ModelText toModelText(Path file) {
    return new ModelText(
        text.toString(), file, line -> places.get(Math.min(line, places.size()) - 1));
  }

  /** A number with all its digits. */
  static String number(double value) {
    return Expr.of(value).toString().replace('E', 'e');
  }

  /**
   * A text as a scalar that stays that text wherever it stands. It is pure ASCII, whatever the
   * console.
   */
  static String scalar(String value) {
    if (value.matches("[A-Za-z][\\w ./-]*(?<! )")
        && !NOT_PLAIN.contains(value.toLowerCase(Locale.ROOT))) {
      return value;
    }
    StringBuilder quoted = new StringBuilder("\"");
    value.codePoints().forEach(c -> quoted.append(escape(c)));
    return quoted.append('"').toString();
  }

  private static String escape(int c) {
    if (c == '"' || c == '\\') {
      return "\\" + (char) c;
    } else if (c >= ' ' && c <= '~') {
      return Character.toString(c);
    }
    return String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c);
  }
}
