package dev.seldom.model;

import java.util.List;

/**
 * A behavior, gauge, law or change of measure that says what it means. A checkpoint then recognises
 * it by that alone, so that its classes and fields can be renamed, moved or added to.
 */
public interface Described {
  /**
   * A word for its kind, followed by all that bears on what it does. An item may be a text, number,
   * truth value, enum constant, expression, signal, law or another {@code Described}, or a list or
   * {@code Optional} of these. Change the description when, and only when, the meaning changes.
   */
  List<?> description();
}
