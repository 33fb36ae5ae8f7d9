package dev.seldom.modelfile.internal.times;

import java.util.regex.Pattern;

/** A way to write numbers: {@code 1,234.5} or {@code 1.234,5}. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final Pattern number;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    String whole = "([1-9]\\d{0,2}([" + thousands + " '’]\\d{3}){1,6}|\\d+)";
    number =
        Pattern.compile(
            "[-+]?(" + whole + "([" + mark + "]\\d*)?|[" + mark + "]\\d+)([eE][-+]?\\d+)?");
  }

  /** Whether the text is a number in either way. */
  static boolean isNumber(String text) {
    return POINT.reads(text) || COMMA.reads(text);
  }

  boolean reads(String text) {
    return number.matcher(text).matches();
  }

  /** Whether the text holds this mark. */
  boolean isIn(String text) {
    return text.indexOf(mark) >= 0;
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  /** The value of a text that this way {@link #reads}. */
  double value(String text) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        plain.append('.');
      } else if (Character.isLetterOrDigit(c) || c == '-') {
        plain.append(c);
      }
    }
    return Double.parseDouble(plain.toString());
  }
}
