package dev.seldom.internal.engine;

import static dev.seldom.internal.engine.Fixtures.SEEDED;
import static dev.seldom.internal.engine.Fixtures.askRare;
import static dev.seldom.internal.engine.Fixtures.drawing;
import static dev.seldom.internal.engine.Fixtures.engineWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.Seldom;
import dev.seldom.internal.engine.Fixtures.Fuse;
import dev.seldom.internal.engine.Fixtures.Queue;
import dev.seldom.internal.engine.Fixtures.Scripted;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Work;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SamplingTest {
  private final Queue queue = Queue.at(0.5);

  @Test
  void aTargetThatHoldsAtTheStartIsCertain() {
    Result result = Seldom.create().answer(queue.model(), queue.overflow(0), SEEDED);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(List.of(result.lower(), result.estimate(), result.upper())).containsOnly(1.0);
  }

  @Test
  void anEventThatIsAlwaysSeenKeepsAnInterval() {
    Result result =
        Seldom.create().answer(queue.model(), queue.overflow(1), SEEDED.withMethod("monte-carlo"));

    assertThat(result.estimate()).isEqualTo(1);
    assertThat(1 - result.lower())
        .isCloseTo(3.689 / result.figures().get(Result.OBSERVATIONS), withinPercentage(1));
  }

  @Test
  void anEventThatIsNeverSeenGetsAnUpperLimit() {
    Fuse fuse = new Fuse(1_000_000);

    Result result = askRare(engineWith(fuse), fuse.settings());

    assertThat(result.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(result.estimate()).isZero();
    assertThat(result.upper())
        .isCloseTo(3.689 / result.figures().get(Result.OBSERVATIONS), withinPercentage(1));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("never observed"));
  }

  @Test
  void aWeightedSamplerThatSeesNothingClaimsNothing() {
    Fuse fuse = new Fuse(1_000_000);
    Seldom seldom = engineWith(fuse, drawing("blind", batch -> 0));

    assertThat(askRare(seldom, fuse.settings().withMethod("blind")).upper()).isEqualTo(1);
  }

  @Test
  void anAnswerThatMustBeZeroTakesNoEvent() {
    for (Question never :
        List.of(Question.rateOf(new Signal("lost")), Question.reach(queue.length().lessThan(0)))) {
      Result result = Seldom.create().answer(queue.model(), never, SEEDED);

      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(List.of(result.upper(), (double) result.events())).containsOnly(0.0);
    }
  }

  @Test
  void aCycleThatNeverClosesIsReported() {
    Fuse fuse = new Fuse(10_000_000);
    Question endless = Question.reach(queue.length().atLeast(1000));

    Result result =
        engineWith(fuse).answer(queue.model(), endless, fuse.settings().withMethod("monte-carlo"));

    assertThat(result.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("had not ended"));
  }

  @Test
  void theTimeLimitEndsAPilot() {
    Scripted endless =
        drawing("endless", batch -> 1)
            .planning(
                pilot -> {
                  pilot.parallel(4, (job, work) -> spin(work));
                  return Plan.empty();
                });
    Settings brief =
        SEEDED.withMethod("endless").withThreads(2).withMaxTime(Duration.ofMillis(100));

    Result result = askRare(engineWith(endless), brief);

    assertThat(result.estimate()).isNaN();
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Time ran out"));
  }

  @Test
  void interruptingTheCallerEndsTheRunAndKeepsTheFlag() {
    Seldom seldom = Seldom.create();
    Thread.currentThread().interrupt();

    Result result = askRare(seldom, SEEDED);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("cancelled"));
  }

  @Test
  void theSeedThatIsDrawnRepeatsTheResult() {
    Seldom seldom = engineWith(drawing("noisy", batch -> batch.random().nextDouble()));
    Settings settings = Settings.defaults().withMethod("noisy");

    Result first = askRare(seldom, settings);

    assertThat(askRare(seldom, settings.withSeed(first.seed())).estimate())
        .isEqualTo(first.estimate());
    assertThat(askRare(seldom, settings.withSeed(first.seed() + 1)).estimate())
        .isNotEqualTo(first.estimate());
  }

  @Test
  void weightsNearTheSmallestDoubleKeepTheirInterval() {
    Result tiny = sampleAround(Math.log(1e-299));
    Result usual = sampleAround(Math.log(1e-2));

    assertThat(tiny.status()).isEqualTo(Status.CONVERGED);
    assertThat(tiny.upper() / 1e-299).isCloseTo(usual.upper() / 1e-2, withinPercentage(1e-6));
  }

  @Test
  void anAnswerBelowTheSmallestDoubleIsGivenInWords() {
    Result result = sampleAround(Math.log(5) - 400 * Math.log(10));

    assertThat(result.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(result.upper()).isEqualTo(1e-300);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("e-400"));
  }

  @Test
  void aPilotsDoubtMakesTheResultUnreliable() {
    Scripted doubtful =
        drawing("doubtful", batch -> 0.5)
            .planning(
                pilot -> {
                  pilot.doubt("Learning stalled.");
                  return Plan.empty();
                });

    Result result = askRare(engineWith(doubtful), SEEDED.withMethod("doubtful"));

    assertThat(result.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).containsExactly("Learning stalled.");
  }

  @Test
  void aFailureThatPersistsEndsAsUnreliable() {
    Scripted split =
        drawing("split", batch -> batch.random().nextDouble() / (batch.index() % 2 == 0 ? 2 : 3))
            .planning(pilot -> Plan.empty().withLearnings(2));
    Settings settings = SEEDED.withMethod("split").withMaxTime(Duration.ofHours(1));

    Result result = askRare(engineWith(split), settings);

    assertThat(result.status()).isEqualTo(Status.UNRELIABLE);
    assertThat(result.warnings()).singleElement().asString().contains("disagree");
  }

  @Test
  void badSettingsNameTheRemedy() {
    Seldom seldom = Seldom.create();

    assertThatThrownBy(() -> askRare(seldom, SEEDED.withMethod("guess")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Choose from monte-carlo");
    assertThatThrownBy(() -> askRare(seldom, SEEDED.withOption("warmup", "1")))
        .hasMessageContaining("Choose from warm-up");
    assertThatThrownBy(() -> askRare(seldom, SEEDED.withOption("warm-up", "long")))
        .hasMessageContaining("cannot be 'long'");
  }

  private static Result sampleAround(double logMean) {
    Sampler.Sampling sampling =
        batch -> {
          for (int i = 0; i < 100; i++) {
            batch.observeLog(logMean + Math.log(batch.random().nextExponential()), 0);
          }
        };
    Scripted sampler = new Scripted("logs", pilot -> Plan.empty(), sampling);
    return askRare(engineWith(sampler), SEEDED.withMethod("logs"));
  }

  private static int spin(Work work) {
    while (true) {
      work.count(0);
    }
  }
}
