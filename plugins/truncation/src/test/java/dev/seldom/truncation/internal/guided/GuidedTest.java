package dev.seldom.truncation.internal.guided;

import static dev.seldom.truncation.internal.Queues.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.truncation.internal.Queues;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuidedTest {
  private static final double TANDEM_25 = 2.8722313e-25;

  private final Settings guided = Queues.by("guided");

  @ParameterizedTest
  @ValueSource(strings = {"", "distance", "none"})
  void convergesUnderAnyGuide(String guide) {
    assertHolds(tandem(guided.withOption("guide", guide)), TANDEM_25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniformisation", "runge-kutta"})
  void theGuideDecidesWhatAThresholdLoses(String integrator) {
    Settings fixed = guided.withOption("threshold", "1e-15").withOption("integrator", integrator);

    Result exchanged = tandem(fixed.withOption("rates", "a.arrival=0.48, b.service=0.04"));
    Result unguided = tandem(fixed.withOption("guide", "none"));

    assertThat(exchanged.estimate()).isCloseTo(TANDEM_25, withinPercentage(0.1));
    assertThat(unguided.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(TANDEM_25).isBetween(unguided.lower(), unguided.upper() * (1 + 1e-7));
    assertThat(unguided.warnings()).anyMatch(warning -> warning.contains("threshold"));
  }

  @Test
  void isNotFooledByAGuideThatMissesOneWay() {
    Queues queues = new Queues();
    Variable a = queues.queue("a", 1, 10);
    Variable b = queues.queue("b", 1, 10);
    Question either =
        Question.reach(a.atLeast(30).or(b.atLeast(30))).before(a.plus(b).isEqualTo(0));

    Result result =
        Queues.ENGINE.answer(
            queues.model.build(), either, guided.withOption("rates", "a.up=10,a.down=1"));

    assertHolds(result, queues.numeric(either).estimate());
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("missed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniformisation", "runge-kutta"})
  void integratesUpToAHorizon(String integrator) {
    Queues queues = new Queues();
    Variable count = queues.queue("count", 1, 0);
    Model model = queues.model.build();
    Settings settings = guided.withOption("integrator", integrator).withOption("guide", "distance");
    double poisson = Math.exp(-2);
    for (int k = 1; k <= 20; k++) {
      poisson *= 2.0 / k;
    }

    Result result = Queues.ENGINE.answer(model, Question.holdsAt(count.isEqualTo(20), 2), settings);

    assertHolds(result, poisson);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void provesAnUnreachableTargetZero() {
    Queues queues = new Queues();
    Question beyond = Question.reach(queues.queue("q", 1, 2, 5).atLeast(6));

    Result result = Queues.ENGINE.answer(queues.model.build(), beyond, guided);

    assertThat(result.upper()).isZero();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("exactly 0"));
  }

  @Test
  void refusesWhatItCannotUse() {
    assertThatThrownBy(() -> tandem(guided.withOption("rates", "c.arrival=1")))
        .hasMessageContaining("a.arrival");
    assertThatThrownBy(() -> tandem(guided.withOption("rates", "a.arrival")))
        .hasMessageContaining("NAME=RATE");
    assertThatThrownBy(() -> tandem(guided.withOption("guide", "compass")))
        .hasMessageContaining("distance");
    assertThatThrownBy(() -> Queues.example("finite-buffers", Map.of(), guided))
        .hasMessageContaining("'reach' and 'holds'");
  }

  private static Result tandem(Settings settings) {
    return Queues.example("tandem2-population", Map.of(), settings);
  }
}
