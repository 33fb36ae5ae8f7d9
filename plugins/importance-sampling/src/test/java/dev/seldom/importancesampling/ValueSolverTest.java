package dev.seldom.importancesampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.Seldom;
import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Study;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.sampling.LogWeights;
import dev.seldom.toolkit.internal.sampling.WeightedWalk;
import dev.seldom.toolkit.internal.value.EpisodeGraph;
import dev.seldom.toolkit.internal.value.SampledBounds;
import dev.seldom.toolkit.internal.value.ValueSolver;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The toolkit's values and walks against closed forms. They need a kernel, which it cannot see. */
class ValueSolverTest {
  /** The gambler's ruin: from 1 to 20 before 0, against odds of 3. */
  private static final double RUIN = 2 / (Math.pow(3, 20) - 1);

  private final Pilot pilot = silentPilot();

  private static EpisodicTask episodes(Model model, Question question) {
    return EpisodicTask.of(new CompilingKernel(), model, question, Plan.empty());
  }

  private static EpisodicTask ruin() {
    Model.Builder model = Model.builder("ruin");
    Variable x = model.variable("x", 1, 0, 20);
    model.clock(Clock.withRate("up", 1).then(x.add(1)));
    model.clock(Clock.withRate("down", 3).then(x.add(-1)));
    model.clock(Clock.withRate("idle", 5).then(x.add(0)));
    return episodes(model.build(), Question.reach(x.atLeast(20)).before(x.isEqualTo(0)));
  }

  private ValueSolver solved(EpisodicTask episodes, int states) {
    ValueSolver solver = new ValueSolver(episodes, pilot);
    solver.solveBestFirst(states);
    return solver;
  }

  @Test
  void underTheSolutionEveryPathHitsAndWeighsTheAnswer() {
    EpisodicTask episodes = ruin();
    ValueSolver solver = solved(episodes, 100);
    assertThat(solver.isConclusive()).isTrue();
    assertThat(solver.leastChance()).isCloseTo(RUIN, withinPercentage(0.01));

    WeightedWalk walk = episodes.walk(solver.upperBound().steering(episodes), pilot);
    for (int path = 0; path < 100; path++) {
      assertThat(walk.attempt()).isCloseTo(Math.log(RUIN), within(1e-3));
    }
  }

  /** The climb lies beyond the expanded states, so the upper bound is the ruin as far as those. */
  @Test
  void aWayThatIsNotExploredCountsAsAHitAndIsStillSampled() {
    Model.Builder model = Model.builder("leap");
    Variable x = model.variable("x", 1, 0, 8);
    model.clock(Clock.withRate("up", 1).then(x.add(1)));
    model.clock(Clock.withRate("down", 2).then(x.add(-1)));
    model.clock(Clock.withRate("leap", 1e-3).when(x.isEqualTo(1)).then(x.set(Expr.of(8))));
    EpisodicTask episodes =
        episodes(model.build(), Question.reach(x.atLeast(8)).before(x.isEqualTo(0)));
    DoubleUnaryOperator chanceOfLevel =
        level -> {
          double success = 1e-3 + 1 / (Math.pow(2, level - 1) - 1);
          return success / (success + 2);
        };
    ValueSolver solver = solved(episodes, 4);
    assertThat(solver.history().rows().get(0).get(2))
        .isCloseTo(chanceOfLevel.applyAsDouble(5), withinPercentage(0.01));

    WeightedWalk walk = solver.upperBound().walk(episodes, pilot);
    LogWeights weights = new LogWeights();
    while (weights.paths() < 20_000) {
      weights.add(walk.attempt());
    }
    assertThat(weights.relativeError()).isLessThan(0.03);
    assertThat(weights.logMean())
        .isCloseTo(Math.log(chanceOfLevel.applyAsDouble(8)), within(4 * weights.relativeError()));
  }

  @Test
  void sampledPathsCloseTheBoundsAroundTheAnswer() {
    SampledBounds bounds =
        new SampledBounds(new EpisodeGraph(ruin(), 100), Double.POSITIVE_INFINITY, 1000);
    for (int path = 0; path < 500; path++) {
      bounds.walk(bounds::gapVia, node -> {}, pilot);
      double lower = bounds.lower(StateGraph.START);
      assertThat(RUIN)
          .isBetween(lower * (1 - 1e-9), (lower + bounds.gap(StateGraph.START)) * (1 + 1e-9));
    }
    assertThat(bounds.lower(StateGraph.START)).isCloseTo(RUIN, withinPercentage(0.1));
    assertThat(bounds.best(StateGraph.START)).isCloseTo(Math.pow(0.25, 19), withinPercentage(1e-6));
  }

  @Test
  void stopsGrowingWhenItsWorkIsUsedUp() {
    Study study =
        Seldom.create()
            .read(Path.of("../../examples/models/tandem8-horizon.yaml"), Map.of("L", "20"));
    EpisodicTask episodes = episodes(study.model(), study.query("overflow").question());
    ValueSolver solver = new ValueSolver(episodes, pilot, 1.5, 2_000_000);
    solver.solveBestFirst(Integer.MAX_VALUE);

    assertThat(solver.foundTarget()).isTrue();
    assertThat(solver.isConclusive()).isFalse();
    assertThat(solver.graph().expandedStates()).isLessThan(100_000);
  }

  /** It gives random numbers, and ignores all that is reported to it. */
  private static Pilot silentPilot() {
    RandomGenerator random = new SplittableRandom(1);
    return (Pilot)
        Proxy.newProxyInstance(
            Pilot.class.getClassLoader(),
            new Class<?>[] {Pilot.class},
            (proxy, method, arguments) -> method.getName().equals("random") ? random : null);
  }
}
