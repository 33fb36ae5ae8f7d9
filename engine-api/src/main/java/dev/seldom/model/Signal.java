package dev.seldom.model;

import java.io.Serializable;

/**
 * A kind of moment that questions can count or look from, such as an arrival at a station or the
 * delivery of a packet. Each occurrence carries a number, such as the packet's delay. Signals with
 * the same name are the same.
 */
public record Signal(String name) implements Serializable {
  /** The number that an occurrence carries, for use in a question about this signal. */
  public Expr value() {
    return new Expr.SignalValue();
  }

  /** The action that makes this signal occur, carrying 0. */
  public Action emit() {
    return new Action.Emit(this, Expr.of(0));
  }
}
