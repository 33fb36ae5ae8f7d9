package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Program;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A transition that moves one customer, from a source or from a single server's queue. The slot
 * after the layout's last stands for the outside.
 *
 * @param share its probability among its clock's outcomes
 * @param capacity the customer is lost if as many are there already
 * @param seen 1 if the question's signal occurs between leaving and joining, otherwise 0
 * @param seenIfLost the same for a customer who is lost
 * @param rise what it adds to the layout's one sum, if there is one and nobody is lost
 */
record Flow(
    int clock,
    int outcome,
    double share,
    int from,
    int to,
    int capacity,
    int seen,
    int seenIfLost,
    int rise) {
  /** All the model's transitions that can occur, unless one of them has another form. */
  static Optional<List<Flow>> allOf(Program program, Goal goal) {
    Model model = program.model();
    if (model.behavior().isPresent()
        || program.layout().size() > model.variables().size() + 1
        || model.variables().stream().anyMatch(v -> v.min() != 0)) {
      return Optional.empty();
    }
    List<Flow> flows = new ArrayList<>();
    for (int clock = 0; clock < program.clocks(); clock++) {
      for (int outcome = 0; outcome < program.outcomes().count(clock); outcome++) {
        Flow flow = of(program, goal, clock, outcome);
        if (flow == null) {
          return Optional.empty();
        }
        if (flow.share * meanRate(program, clock) > 0) {
          flows.add(flow);
        }
      }
    }
    return Optional.of(flows).filter(all -> !all.isEmpty());
  }

  /** One over the mean time of a clock of such a model. */
  static double meanRate(Program program, int clock) {
    Distribution law = program.law(clock);
    return law != null
        ? Math.max(Double.MIN_NORMAL, 1 / law.mean())
        : ((Expr.Constant) program.model().clocks().get(clock).rate()).value();
  }

  private static @Nullable Flow of(Program program, Goal goal, int index, int outcome) {
    Clock clock = program.model().clocks().get(index);
    Clock.Outcome choice = clock.outcomes().get(outcome);
    if (!(clock.rate() instanceof Expr.Constant rate)
        || !(rate.value() >= 0 && Double.isFinite(rate.value()))
        || !clock.outcomes().stream().allMatch(one -> one.probability() instanceof Expr.Constant)
        || program.isHidden(index)) {
      return null;
    }
    Deque<Action> steps = steps(choice.action(), goal);
    Variable from = take(steps, -1);
    int seen = takeSignal(steps);
    Action.If test = steps.size() == 1 && steps.peek() instanceof Action.If one ? one : null;
    Deque<Action> ifLost = test == null ? new ArrayDeque<>() : steps(test.otherwise(), goal);
    Deque<Action> joining = test == null ? steps : steps(test.then(), goal);
    int seenIfLost = takeSignal(ifLost);
    Variable to = take(joining, 1);
    boolean guarded =
        from == null
            ? clock.copies().equals(Expr.of(1))
            : clock.copies().equals(from.greaterThan(0)) || clock.copies().equals(from.atLeast(1));
    boolean fits =
        test == null
            ? to == null || to.max() == Variable.UNLIMITED
            : to != null && test.condition().equals(to.lessThan(to.max()));
    if (!joining.isEmpty() || !ifLost.isEmpty() || !guarded || !fits) {
      return null;
    }
    int outside = program.layout().size();
    return new Flow(
        index,
        outcome,
        program.outcomes().fixedProbability(program.outcomes().first(index) + outcome),
        from == null ? outside : from.index(),
        to == null ? outside : to.index(),
        to == null ? Variable.UNLIMITED : to.max(),
        seen,
        seenIfLost,
        termsOf(to, program) - termsOf(from, program));
  }

  private static int termsOf(@Nullable Variable variable, Program program) {
    return variable == null ? 0 : program.layout().sumsOf(variable.index()).length;
  }

  /** An action's steps in order, without the signals that the question does not ask about. */
  private static Deque<Action> steps(Action action, Goal goal) {
    Deque<Action> steps = new ArrayDeque<>();
    if (action instanceof Action.Sequence sequence) {
      sequence.steps().forEach(step -> steps.addAll(steps(step, goal)));
    } else if (!(action instanceof Action.Emit emit) || emit.signal().equals(goal.signal)) {
      steps.add(action);
    }
    return steps;
  }

  private static int takeSignal(Deque<Action> steps) {
    return steps.peek() instanceof Action.Emit emit
            && emit.value().equals(Expr.of(0))
            && steps.remove(emit)
        ? 1
        : 0;
  }

  /** Removes the next step if it adds this amount to a variable, and gives that variable. */
  private static @Nullable Variable take(Deque<Action> steps, int amount) {
    if (steps.peek() instanceof Action.Assign assign
        && assign.variables().size() == 1
        && assign.equals(assign.variables().get(0).add(amount))) {
      steps.remove();
      return assign.variables().get(0);
    }
    return null;
  }
}
