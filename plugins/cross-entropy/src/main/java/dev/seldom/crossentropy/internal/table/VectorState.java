package dev.seldom.crossentropy.internal.table;

import dev.seldom.model.Behavior;
import dev.seldom.model.State;

/** A state of which only the variables are known. */
final class VectorState implements State {
  private final int[] values;

  /** A view of the array, which may go on changing. */
  VectorState(int[] values) {
    this.values = values;
  }

  @Override
  public int get(int variable) {
    return values[variable];
  }

  @Override
  public double time() {
    return 0;
  }

  @Override
  public double age(int clock) {
    return 0;
  }

  @Override
  public <S> S of(Behavior<S, ?> behavior) {
    return behavior.newState();
  }
}
