package dev.seldom.truncation.internal.guided;

import static dev.seldom.truncation.internal.Queues.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.truncation.internal.Queues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuidedTest {
  private static final double TANDEM_25 = 2.8722313e-25;

  private final Settings guided = Queues.by("guided");

  @ParameterizedTest
  @ValueSource(strings = {"", "distance", "none"})
  void convergesUnderAnyGuide(String guide) {
    Result result = tandem(guided.withOption("guide", guide));

    assertHolds(result, TANDEM_25);
    assertThat(result.interval()).isEqualTo(Interval.BOUNDS);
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
  void givesOnlyProvenLimitsWheneverItIsStopped() {
    Queues queues = new Queues();
    Variable q = queues.queue("q", 1, 10);
    queues.queue("other", 1, 2);
    queues.model.clock(Clock.withRate("shock", 1e-18).when(q.isEqualTo(0)).then(q.add(20)));
    Model model = queues.model.build();
    Question question = Question.reach(q.atLeast(20)).before(q.isEqualTo(0));
    // The other queue ends the run too, if it moves first. The guide all but rules out the shock.
    double exact = (1e-18 + 9 / (1e20 - 1)) / 2;
    Settings settings = guided.withOption("rates", "q.up=10,q.down=1,shock=1e-200");

    List<Result> results = new ArrayList<>();
    for (int polls = 0; polls < 1e6; polls = Math.max(1, 2 * polls)) {
      AtomicInteger left = new AtomicInteger(polls);
      Settings stopped = settings.withCancellation(() -> left.decrementAndGet() < 0);
      results.add(Queues.ENGINE.answer(model, question, stopped));
    }

    for (Result result : results) {
      assertThat(result.interval()).isEqualTo(Interval.BOUNDS);
      assertThat(exact).isBetween(result.lower(), result.upper());
    }
    assertThat(results.get(0).status()).isEqualTo(Status.INCOMPLETE);
    assertHolds(results.get(results.size() - 1), exact);
    assertThat(results)
        .filteredOn(result -> result.warnings().toString().contains("too low"))
        .allMatch(result -> result.status() == Status.INCOMPLETE);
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
