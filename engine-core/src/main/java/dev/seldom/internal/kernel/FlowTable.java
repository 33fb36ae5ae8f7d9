package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.toolkit.internal.target.EventDistance;

import dev.seldom.internal.compile.Program;
import dev.seldom.internal.compile.StateLayout;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model in which every transition moves one customer at a constant rate, as in a Jackson network,
 * laid out for {@link FlowMachine}. The slot after the layout's last stands for the outside.
 */
final class FlowTable {
  /** Below this share of the total rate, the direct method wastes fewer draws. */
  private static final double STIFF = 1e-5;

  /**
   * One transition.
   *
   * @param seen 1 if the question's signal occurs between leaving and joining, otherwise 0
   * @param rise what it adds to the layout's one sum, if there is one
   */
  record Flow(int clock, int outcome, double rate, int from, int to, int seen, int rise) {}

  final Flow[] flows;
  final int outside;

  /** The slot of the layout's one sum, or else the outside. */
  final int sum;

  final int initialHeadroom;
  final double totalRate;
  final AliasTable draws;

  /** How often each slot is a term of the layout's one sum, or null if it has none. */
  final int @Nullable [] terms;

  /** The fewest events that can bring on the target; null if that is not known. */
  final @Nullable Code distance;

  private FlowTable(Program program, Goal goal, List<Flow> flows) {
    Expr target = goal.question.target();
    distance =
        target.isCondition() && !goal.hasStop
            ? new EventDistance(program.model(), target).expression().map(program::formula).orElse(null)
            : null;
    this.flows = flows.toArray(Flow[]::new);
    StateLayout layout = program.layout();
    outside = layout.size();
    totalRate = flows.stream().mapToDouble(Flow::rate).sum();
    draws = new AliasTable(flows.stream().mapToDouble(Flow::rate).toArray());
    int variables = program.model().variables().size();
    sum = variables;
    terms =
        outside == variables
            ? null
            : IntStream.rangeClosed(0, outside)
                .map(slot -> slot < variables ? layout.sumsOf(slot).length : 0)
                .toArray();
    initialHeadroom = headroom(layout.initialState());
  }

  /** A number of events within which neither a variable nor the sum can overflow. */
  int headroom(int[] x) {
    int largest = 0;
    int fastest = 1;
    for (int slot = 0; slot < outside; slot++) {
      largest = Math.max(largest, x[slot]);
      fastest = Math.max(fastest, terms == null ? 1 : terms[slot]);
    }
    return (Integer.MAX_VALUE - largest) / fastest;
  }

  /** The table, or null if the model or the question does not have this form. */
  static @Nullable FlowTable of(Program program, Goal goal) {
    Model model = program.model();
    boolean counters = model.variables().stream().allMatch(v -> v.min() == 0);
    boolean plainSignal =
        goal.signal == null
            || (!goal.perTime && !goal.integrates && goal.question.target().isCondition());
    boolean oneSum = program.layout().size() <= model.variables().size() + 1;
    if (!model.isMarkovian() || !oneSum || !counters || !plainSignal) {
      return null;
    }
    List<Flow> flows = new ArrayList<>();
    for (int c = 0; c < program.clocks(); c++) {
      for (int outcome = 0; outcome < program.outcomes().count(c); outcome++) {
        Flow flow = flow(program, goal, c, outcome);
        if (flow == null) {
          return null;
        }
        if (flow.rate() > 0) {
          flows.add(flow);
        }
      }
    }
    double total = flows.stream().mapToDouble(Flow::rate).sum();
    boolean stiff = flows.stream().anyMatch(flow -> flow.rate() * flows.size() < STIFF * total);
    return flows.isEmpty() || stiff ? null : new FlowTable(program, goal, flows);
  }

  private static @Nullable Flow flow(Program program, Goal goal, int index, int outcome) {
    Clock clock = program.model().clocks().get(index);
    Clock.Outcome choice = clock.outcomes().get(outcome);
    if (!(clock.rate() instanceof Expr.Constant rate)
        || !(rate.value() >= 0 && Double.isFinite(rate.value()))
        || !(choice.probability() instanceof Expr.Constant)
        || program.isHidden(index)) {
      return null;
    }
    Deque<Action> steps =
        choice
            .action()
            .flatten()
            .filter(step -> matters(step, goal))
            .collect(Collectors.toCollection(ArrayDeque::new));
    Variable from = take(steps, -1);
    boolean seen =
        steps.peek() instanceof Action.Emit emit
            && emit.value().equals(Expr.of(0))
            && steps.remove(emit);
    Variable to = take(steps, 1);
    boolean guarded =
        from == null
            ? clock.copies().equals(Expr.of(1))
            : clock.copies().equals(from.greaterThan(0)) || clock.copies().equals(from.atLeast(1));
    if (!steps.isEmpty() || !guarded || (to != null && to.max() != Variable.UNLIMITED)) {
      return null;
    }
    int outside = program.layout().size();
    double share = program.outcomes().fixedProbability(program.outcomes().first(index) + outcome);
    return new Flow(
        index,
        outcome,
        rate.value() * share,
        from == null ? outside : from.index(),
        to == null ? outside : to.index(),
        seen ? 1 : 0,
        termsOf(to, program) - termsOf(from, program));
  }

  private static int termsOf(@Nullable Variable variable, Program program) {
    return variable == null ? 0 : program.layout().sumsOf(variable.index()).length;
  }

  private static boolean matters(Action step, Goal goal) {
    return step instanceof Action.Emit emit
        ? emit.signal().equals(goal.signal)
        : !(step instanceof Action.Sequence);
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
