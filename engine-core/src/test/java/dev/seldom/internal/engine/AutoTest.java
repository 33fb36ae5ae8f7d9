package dev.seldom.internal.engine;

import static dev.seldom.internal.engine.Fixtures.SEEDED;
import static dev.seldom.internal.engine.Fixtures.askRare;
import static dev.seldom.internal.engine.Fixtures.drawing;
import static dev.seldom.internal.engine.Fixtures.engineWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.Seldom;
import dev.seldom.internal.engine.Fixtures.Fuse;
import dev.seldom.internal.engine.Fixtures.Narrowing;
import dev.seldom.internal.engine.Fixtures.Queue;
import dev.seldom.internal.engine.Fixtures.Scripted;
import dev.seldom.run.Comparison;
import dev.seldom.run.Interval;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Extension;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AutoTest {
  private static final double TRUTH = 0x1p-60;
  private static final double COMMONER = 0x1p-30;

  private final Scripted sound = spread("sound", 0.1);

  @Test
  void prefersGuaranteedBoundsAtTheSolversOwnPrecision() {
    Seldom seldom =
        engineWith(
            sound,
            new Narrowing("approximate", TRUTH, Interval.APPROXIMATE, 1),
            new Narrowing("bounded", TRUTH, Interval.BOUNDS, 1));

    Result result = askRare(seldom, SEEDED);

    assertThat(result.method()).isEqualTo("bounded");
    assertThat(result.upper() / result.lower()).isLessThan(1 + 2e-6);
    assertThat(result.events()).isZero();
  }

  @Test
  void keepsACoarseSolutionWhenAFineOneIsOutOfReach() {
    Result result = askRare(engineWith(new Narrowing("slow", TRUTH, Interval.BOUNDS, 1e6)), SEEDED);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.choice().orElseThrow()).contains("slow", "more digits");
  }

  @Test
  void comesBackToASolverWhenTheSamplersAreSlow() {
    Result result =
        askRare(
            engineWith(spread("blind", 1e-12), new Narrowing("slow", TRUTH, Interval.BOUNDS, 2e8)),
            SEEDED);

    assertThat(result.method()).isEqualTo("slow");
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.events()).isPositive();
  }

  @Test
  void stopsAtBoundsThatOnlyRoundingKeepsFromThePrecision() {
    Seldom seldom =
        engineWith(sound, new Narrowing("rounded", TRUTH, Interval.BOUNDS, 1e-9, 1e-13));

    Result result = askRare(seldom, SEEDED.withPrecision(1e-25));

    assertThat(result.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(result.events()).isZero();
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void startsNoReserveWhileWeightWindowsArePrompt() {
    AtomicInteger starts = new AtomicInteger();
    Scripted reserve =
        new Scripted(
            "reserve",
            pilot -> Plan.empty().with("start", starts.incrementAndGet()),
            sound.sampling(),
            Estimator.Entry.RESERVE);
    Queue queue = Queue.at(0.5);

    Result result =
        Seldom.builder()
            .plugin(registry -> registry.add(reserve))
            .build()
            .answer(queue.model(), queue.overflow(25), SEEDED.withPrecision(0.1));

    assertThat(result.method()).isEqualTo("weight-windows");
    assertThat(starts).hasValue(0);
    assertThat(askRare(engineWith(reserve), SEEDED).method()).isEqualTo("reserve");
  }

  @Test
  void simulatesACommonEventPlainlyWithoutStartingTheOthers() {
    Queue queue = Queue.at(0.5);
    Seldom seldom = engineWith(sound);

    Result chosen = seldom.answer(queue.model(), queue.overflow(5), SEEDED);
    Result named =
        seldom.answer(queue.model(), queue.overflow(5), SEEDED.withMethod("monte-carlo"));

    assertThat(chosen.method()).isEqualTo("monte-carlo");
    assertThat(chosen.estimate()).isEqualTo(named.estimate());
    assertThat(chosen.events()).isEqualTo(named.events());
  }

  @Test
  void picksTheSamplerWithTheLeastWorkAhead() {
    Result result = askRare(engineWith(spread("noisy", 0.005), sound), SEEDED);

    assertThat(result.method()).isEqualTo("sound");
    assertThat(result.choice().orElseThrow()).contains("race", "noisy");
  }

  @Test
  void isNotFooledByALowEstimateWithoutVariance() {
    Result result = askRare(engineWith(drawing("low", batch -> TRUTH / 2), sound), SEEDED);

    assertThat(result.method()).isEqualTo("sound");
    assertThat(result.choice().orElseThrow()).contains("not trusted: low");
  }

  @Test
  void settlesADisagreementBySideRunsAndShowsBothValues() {
    Result result = askCommoner(drawing("double", batch -> 2 * COMMONER), honest());

    assertThat(result.method()).isEqualTo("honest");
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.choice().orElseThrow()).contains("not trusted: double");
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("double (1.863e-09) and honest (", "rules out the first");
  }

  @Test
  void hearsTheHigherEstimateOfASamplerThatDoubtsItself() {
    Scripted doubter =
        honest()
            .planning(
                pilot -> {
                  pilot.doubt("It is not sure.");
                  return Plan.empty();
                });

    Result result = askCommoner(drawing("low", batch -> COMMONER / 2), doubter);

    assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
    assertThat(result.warnings()).anyMatch(line -> line.contains("disagree"));
  }

  /** The honest sampler needs three rounds to plan, which a confirmed leader would not wait for. */
  @Test
  void samplersThatShareASolverDoNotConfirmEachOther() {
    Function<Pilot, Plan> solved = pilot -> Plan.empty().withSolver("shared");

    Result result =
        askCommoner(
            drawing("one", batch -> COMMONER / 2).planning(solved),
            drawing("other", batch -> COMMONER / 2).planning(solved),
            honest().planning(pilot -> learn(pilot, 15)));

    assertThat(result.method()).isEqualTo("honest");
  }

  @Test
  void leavesTheBatchesThatWonTheRaceOutOfTheAnswer() {
    Set<Long> firstBatches = new HashSet<>();
    Scripted watched =
        new Scripted(
            "watched",
            pilot -> Plan.empty(),
            batch -> {
              if (batch.index() == 0) {
                firstBatches.add(batch.random().nextLong());
              }
              sound.sampling().sample(batch);
            });
    Seldom seldom = engineWith(spread("noisy", 0.005), watched);

    Result chosen = askRare(seldom, SEEDED);

    assertThat(firstBatches).hasSize(2);
    assertThat(chosen.estimate())
        .isEqualTo(askRare(seldom, SEEDED.withMethod("watched")).estimate());
  }

  @Test
  void believesBoundsOverASampler() {
    Scripted high = drawing("high", batch -> 100 * TRUTH);
    Seldom seldom = engineWith(high, new Narrowing("slow", TRUTH, Interval.BOUNDS, 1e8));

    assertThat(askRare(seldom, SEEDED).method()).isEqualTo("slow");
  }

  @Test
  void believesBoundsOverAnApproximateAnswer() {
    Seldom seldom =
        engineWith(
            new Narrowing("bounded", TRUTH, Interval.BOUNDS, 4e7),
            new Narrowing("settled", TRUTH / 10, Interval.APPROXIMATE, 1));

    assertThat(askRare(seldom, SEEDED).method()).isEqualTo("bounded");
  }

  @Test
  void movesOnFromASamplerThatTurnsOutUnreliable() {
    Scripted drifting =
        drawing("drifting", batch -> TRUTH * (1 - 0.1 / Math.log(3.0 + (double) batch.index())));

    Result result = askRare(engineWith(drifting, sound), SEEDED);

    assertThat(result.method()).isEqualTo("sound");
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void survivesAMethodThatThrowsAndNamesIt() {
    Scripted broken =
        drawing(
            "broken",
            batch -> {
              throw new IllegalStateException("oops");
            });

    Result result = askRare(engineWith(broken, sound), SEEDED);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.warnings()).singleElement().asString().contains("'broken' of plugin", "oops");
  }

  @Test
  void aLongPlanIsPausedRatherThanRestartedAndThreadsChangeNothing() {
    AtomicInteger starts = new AtomicInteger();
    Scripted patient =
        sound.planning(
            pilot -> {
              starts.incrementAndGet();
              return learn(pilot, 10);
            });
    Seldom seldom =
        engineWith(patient, spread("endless", 1).planning(pilot -> learn(pilot, 1_000_000)));

    Result alone = askRare(seldom, SEEDED);
    Result together = askRare(seldom, SEEDED.withThreads(3));

    assertThat(starts).hasValue(2);
    assertThat(together.estimate()).isEqualTo(alone.estimate());
    assertThat(together.events()).isEqualTo(alone.events());
  }

  @Test
  void aComparisonShowsGainsAndDisagreements() {
    Queue queue = Queue.at(0.5);
    Query query = Query.of("overflow", queue.overflow(60));
    Seldom seldom =
        engineWith(
            sound,
            drawing("low", batch -> TRUTH / 2),
            new Narrowing("exact", TRUTH, Interval.BOUNDS, 1));

    Comparison comparison =
        seldom.compare(new Study(queue.model(), List.of(query), Map.of()), query, SEEDED);

    assertThat(comparison.results())
        .map(Result::method)
        .containsExactly("exact", "low", "sound", "monte-carlo");
    assertThat(comparison.results().get(2).figures().get(Result.GAIN)).isGreaterThan(1e6);
    assertThat(comparison.disagreements()).hasSize(2).allMatch(line -> line.startsWith("low"));
  }

  private static Scripted honest() {
    return drawing("honest", batch -> batch.random().nextDouble() < 0.1 ? 10 * COMMONER : 0);
  }

  /** Asks until the run has had many rounds, since it may end without any answer. */
  private static Result askCommoner(Scripted... samplers) {
    Queue queue = Queue.at(0.5);
    Fuse fuse = new Fuse(400_000_000);
    Seldom seldom =
        engineWith(Stream.concat(Stream.of(samplers), Stream.of(fuse)).toArray(Extension[]::new));
    return seldom.answer(queue.model(), queue.overflow(30), fuse.settings());
  }

  /** An unbiased sampler that scores with this chance. */
  private static Scripted spread(String name, double chance) {
    return drawing(name, batch -> batch.random().nextDouble() < chance ? TRUTH / chance : 0);
  }

  private static Plan learn(Pilot pilot, int rounds) {
    for (int round = 0; round < rounds; round++) {
      pilot.parallel(
          7,
          (job, work) -> {
            work.count(work.random().nextInt(200_000));
            return job;
          });
    }
    return Plan.empty();
  }
}
