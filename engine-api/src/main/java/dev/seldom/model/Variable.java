package dev.seldom.model;

import java.util.List;

/**
 * An integer part of the state, made by {@link Model.Builder#variable}. Leaving its range is an
 * error.
 *
 * @param index its place in {@link Model#variables} and in a state vector
 * @param max {@link #UNLIMITED} if it has no upper limit
 */
public record Variable(String name, int index, int initial, int min, int max) implements Expr {
  /** The {@code max} of a variable without an upper limit. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  public Variable {
    if (initial < min || initial > max) {
      throw new InputException(
          "'"
              + name
              + "' starts at "
              + initial
              + ", outside its range "
              + min
              + " to "
              + (max == UNLIMITED ? "unlimited" : max),
          "Change its initial value or its range");
    }
  }

  /** The action that adds to this variable. */
  public Action add(int amount) {
    return set(plus(amount));
  }

  /** The action that assigns to this variable. */
  public Action set(Expr value) {
    return new Action.Assign(List.of(this), List.of(value));
  }

  @Override
  public String toString() {
    return name;
  }
}
