package dev.seldom.model;

import java.io.Serializable;

/** A number computed in Java from the state. {@link Model.Builder#gauge} makes it an expression. */
@FunctionalInterface
public interface Gauge extends Serializable {
  /** Reads the number, without changing anything. */
  double read(State state);
}
