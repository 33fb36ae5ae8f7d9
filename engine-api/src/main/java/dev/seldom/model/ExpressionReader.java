package dev.seldom.model;

import java.io.Serializable;

/** Attached to a model read from a file, so that options can hold expressions over its names. */
@FunctionalInterface
public interface ExpressionReader extends Serializable {
  /** The expression that the text means; throws {@link InputException} if it means none. */
  Expr read(String text);
}
