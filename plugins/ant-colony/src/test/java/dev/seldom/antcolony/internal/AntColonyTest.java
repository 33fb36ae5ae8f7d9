package dev.seldom.antcolony.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.run.Table;
import dev.seldom.spi.Plan;
import dev.seldom.toolkit.internal.chain.StateGraph;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.value.EpisodeGraph;
import dev.seldom.toolkit.internal.value.ValueSolver;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AntColonyTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final Settings DEFAULTS =
      Settings.defaults().withMethod("ant-colony").withSeed(1).withPrecision(0.1).withThreads(1);
  private static final Settings ANTS = DEFAULTS.withOption("rule", "proportional");

  @ParameterizedTest
  @CsvSource({"sum,proportional", "max,proportional", "sum,exchange", "max,exchange"})
  void everyVariantFindsALossProbability(String pheromone, String rule) {
    Settings settings = ANTS.withOption("pheromone", pheromone).withOption("rule", rule);
    Result result = run("two-class-loss", Map.of(), "full", settings);
    assertRight(result, 2.4926571e-09);
    assertThat(result.tables())
        .extracting(Table::title)
        .contains("Learning history")
        .doesNotContain(ValueSolver.ADOPTED);
  }

  @Test
  void aSmallChainIsSolvedAndTheResultSaysSo() {
    Result result = run("two-class-loss", Map.of(), "full", DEFAULTS);
    assertRight(result, 2.4926571e-09);
    assertThat(result.tables()).extracting(Table::title).contains(ValueSolver.ADOPTED);
    assertThat(result.warnings()).isEmpty();
  }

  /** Events that change nothing are no edges of the graph, yet must stay possible in a sample. */
  @Test
  void eventsThatChangeNothingLeaveTheAnswerAlone() {
    Model.Builder builder = Model.builder("idle");
    Variable n = builder.variable("n");
    builder.clock(Clock.withRate("idle", 3).then(n.add(0)));
    builder.clock(Clock.withRate("tick", 1e-4).then(n.add(1)));
    double twoTicks = -Math.expm1(-1e-4) - 1e-4 * Math.exp(-1e-4);
    assertRight(
        SELDOM.answer(builder.build(), Question.reach(n.atLeast(2)).within(1), ANTS), twoTicks);
  }

  @Test
  void customersMoveBetweenStations() {
    assertRight(run("tandem2-population", Map.of("L", "12"), "overflow", ANTS), 1.4692522e-11);
  }

  @Test
  void aMoveIsExchangedWithTheServiceOfTheStationThatItEnters() {
    Model.Builder builder = Model.builder("tandem");
    Variable a = builder.variable("a", 1, 0, 1);
    Variable b = builder.variable("b");
    builder.clock(Clock.withRate("move", 2).when(a.atLeast(1)).then(a.add(-1), b.add(1)));
    builder.clock(Clock.withRate("leave", 10).when(b.atLeast(1)).then(b.add(-1)));
    Question question = Question.reach(b.atLeast(2));
    EpisodicTask episodes =
        EpisodicTask.of(new CompilingKernel(), builder.build(), question, Plan.empty());
    EpisodeGraph graph = new EpisodeGraph(episodes, 100);
    ExchangeRule exchange = new ExchangeRule(graph, episodes.chain());
    graph.visit(StateGraph.START);

    exchange.update(StateGraph.START, 0, 0.75);
    exchange.update(StateGraph.START, 0, 0.25);

    assertThat(exchange.rate(0)).isEqualTo(2 + 0.25 * 8);
    assertThat(exchange.rate(graph.first(graph.target(0)))).isEqualTo(10 - 0.25 * 8);
  }

  @Test
  void theTrailSteersAnotherMethod() {
    Settings settings =
        DEFAULTS.withMethod("importance-sampling").withOption("measure", "ant-colony");
    assertRight(run("tandem2-population", Map.of(), "overflow", settings), 2.8722313e-25);
  }

  @Test
  void aShortUnlikelyWayDoesNotHideALongLikelierOne() {
    Model.Builder builder = Model.builder("two ways");
    Variable x = builder.variable("x", 1, 0, 60);
    builder.clock(Clock.withRate("up", 1).when(x.lessThan(60)).then(x.add(1)));
    builder.clock(Clock.withRate("down", 2).when(x.atLeast(1)).then(x.add(-1)));
    builder.clock(Clock.withRate("leap", 1e-30).then(x.set(Expr.of(60))));
    Question question = Question.reach(x.isEqualTo(60)).before(x.isEqualTo(0));
    assertRight(SELDOM.answer(builder.build(), question, ANTS), 1 / (Math.pow(2, 60) - 1));
  }

  private static Result run(
      String model, Map<String, String> parameters, String question, Settings settings) {
    Study study = SELDOM.read(Path.of("../../examples/models", model + ".yaml"), parameters);
    return SELDOM.answer(study, study.query(question), settings);
  }

  private static void assertRight(Result result, double exact) {
    assertThat(result.status()).as("%s", result.warnings()).isEqualTo(Status.CONVERGED);
    assertThat(exact).isCloseTo(result.estimate(), within(result.upper() - result.lower()));
  }
}
