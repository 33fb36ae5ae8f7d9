package dev.seldom.model;

/** A read-only view of a running model. It changes as the run goes on, so do not keep it. */
public interface State {

  /** The value of the variable with this index. */
  int get(int variable);

  /** The value of a variable. */
  default int get(Variable variable) {
    return get(variable.index());
  }

  /** The time since the start. */
  double time();

  /** For how long a clock with a law, or its oldest copy, has run. Otherwise 0. */
  double age(int clock);

  /** The state that the model's behavior keeps. */
  <S> S of(Behavior<S, ?> behavior);
}
