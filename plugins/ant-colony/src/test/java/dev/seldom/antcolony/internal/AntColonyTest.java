package dev.seldom.antcolony.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.importancesampling.Episodes;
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
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AntColonyTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final Settings ANTS =
      Settings.defaults().withMethod("ant-colony").withSeed(1).withPrecision(0.1).withThreads(1);

  @ParameterizedTest
  @CsvSource({"sum,proportional", "max,proportional", "sum,exchange", "max,exchange"})
  void everyVariantFindsALossProbability(String pheromone, String rule) {
    Settings settings = ANTS.withOption("pheromone", pheromone).withOption("rule", rule);
    Result result = run("two-class-loss", Map.of(), "full", settings);
    assertRight(result, 2.4926571e-09);
    assertThat(result.tables()).extracting(Table::title).contains("Learning history");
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
    Episodes episodes = Episodes.of(new CompilingKernel(), builder.build(), question, Plan.empty());
    Ground ground = new Ground(episodes);
    Exchange exchange = new Exchange(ground, episodes.chain());
    ground.visit(0);

    exchange.update(0, 0, 0.75);
    exchange.update(0, 0, 0.25);

    assertThat(exchange.rate(0)).isEqualTo(2 + 0.25 * 8);
    assertThat(exchange.rate(ground.firstEdge(ground.head(0)))).isEqualTo(10 - 0.25 * 8);
  }

  @Test
  void theTrailSteersAnotherMethod() {
    Settings settings = ANTS.withMethod("importance-sampling").withOption("measure", "ant-colony");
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
