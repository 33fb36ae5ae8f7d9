package dev.seldom.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.model.InputException;
import dev.seldom.modelfile.ModelText;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finite runs, quantiles and shared simulations, against closed forms. */
class OperationsTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final Settings SETTINGS = Settings.defaults().withSeed(1);

  /** It holds a Poisson number with the mean 2 (1 - exp(-t)). */
  private static final String AMPLE =
      "stations: {q: {arrivals: {rate: 2}, service: {rate: 1}, servers: infinite}}\n";

  private static final String MM1 = "stations: {q: {arrivals: {rate: 0.5}, service: {rate: 1}}}\n";

  private static final String QUICK_AND_SLOW =
      MM1.replace("0.5", "0.9") + "questions: {quick: {utilisation: q}, slow: {average: q}}\n";

  private static final Settings PLAIN = SETTINGS.withMethod("monte-carlo").withPrecision(0.01);

  @ParameterizedTest
  @ValueSource(strings = {"numeric", "monte-carlo", "weight-windows"})
  void meansOverAFiniteRun(String method) {
    Settings settings = SETTINGS.withMethod(method).withPrecision(0.02);
    double mean = 2 * (1 - (1 - Math.exp(-3)) / 3);

    assertAnswer(AMPLE, "{average: q, at: 3}", settings, 2 * (1 - Math.exp(-3)));
    assertAnswer(AMPLE, "{average: q, within: 3}", settings, mean);
    assertAnswer(AMPLE, "{throughput: q, within: 3}", settings, mean);
    assertAnswer(AMPLE, "{average: q, seen-by: q, within: 3}", settings, mean);
  }

  @ParameterizedTest
  @ValueSource(strings = {"numeric", "weight-windows"})
  void aRareMeanAtATime(String method) {
    double mean = 2 * (1 - Math.exp(-3));
    double excess = 0;
    double term = Math.exp(-mean);
    for (int n = 1; n < 60; n++) {
      term *= mean / n;
      excess += Math.max(0, n - 14) * term;
    }

    assertAnswer(
        AMPLE,
        "{average: 'max(q - 14, 0)', at: 3}",
        SETTINGS.withMethod(method).withPrecision(0.2),
        excess);
  }

  @Test
  void thoseWhoArriveInTimeCountHoweverLateTheyLeave() {
    assertAnswer(
        AMPLE, "{mean-response-time: total, within: 0.1}", SETTINGS.withPrecision(0.01), 1);
    assertAnswer(AMPLE, "{response-time: q, exceeds: 2, within: 0.1}", SETTINGS, Math.exp(-2));
  }

  @Test
  void aMethodThatDoesNotKnowFiniteRunsIsDeclined() {
    assertThatThrownBy(() -> answer(AMPLE, "{average: q, at: 3}", SETTINGS.withMethod("guided")))
        .hasMessageContaining("finite run");
  }

  @Test
  void quantiles() {
    assertAnswer(MM1, "{response-time: q, quantile: 0.9}", SETTINGS, 2 * Math.log(10));
    assertAnswer(MM1, "{waiting-time: q, quantile: 0.4}", SETTINGS, 0);
    assertAnswer(MM1, "{waiting-time: q, quantile: 1 - 1e-7}", SETTINGS, 2 * Math.log(0.5e7));
  }

  @Test
  void aQuantileAtTheLongestPossibleTime() {
    String timeout =
        "stations: {q: {arrivals: {rate: 2}, service: {rate: 1},"
            + " patience: {distribution: deterministic, value: 3}}}\n";

    assertAnswer(timeout, "{waiting-time: q, quantile: 0.9}", SETTINGS, 3);
  }

  /** With a constant patience D, (1 - r) e / (1 - r e) give up, where e = r exp(-(1 - r) D). */
  @Test
  void aRareTimeout() {
    String timeout = MM1.replace("}}}", "}, patience: {distribution: deterministic, value: 30}}}");
    double e = 0.5 * Math.exp(-15);

    assertAnswer(timeout, "{abandonment: q}", SETTINGS.withPrecision(0.2), 0.5 * e / (1 - 0.5 * e));
  }

  @Test
  void twoSchedulesKeepInStepOverALongPeriod() {
    String shifts =
        """
        schedules:
          demand: {values: {0: 1, 3000: 0}, period: 6000}
          open: {values: {0: 1, 3000: 0}, period: 6000}
        stations: {q: {arrivals: {rate: demand}, service: {rate: 3}}}
        """;

    assertAnswer(
        shifts,
        "{steady-state: q >= 3 and open == 1}",
        SETTINGS.withMethod("weight-windows").withPrecision(0.1),
        0.5 / 27);
  }

  @Test
  void thoseTurnedAwayByASourceOrAddedByAnEventCount() {
    String balking =
        """
        sources: {in: {arrivals: {rate: 1}, route: {q: 0.75}}}
        stations: {q: {service: {rate: 9}}}
        events: {burst: {after: {rate: 0.5}, change: {q: 2}}}
        """;

    assertAnswer(balking, "{arrival-rate: total}", SETTINGS, 2);
    assertAnswer(balking, "{arrival-rate: q}", SETTINGS, 1.75);
    assertAnswer(balking, "{loss-rate: total}", SETTINGS, 0.25);
  }

  @Test
  void oneSimulationAnswersTheOrdinaryQuestionsAndLeavesTheRareOne() {
    Study study =
        read(
            """
            stations:
              q: {arrivals: {rate: 0.5}, service: {distribution: uniform, min: 0.5, max: 1.5}}
            questions:
              rare: {steady-state: q >= 12}
              busy: {utilisation: q}
              wait: {mean-waiting-time: q}
              waits: {waiting-time: q, exceeds: 0}
            """);
    Settings settings = SETTINGS.withPrecision(0.2);
    Function<Query, Result> answerer = SELDOM.answerer(study, study.queries(), settings);
    List<Result> results = study.queries().stream().map(answerer).toList();

    assertThat(results.get(0).method()).isNotEqualTo("monte-carlo");
    assertThat(results.subList(1, 4).stream().map(Result::seconds).distinct()).hasSize(1);
    assertRight(results.get(1), 0.5);
    assertRight(results.get(2), 0.5 * (1 + 1.0 / 12));
    assertRight(results.get(3), 0.5);
    assertThat(
            SELDOM
                .answerer(study, study.queries(), settings.withThreads(1))
                .apply(study.query("wait"))
                .estimate())
        .isEqualTo(results.get(2).estimate());
  }

  /** The cancellation comes after the first answer, and still finds the second unfinished. */
  @Test
  void aConvergedQuestionDoesNotWaitForASlowOne() {
    Study study = read(QUICK_AND_SLOW);
    AtomicBoolean cancelled = new AtomicBoolean();
    Function<Query, Result> answerer =
        SELDOM.answerer(study, study.queries(), PLAIN.withCancellation(cancelled::get));

    assertRight(answerer.apply(study.query("quick")), 0.9);
    cancelled.set(true);
    assertThat(answerer.apply(study.query("slow")).status()).isEqualTo(Status.INCOMPLETE);
  }

  @Test
  void aPauseInTheSharedSimulationChangesNoDigit() {
    Study study = read(QUICK_AND_SLOW);
    Function<Query, Result> paused = SELDOM.answerer(study, study.queries(), PLAIN);
    Result quick = paused.apply(study.query("quick"));
    Result slow = paused.apply(study.query("slow"));
    Function<Query, Result> unbroken = SELDOM.answerer(study, study.queries(), PLAIN);

    assertRight(slow, 9);
    assertThat(slow.events()).isGreaterThan(quick.events());
    assertThat(unbroken.apply(study.query("slow")).estimate()).isEqualTo(slow.estimate());
    assertThat(unbroken.apply(study.query("quick")).estimate()).isEqualTo(quick.estimate());
  }

  @Test
  void theLongRunBeginsAfterASchedulesLastChange() {
    String rush =
        "schedules: {d: {values: {0: 3, 20000: 0.5}}}\n" + MM1.replace("0.5}", "d}, capacity: 60");

    assertAnswer(rush, "{average: q}", SETTINGS, 1);
  }

  /** Of the 3,000 arrivals of each pass, the first 1,000 come faster than they are served. */
  @Test
  void theLongRunCoversWholePassesOfATrace() {
    String gaps = "0.5, ".repeat(1000) + "2, ".repeat(1999) + "2";
    String trace =
        "stations: {q: {arrivals: {distribution: trace, values: ["
            + gaps
            + "]}, service: {distribution: deterministic, value: 1}}}\n";
    double wait = 0;
    double sum = 0;
    for (int i = 0; i < 3000; i++) {
      wait = Math.max(0, wait + 1 - (i < 1000 ? 0.5 : 2));
      sum += wait;
    }

    assertAnswer(trace, "{mean-waiting-time: q}", SETTINGS.withPrecision(0.01), sum / 3000);
  }

  @Test
  void utilisationIsOverTheTimeOnDuty() {
    String shifts =
        "schedules: {staff: {values: {0: 1, 1: 4}, period: 2}}\n"
            + MM1.replace("}}}", "}, servers: staff}}");

    assertAnswer(shifts, "{utilisation: q}", SETTINGS, 0.5 / 2.5);
  }

  /** The station and the line outside are one M/M/1 queue, of which those beyond 20 are outside. */
  @Test
  void aRareWaitOutsideARegionIsFoundBySplitting() {
    String region = "regions: {r: {stations: [q], capacity: 20, when-full: wait}}\n";
    Settings windows = SETTINGS.withMethod("weight-windows").withPrecision(0.2);

    assertAnswer(region + MM1, "{mean-waiting-time: r}", windows, Math.pow(0.5, 21) / 0.5 / 0.5);
  }

  @Test
  void aCapacityBelowTheServersIsWarnedOf() {
    assertThat(read(MM1.replace("}}}", "}, servers: 5, capacity: 0}}")).model().warnings())
        .singleElement()
        .asString()
        .contains("give 5");
  }

  @Test
  void aDeadlockIsNotBlamedOnTheLoad() {
    String ring =
        """
        stations:
          a: {arrivals: {rate: 1}, service: {rate: 2}, capacity: 1, when-full: block, route: b}
          b: {service: {rate: 3}, capacity: 1, when-full: block, route: {a: 0.5}}
        """;

    assertThatThrownBy(() -> answer(ring, "{throughput: total}", SETTINGS))
        .hasMessageContainingAll("deadlock", "drop customers")
        .hasMessageNotContaining("Lower the load");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "route: {fork: [b, b]}}, b: {service: {rate: 1}, capacity: 1, when-full: block}} | follows a fork",
        "route: {fork: [a, a]}}} | without a join",
        "route: {fork: [b]}}, b: {service: {rate: 1}, route: j}}, joins: {j: {needs: 2}} | makes only 1",
        "route: j}}, joins: {j: {route: j}} | back to itself",
        "}}, regions: {r: {stations: a, capacity: 1}, s: {stations: a, capacity: 1}} | shares a station",
        "servers: 'min(a, 2)', breakdowns: {uptime: {rate: 1}, repair: {rate: 1}}}} | breakdowns",
        "patience: {distribution: trace, values: [1], repeat: false}}} | only a trace of arrivals"
      })
  void refusesByName(String rest, String message) {
    assertThatThrownBy(() -> read("{stations: {a: {service: {rate: 1}, " + rest + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("m.yaml:1", message);
  }

  private static void assertAnswer(String model, String question, Settings settings, double exact) {
    assertRight(answer(model, question, settings), exact);
  }

  private static Result answer(String model, String question, Settings settings) {
    Study study = read(model + "questions: {q: " + question + "}\n");
    return SELDOM.answer(study, study.queries().get(0), settings);
  }

  private static void assertRight(Result result, double exact) {
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.estimate())
        .as("%s", result)
        .isCloseTo(exact, within(result.upper() - result.lower() + 1e-12));
  }

  private static Study read(String yaml) {
    return new ModelText(yaml, Path.of("m.yaml"), line -> "m.yaml:" + line)
        .read(Map.of(), SELDOM::extensions);
  }
}
