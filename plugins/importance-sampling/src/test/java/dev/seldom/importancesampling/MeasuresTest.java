package dev.seldom.importancesampling;

import static dev.seldom.importancesampling.Cases.SELDOM;
import static dev.seldom.importancesampling.Cases.assertRight;
import static dev.seldom.importancesampling.Cases.run;
import static dev.seldom.importancesampling.Cases.settings;
import static dev.seldom.importancesampling.Cases.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.Seldom;
import dev.seldom.distributions.Uniform;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Progress;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.spi.RunListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuresTest {
  @Test
  void withNoOptionItFindsTheLikelyWayAmongMany() {
    assertRight(run(study("reliability-priority", Map.of()), "failure"), 4.4889700e-18);
  }

  @Test
  void theExchangeSuitsASingleBottleneck() {
    Study study = study("tandem2-second-queue", Map.of());
    assertRight(run(study, "overflow", "measure=exchange"), 9.2033772e-31);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "simple-failure-biasing",
        "balanced-failure-biasing",
        "balanced-likelihood-ratios",
        "zero-variance-v0",
        "zero-variance-v1",
        "zero-variance"
      })
  void twoOfThreeUnequalComponentsFail(String measure) {
    double[] rates = {1e-4, 2e-4, 4e-4};
    Model.Builder builder = Model.builder("two out of three");
    List<Expr> all = new ArrayList<>();
    double exact = 0;
    for (int i = 0; i < rates.length; i++) {
      Variable down = builder.variable("down" + i, 0, 0, 1);
      Clock fail = Clock.withRate("fail" + i, rates[i]).when(down.isEqualTo(0)).then(down.add(1));
      Clock mend = Clock.withRate("mend" + i, 1).when(down.isEqualTo(1)).then(down.add(-1));
      builder.clock(fail.tagged(Clock.FAILURE)).clock(mend.tagged(Clock.REPAIR));
      all.add(down);
      exact += rates[i] / 7e-4 * (7e-4 - rates[i]) / (1 + 7e-4 - rates[i]);
    }
    Question question = Question.reach(Expr.sum(all).atLeast(2)).before(Expr.sum(all).isEqualTo(0));
    assertRight(SELDOM.answer(builder.build(), question, settings("measure=" + measure)), exact);
  }

  @Test
  void aRateMayDependOnTheState() {
    Study study = study("tandem2-second-queue", Map.of());
    String rates = "rates=a.arrival=if(max(a, b) < 99, 0.2, 0.25), b.service=1/10";
    assertRight(run(study, "overflow", rates), 9.2033772e-31);
  }

  @Test
  void measuresThatMissAPathAreFlagged() {
    Study tandem = study("tandem2-population", Map.of("L", "50"));
    assertFlagged(tandem, "rates=a.arrival=0.8,a.service=0.1,b.service=0.1");
    assertFlagged(study("tandem2-population", Map.of()), "measure=exchange");
    assertFlagged(study("reliability-all-failed", Map.of()), "measure=simple-failure-biasing");
  }

  /** The doubt comes from the plan, so the run is cancelled once it has an estimate. */
  private static void assertFlagged(Study study, String option) {
    AtomicBoolean sampling = new AtomicBoolean();
    RunListener listener =
        new RunListener() {
          @Override
          public String name() {
            return "sampling";
          }

          @Override
          public void progressed(Progress progress) {
            sampling.set(!Double.isNaN(progress.estimate()));
          }
        };
    Result result =
        Seldom.builder()
            .plugin(registry -> registry.add(listener))
            .build()
            .answer(
                study, study.queries().get(0), settings(option).withCancellation(sampling::get));
    assertThat(result.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("may miss ways"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          tandem2-population    | rates=b.service=0           | makes 'b.service' impossible at a=
          tandem2-population    | rates=a.arival=1            | no clock of the model
          tandem2-population    | rates=a.arrival             | has no value
          tandem2-population    | rates=a.arrival=-1          | the rate -1
          tandem2-population    | tilts=a.arrival=5           | Keep it finite and above 0
          tandem2-population    | measure=exchnge             | 'exchnge', which is not installed
          tandem2-population    | measure=simple-failure-biasing | no event is tagged
          m-d-1                 | rates=q.arrival=0           | makes the event 'q.arrival' impossible
          m-d-1                 | hazards=q.service=2         | has no density
          m-lognormal-1         | tilts=q.service=0.1         | has no exponential tilt
          m-lognormal-1         | measure=zero-variance       | does not apply
          """)
  void badMeasuresAreRefused(String model, String option, String message) {
    assertThatThrownBy(() -> run(study(model, Map.of()), "overflow", option))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLawThatCutsOffTheTailIsRefused() {
    Study study = study("m-lognormal-1", Map.of());
    int service = study.model().clocks().get(0).law().isPresent() ? 0 : 1;
    Distribution bounded = Uniform.between(0, 30);
    Query query =
        study.query("overflow").withMeasure((state, tilts) -> tilts.setLaw(service, bounded));
    assertThatThrownBy(() -> SELDOM.answer(study, query, settings()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("some times of 'q.service' impossible");
  }
}
