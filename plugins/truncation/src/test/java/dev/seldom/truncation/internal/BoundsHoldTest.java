package dev.seldom.truncation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.spi.Solution;
import java.util.Arrays;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** On random small chains, every bound on the way holds the answer of a direct solve. */
class BoundsHoldTest {

  @Property(tries = 40, seed = "1")
  void reachBefore(@ForAll long seed, @ForAll @IntRange(max = 12) int decades) {
    RandomChain chain = new RandomChain(seed, decades);
    Problem problem = chain.problem(Question.reach(chain.isLast()).before(chain.x.isEqualTo(0)));
    double exact = chain.lastBeforeFirst();

    solves(problem, exact);
    holdsOnEveryTruncation(
        problem, exact, graph -> Passage.of(graph, problem.question(), FixedBudget.plenty()));
    holdsAtEveryThreshold(problem, exact);
  }

  @Property(tries = 30, seed = "2")
  void meanTimeAndSteadyState(@ForAll long seed, @ForAll @IntRange(max = 12) int decades) {
    RandomChain chain = new RandomChain(seed, decades);

    solves(chain.problem(Question.meanTimeTo(chain.isLast())), chain.meanTimeToLast());
    solves(chain.problem(Question.average(chain.isLast())), chain.stationary(chain.size - 1));
  }

  @Property(tries = 25, seed = "3")
  void withHorizon(
      @ForAll long seed,
      @ForAll @IntRange(max = 12) int decades,
      @ForAll @IntRange(min = -3, max = 13) int logTime,
      @ForAll boolean within) {
    RandomChain chain = new RandomChain(seed, decades);
    double time = Math.pow(10, logTime);
    Expr last = chain.isLast();
    Problem problem =
        chain.problem(within ? Question.reach(last).within(time) : Question.holdsAt(last, time));
    double exact = chain.inLastAt(time, within);

    solves(problem, exact);
    holdsOnEveryTruncation(
        problem, exact, graph -> Transient.of(graph, problem, FixedBudget.plenty()));
    if (logTime < 3) {
      holdsAtEveryThreshold(problem, exact);
    }
  }

  @Property(tries = 40, seed = "4")
  void sweeps(@ForAll long seed, @ForAll @IntRange(max = 8) int decades) {
    RandomChain chain = new RandomChain(seed, decades);
    Graph graph = explored(chain.problem(Question.average(chain.x)), chain.size);
    Region region =
        new Region(
            graph, Graph.START, graph::isExpanded, Region.Boundary.OMIT, new int[graph.size()]);
    int row = region.size() - 1;
    double exact = chain.stationary(graph.state(region.node(row))[0]);
    Sweeps sweeps = new Sweeps(region.rates(), FixedBudget.plenty());

    Range share = Range.ANY;
    for (int term = 0; term < 200; term++) {
      Occupancy time = sweeps.advance();
      share = time.of(row).over(time.total()).widened(1e-13);
      assertThat(exact).isBetween(share.lower(), share.upper());
    }
    if (decades <= 2) {
      assertThat(share.width()).isLessThan(1e-9 * exact);
    }
  }

  private static void solves(Problem problem, double exact) {
    FixedBudget budget = new FixedBudget(Long.MAX_VALUE);
    Standing standing = new Standing(problem, budget);
    NumericSolver.solve(problem, new Means(budget), standing);

    assertThat(standing.isMet()).as("%s", standing.answer()).isTrue();
    for (Solution soFar : budget.reports) {
      assertThat(exact).isBetween(soFar.lower(), soFar.upper());
    }
  }

  private static void holdsOnEveryTruncation(
      Problem problem, double exact, Function<Graph, Analysis> method) {
    for (int states = 1; states < 10; states++) {
      Analysis analysis = method.apply(explored(problem, states));
      do {
        Range range = analysis.advance().range();
        assertThat(exact).isBetween(range.lower(), range.upper());
      } while (!analysis.isFinished());
    }
  }

  private static void holdsAtEveryThreshold(Problem problem, double exact) {
    Distance distance = new Distance(problem);
    for (ChangeOfMeasure guide : Arrays.asList(null, new TowardsTarget(problem, distance))) {
      Means means = FixedBudget.plenty();
      Terrain terrain = new Terrain(problem, new Graph(problem, means, guide), distance);
      for (double threshold : new double[] {0.1, 1e-3, 1e-9}) {
        Range range = new Integrator(terrain, means).uniformise(threshold, threshold).bounds();
        assertThat(exact).isBetween(range.lower(), range.upper());
      }
    }
  }

  private static Graph explored(Problem problem, int states) {
    Graph graph = new Graph(problem, FixedBudget.plenty(), null);
    new Explorer(graph).growTo(states);
    return graph;
  }
}
