package dev.seldom.model;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What happens to the variables when a clock fires. It takes no time. */
public sealed interface Action extends Serializable {

  /** Evaluates all the values, then assigns them. Each must be a whole number in range. */
  record Assign(List<Variable> variables, List<Expr> values) implements Action {
    public Assign {
      variables = List.copyOf(variables);
      values = List.copyOf(values);
      if (variables.size() != values.size() || Set.copyOf(variables).size() != values.size()) {
        throw new IllegalArgumentException("Each variable takes one value: " + variables);
      }
    }
  }

  /** Runs the steps in order; each sees what the earlier ones did. */
  record Sequence(List<Action> steps) implements Action {
    public Sequence {
      steps = List.copyOf(steps);
    }
  }

  /** Runs one of two actions. */
  record If(Expr condition, Action then, Action otherwise) implements Action {}

  /** Repeats the body while the condition holds. A loop that does not end is an error. */
  record While(Expr condition, Action body) implements Action {}

  /** Makes a signal occur. A question about it sees the variables as they are at this step. */
  record Emit(Signal signal, Expr value) implements Action {}

  /** Ends the run with an {@link InputException} that also names the clock and the state. */
  record Fail(String problem, String remedy) implements Action {}

  /** The steps in order; with none, the action that does nothing. */
  static Action of(Action... steps) {
    return steps.length == 1 ? steps[0] : new Sequence(List.of(steps));
  }

  /** This action and all those inside it. */
  default Stream<Action> flatten() {
    Stream<Action> inner = Stream.empty();
    if (this instanceof Sequence sequence) {
      inner = sequence.steps().stream();
    } else if (this instanceof If choice) {
      inner = Stream.of(choice.then(), choice.otherwise());
    } else if (this instanceof While loop) {
      inner = Stream.of(loop.body());
    }
    return Stream.concat(Stream.of(this), inner.flatMap(Action::flatten));
  }
}
