package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.compile.Program;
import dev.seldom.internal.compile.StateLayout;
import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.target.EventDistance;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model in which every transition moves one customer at a constant rate, as in a Jackson network,
 * laid out for {@link FlowMachine}. The slot after the layout's last stands for the outside.
 */
final class FlowTable {
  /** Below this share of the total rate, the direct method wastes fewer draws. */
  private static final double STIFF = 1e-5;

  final Flow[] flows;
  final double[] rates;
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
            ? new EventDistance(program.model(), target)
                .expression()
                .map(program::formula)
                .orElse(null)
            : null;
    this.flows = flows.toArray(Flow[]::new);
    StateLayout layout = program.layout();
    outside = layout.size();
    rates =
        flows.stream()
            .mapToDouble(flow -> flow.share() * Flow.meanRate(program, flow.clock()))
            .toArray();
    totalRate = Arrays.stream(rates).sum();
    draws = new AliasTable(rates);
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
    boolean plainSignal =
        goal.signal == null
            || (!goal.perTime && !goal.integrates && goal.question.target().isCondition());
    if (!program.model().isMarkovian() || !plainSignal) {
      return null;
    }
    return Flow.allOf(program, goal)
        .filter(flows -> flows.stream().allMatch(flow -> flow.capacity() == Variable.UNLIMITED))
        .map(flows -> new FlowTable(program, goal, flows))
        .filter(
            table ->
                Arrays.stream(table.rates)
                    .allMatch(rate -> rate * table.rates.length >= STIFF * table.totalRate))
        .orElse(null);
  }
}
