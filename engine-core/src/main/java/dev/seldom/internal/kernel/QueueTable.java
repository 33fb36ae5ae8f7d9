package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Program;
import dev.seldom.model.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A few single-server queues with any laws, laid out for {@link QueueMachine}. */
final class QueueTable {
  /** Beyond this many clocks a scan for the first is slower than the event list's tree. */
  static final int MOST_CLOCKS = 8;

  /** Times that differ by more than this factor need the event list's care with rounding. */
  private static final double STIFF = 1e5;

  /** The flows in order of clock, and for each clock the first of its own. */
  final Flow[] flows;

  final int[] first;

  /** By flow, the share of its clock's earlier ones and itself. */
  final double[] cumulative;

  /** By slot, the clock that serves it; for the outside, one past the last clock. */
  final int[] servers;

  /** By slot, how often it is a term of the layout's one sum. */
  final int[] terms;

  /** The slot of that sum, or else the outside. */
  final int sum;

  final boolean hasChoices;

  /** By clock, one over its mean time. */
  final double[] rates;

  private QueueTable(Program program, List<Flow> all) {
    flows = all.toArray(Flow[]::new);
    int clocks = program.clocks();
    int outside = program.layout().size();
    first = new int[clocks + 1];
    Arrays.setAll(first, clock -> (int) all.stream().filter(flow -> flow.clock() < clock).count());
    cumulative = new double[flows.length];
    servers = new int[outside + 1];
    Arrays.fill(servers, clocks);
    for (int i = 0; i < flows.length; i++) {
      cumulative[i] = flows[i].share() + (i == first[flows[i].clock()] ? 0 : cumulative[i - 1]);
      servers[flows[i].from()] = flows[i].from() == outside ? clocks : flows[i].clock();
    }
    sum = program.model().variables().size();
    terms = new int[outside + 1];
    Arrays.setAll(terms, slot -> slot < sum ? program.layout().sumsOf(slot).length : 0);
    rates =
        IntStream.range(0, clocks).mapToDouble(clock -> Flow.meanRate(program, clock)).toArray();
    hasChoices = flows.length > clocks;
  }

  /** The table, or null if the model or the question does not have this form. */
  static @Nullable QueueTable of(Program program, Goal goal) {
    Model model = program.model();
    if (model.isMarkovian()
        || program.clocks() > MOST_CLOCKS
        || program.constantTimes() > 1
        || Double.isFinite(goal.question.horizon())
        || model.variables().stream().anyMatch(variable -> variable.initial() > 1 << 20)) {
      return null;
    }
    return Flow.allOf(program, goal)
        .filter(flows -> isPlain(program, flows))
        .map(flows -> new QueueTable(program, flows))
        .orElse(null);
  }

  /** Whether each clock runs, at a pace like the others', and is its queue's only one. */
  private static boolean isPlain(Program program, List<Flow> flows) {
    int outside = program.layout().size();
    DoubleSummaryStatistics rates =
        IntStream.range(0, program.clocks())
            .mapToDouble(c -> Flow.meanRate(program, c))
            .summaryStatistics();
    return rates.getMax() < STIFF * rates.getMin()
        && flows.stream()
            .filter(flow -> flow.from() != outside)
            .allMatch(
                flow ->
                    flow.to() != flow.from()
                        && flows.stream()
                            .allMatch(
                                other ->
                                    other.from() != flow.from() || other.clock() == flow.clock()));
  }
}
