package dev.seldom.crossentropy.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.run.Table;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Learns a chain's measure through its values. Cross-entropy is least for p(x, y) g(y) / g(x),
 * where g is the chance of reaching the target, and p is known: so it learns g rather than count
 * transitions.
 */
final class ValueLearner {
  private static final int FIRST_PATCH = 1_000;
  private static final double LARGEST_PATCH = 64_000;
  private static final double EDGE_VISITS = 4e8;

  private static final double ROUGHLY = 1e-2;
  private static final double CLOSELY = 1e-5;

  private static final int FIRST_PATHS = 2_000;
  private static final double STEPS = 3e7;

  /** About how many uniform moves a path makes under the final measure. */
  private static final double UNIFORM_MOVES = 0.2;

  /** The factor on a transition that ends the run in failure. */
  private static final double HOPELESS = 1e-9;

  private static final List<String> COLUMNS = List.of("iteration", "estimate", "states", "paths");

  private final Recipe recipe;
  private final Controls controls;
  private final Chain chain;
  private final ValueGraph graph;
  private final ValueWalk walk;
  private final IntConsumer onIteration;
  private final List<List<Double>> history = new ArrayList<>();
  private double visitsLeft;

  ValueLearner(
      Recipe recipe, Episodes episodes, Controls controls, Work work, IntConsumer onIteration) {
    this.recipe = recipe;
    this.controls = controls;
    this.onIteration = onIteration;
    chain = episodes.chain();
    graph = new ValueGraph(episodes.chain(), episodes.model().initialState(), work);
    graph.setDiscount(1 / controls.horizon());
    walk = new ValueWalk(graph, work);
    visitsLeft = EDGE_VISITS * recipe.effort();
  }

  /**
   * Learns on ever larger patches of the likeliest states. A closed patch can have missed no way to
   * the target that matters. Empty if none closes.
   */
  Optional<Learning> learnOnPatches() {
    Patch patch = new Patch(graph);
    boolean more = true;
    for (int size = FIRST_PATCH; more && visitsLeft > 0; size *= 2) {
      more = patch.growTo(size) && 2.0 * size <= LARGEST_PATCH * recipe.effort();
      if (patch.touchesTarget()) {
        boolean settled = settleInTime();
        remember(0);
        if (settled) {
          return Optional.of(learning(Optional.empty()));
        }
      }
    }
    return Optional.empty();
  }

  /** Settles the values and the discount by turns. */
  private boolean settleInTime() {
    boolean settled = settle();
    while (settled && fitDiscount()) {
      settled = settle();
    }
    return settled;
  }

  /** Sweeps until the values settle. False if the patch turns out to leak, or effort runs out. */
  private boolean settle() {
    while (visitsLeft > 0) {
      double before = graph.value(ValueGraph.START);
      double leakBefore = graph.leak(ValueGraph.START);
      double change = graph.sweep();
      visitsLeft -= 2.0 * graph.edges();
      double value = graph.value(ValueGraph.START);
      double leak = graph.leak(ValueGraph.START);
      if (graph.leaks(ValueGraph.START)) {
        if (Math.abs(value - before) <= ROUGHLY * value) {
          return false;
        }
      } else if (change < CLOSELY && leak - leakBefore <= ROUGHLY * leak) {
        return value > 0;
      }
    }
    return false;
  }

  /** Moves κ so that steered paths take about as long as the horizon. False if they do already. */
  private boolean fitDiscount() {
    double horizon = controls.horizon();
    if (Double.isInfinite(horizon)) {
      return false;
    }
    double before = graph.discount();
    double wanted = Math.max(before * walk.probe().time() / horizon, 1 / horizon);
    if (Math.abs(Math.log(wanted / before)) < 0.2) {
      return false;
    }
    graph.setDiscount(wanted);
    return true;
  }

  /** Learns from sampled paths, doubling their number until the states met form a closed patch. */
  Learning learnFromPaths() {
    double stepsLeft = STEPS * recipe.effort();
    long paths = recipe.paths() > 0 ? recipe.paths() : FIRST_PATHS;
    boolean settled = false;
    for (int round = 0;
        recipe.iterations() > 0 ? round < recipe.iterations() : !settled && stepsLeft > 0;
        round++) {
      long done = 0;
      for (; done < paths && (stepsLeft > 0 || recipe.iterations() > 0); done++) {
        stepsLeft -= walk.learn(/* scouting= */ done % 2 == 0);
      }
      graph.clearLeaks();
      settled = settleInTime();
      remember(done);
      paths *= recipe.paths() > 0 ? 1 : 2;
    }
    return learning(
        settled
            ? Optional.empty()
            : Optional.of(
                "the learned values did not settle, so a way to the target may be missing"));
  }

  private void remember(long paths) {
    double estimate = graph.value(ValueGraph.START) / ValueGraph.CERTAIN;
    history.add(
        List.of(history.size() + 1.0, estimate, (double) graph.openCount(), (double) paths));
    onIteration.accept(history.size());
  }

  private Learning learning(Optional<String> trouble) {
    Rows rows = new Rows();
    if (graph.value(ValueGraph.START) > 0) {
      double uniform = UNIFORM_MOVES / (1 + walk.probe().steps());
      int[] state = new int[controls.variables()];
      Point point = new Point(state);
      for (int position = 0; position < graph.openCount(); position++) {
        if (graph.value(graph.openState(position, state)) >= Double.MIN_NORMAL) {
          rows.put(controls.key(Grouping.STATES, point, 0), factors(state, uniform));
        }
      }
    }
    return new Learning(
        new TiltTable(controls, List.of(Grouping.STATES), rows, 0, false),
        new Table(Learning.HISTORY, Table.Shape.ROWS, COLUMNS, history),
        trouble);
  }

  /** The factors g(y) / g(x), with a share of uniform moves that keeps every hope alive. */
  private double[] factors(int[] state, double uniform) {
    int transitions = chain.expand(state);
    double here = graph.value(state);
    double[] gains = new double[transitions];
    double steeredTotal = 0;
    for (int t = 0; t < transitions; t++) {
      double there =
          switch (chain.fate(t)) {
            case HIT -> ValueGraph.CERTAIN;
            case MISSED -> 0;
            case OPEN -> graph.value(chain.successor(t));
          };
      gains[t] = Double.isNaN(there) ? 1 : Math.min(there / here, ValueGraph.CERTAIN);
      steeredTotal += gains[t] * chain.rate(t);
    }
    double total = chain.totalRate() + graph.discount();
    double[] row = controls.ones();
    double[] clockRates = new double[controls.clocks()];
    Arrays.fill(row, 0, controls.clocks(), 0);
    for (int t = 0; t < transitions; t++) {
      double share =
          (1 - uniform) * gains[t] / steeredTotal + uniform / (transitions * chain.rate(t));
      double factor = chain.fate(t) == Fate.MISSED ? HOPELESS : total * share;
      int clock = chain.clock(t);
      clockRates[clock] += chain.rate(t);
      row[clock] += chain.rate(t) * factor;
      if (controls.outcomes(clock) > 0) {
        row[controls.firstOutcome(clock) + chain.outcome(t)] = factor;
      }
    }
    for (int clock = 0; clock < clockRates.length; clock++) {
      row[clock] = clockRates[clock] > 0 ? row[clock] / clockRates[clock] : 1;
    }
    return row;
  }
}
