package dev.seldom.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.Seldom;
import dev.seldom.distributions.Weibull;
import dev.seldom.internal.builtin.CorePlugin;
import dev.seldom.internal.run.Notes;
import dev.seldom.internal.run.Snapshot;
import dev.seldom.model.Clock;
import dev.seldom.model.Described;
import dev.seldom.model.Expr;
import dev.seldom.model.Gauge;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import dev.seldom.run.Study;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Plugin;
import dev.seldom.spi.Registry;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  private static final Seldom SELDOM = Seldom.create();
  private static final Settings PLAIN =
      Settings.defaults().withMethod("monte-carlo").withSeed(5).withPrecision(0.02);

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void nameFile() {
    file = folder.resolve("run.checkpoint");
  }

  @ParameterizedTest
  @ValueSource(strings = {"counting", "auto"})
  void aBrokenRunResumesToTheSameDigitsWithoutPlanningAgain(String method) {
    Settings settings = PLAIN.withMethod(method).withPrecision(0.004).withThreads(1);
    Result unbroken = answer(new Counting(Integer.MAX_VALUE), settings);
    int batches = unbroken.figures().get(Result.BATCHES).intValue();

    Counting broken = new Counting(batches - 5);
    assertThat(
            answer(broken, settings.withCheckpoint(file).withCancellation(broken::hasStalled))
                .status())
        .isNotEqualTo(Status.CONVERGED);
    Counting resumed = new Counting(Integer.MAX_VALUE);

    assertSameDigits(answer(resumed, settings.withCheckpoint(file)), unbroken);
    assertThat(resumed.plans).hasValue(0);
    assertThat(resumed.batches).hasValueLessThan(batches / 2);
  }

  @Test
  void aFinishedRunIsNotRepeatedAndKeepsItsSeed() {
    Settings unseeded = Settings.defaults().withMethod("counting").withCheckpoint(file);
    Result first = answer(new Counting(Integer.MAX_VALUE), unseeded);
    Counting second = new Counting(Integer.MAX_VALUE);
    Result again = answer(second, unseeded);

    assertSameDigits(again, first);
    assertThat(again.seed()).isEqualTo(first.seed());
    assertThat(again.tables()).isEqualTo(first.tables());
    assertThat(second.batches).hasValue(0);
  }

  @Test
  void aTighterPrecisionContinues() {
    Result rough = answer(queue(6), PLAIN.withCheckpoint(file));
    Result fine = answer(queue(6), PLAIN.withPrecision(0.007).withCheckpoint(file));

    assertThat(fine.events()).isGreaterThan(rough.events());
    assertThat(fine.status()).isEqualTo(Status.CONVERGED);
    assertThat(fine.estimate()).isCloseTo(rough.estimate(), withinPercentage(4));
  }

  @Test
  void thePointsOfASweepShareAFile() {
    Settings sweep = PLAIN.withCheckpoint(file).withSweepStart(queue(3));
    Result first = answer(queue(3), sweep);

    assertSameDigits(answer(queue(4), sweep), answer(queue(4), PLAIN));
    assertSameDigits(answer(queue(3), sweep.withCancellation(() -> true)), first);
  }

  @Test
  void anotherRunIsRefused() throws IOException {
    answer(queue(3), PLAIN.withCheckpoint(file));

    assertRefused(queue(4), PLAIN, "another model");
    assertRefused(queue(3, 0.5000001), PLAIN, "another model");
    assertRefused(queue(3), PLAIN.withSeed(6), "seed 5");
    assertRefused(queue(3), PLAIN.withMethod("auto"), "monte-carlo");
    assertRefused(queue(3), PLAIN.withOption("warm-up", "100"), "options");
  }

  @Test
  void damageAnywhereIsRefused() throws IOException {
    answer(queue(3), PLAIN.withCheckpoint(file));
    byte[] sound = Files.readAllBytes(file);

    for (int place : new int[] {1, 19, 30, sound.length / 2, sound.length - 1}) {
      byte[] flipped = sound.clone();
      flipped[place] ^= 1;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, place))) {
        Files.write(file, damaged);
        assertRefused(queue(3), PLAIN, place == 1 ? "not a checkpoint" : "damaged");
      }
    }
  }

  @Test
  void aFailedSaveCostsOnlyAWarning() throws IOException {
    Path doomed = Files.createDirectory(folder.resolve("doomed"));
    Checkpoint journal =
        Checkpoint.open(doomed.resolve("run"), queue(3), queue(3).query("full"), PLAIN);
    Files.move(doomed, folder.resolve("elsewhere"));
    journal.save(new Snapshot("m", "", Plan.empty(), Notes.NONE, 0, ""));

    assertThat(journal.trouble()).get().asString().contains("could not be saved");
  }

  @Test
  void plansKeepEveryKindOfValue() throws IOException {
    Expr expression =
        new Variable("é", 3, 1, 0, 9)
            .times(new Expr.Age(2))
            .plus(new Expr.Time())
            .atLeast(0.1)
            .or(new Expr.Reading("g", 1))
            .minus(new Expr.SignalValue());
    Plan plan =
        Plan.empty()
            .with("a", 0.1)
            .with("b", new double[] {1e-310, -2})
            .with("c", new int[] {-1})
            .with("d", "∞")
            .with("e", expression);
    Plan copy = new Decoder(Encoder.encode(out -> out.plan(plan))).plan();

    assertThat(copy).usingRecursiveComparison().isEqualTo(plan);
  }

  @Test
  void javaObjectsAreToldApartByTheirValuesAlone() {
    Map<String, Integer> small = new HashMap<>(Map.of("b", 1, "q", 2));
    Map<String, Integer> large = new HashMap<>(1024);
    large.putAll(small);

    assertThat(ObjectDigest.of(List.of(small, "a.yaml:3")))
        .isEqualTo(ObjectDigest.of(List.of(large, "models/a.yaml:4")));
    assertThat(ObjectDigest.of(scaled(2)))
        .isEqualTo(ObjectDigest.of(scaled(2)))
        .isNotEqualTo(ObjectDigest.of(scaled(3)));
  }

  @Test
  void aDescribedPartIsKnownByItsDescriptionAlone() {
    record Scaled(double factor) implements Gauge, Described {
      @Override
      public double read(State state) {
        return factor * state.time();
      }

      @Override
      public List<?> description() {
        return List.of("scaled time", factor);
      }
    }
    record Rewritten(String label, double divisor) implements Gauge, Described {
      @Override
      public double read(State state) {
        return state.time() / divisor;
      }

      @Override
      public List<?> description() {
        return new ArrayList<>(List.of("scaled time", 1 / divisor));
      }
    }

    assertThat(ObjectDigest.of(new Scaled(2)))
        .isEqualTo(ObjectDigest.of(new Rewritten("twice", 0.5)))
        .isNotEqualTo(ObjectDigest.of(new Scaled(3)));
  }

  @Test
  void aModelsWarningsComeWithEachAnswerButAreNotSaved() {
    Study plain = queue(3);
    Model.Builder warned = plain.model().withoutClocks().warn("Mind the gap.");
    plain.model().clocks().forEach(warned::clock);
    Study study = new Study(warned.build(), plain.queries(), plain.parameters());

    assertThat(answer(study, PLAIN.withCheckpoint(file)).warnings())
        .containsOnlyOnce("Mind the gap.");
    assertThat(answer(study, PLAIN.withCheckpoint(file)).warnings())
        .containsOnlyOnce("Mind the gap.");
  }

  /** Every release must open this file. Never write it again. */
  @Test
  void aCheckpointOfFormatOneStillResumes() throws IOException {
    try (InputStream old = getClass().getResourceAsStream("format-1.checkpoint")) {
      Files.copy(old, file);
    }
    Settings settings = PLAIN.withCheckpoint(file);
    Result stored = answer(queue(6), settings.withCancellation(() -> true));
    Result fromBatches =
        answer(queue(6), settings.withConfidence(0.9).withCancellation(() -> true));
    Result continued = answer(queue(6), settings.withPrecision(0.007));

    assertThat(stored.status()).isEqualTo(Status.CONVERGED);
    assertThat(fromBatches.estimate()).isEqualTo(stored.estimate());
    assertThat(continued.status()).isEqualTo(Status.CONVERGED);
    assertThat(continued.estimate()).isCloseTo(stored.estimate(), withinPercentage(4));
  }

  private void assertRefused(Study study, Settings settings, String cause) throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> answer(study, settings.withCheckpoint(file)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file.toString(), cause);
    assertThat(file).hasBinaryContent(before);
  }

  private static void assertSameDigits(Result actual, Result expected) {
    assertThat(actual.status()).isEqualTo(Status.CONVERGED);
    assertThat(List.of(actual.estimate(), actual.lower(), actual.upper(), actual.events()))
        .isEqualTo(
            List.of(expected.estimate(), expected.lower(), expected.upper(), expected.events()));
  }

  private static Gauge scaled(double factor) {
    return state -> factor * state.time();
  }

  static Result answer(Study study, Settings settings) {
    return SELDOM.answer(study, study.query("full"), settings);
  }

  private static Result answer(Counting method, Settings settings) {
    Study study = queue(60);
    return Seldom.builder()
        .plugin(new CorePlugin(false))
        .plugin(method)
        .build()
        .answer(study, study.query("full"), settings);
  }

  static Study queue(int level) {
    return queue(level, 0.5);
  }

  private static Study queue(int level, double scale) {
    Model.Builder model = Model.builder("queue");
    Variable n = model.variable("n", 1, 0, Variable.UNLIMITED);
    model.clock(Clock.withRate("arrival", 1).then(n.add(1)));
    model.clock(
        Clock.withLaw("service", Weibull.withScale(2, scale)).when(n.atLeast(1)).then(n.add(-1)));
    Query query = Query.of("full", Question.reach(n.atLeast(level)).before(n.isEqualTo(0)));
    return new Study(model.build(), List.of(query), Map.of("L", (double) level));
  }

  /** Averages random numbers, counts its calls, and stalls at a given batch until it is stopped. */
  private static final class Counting implements Plugin, Sampler {
    final AtomicInteger plans = new AtomicInteger();
    final AtomicInteger batches = new AtomicInteger();
    private final int stall;
    private volatile boolean stalled;

    Counting(int stall) {
      this.stall = stall;
    }

    boolean hasStalled() {
      return stalled;
    }

    @Override
    public void install(Registry registry) {
      registry.add(this);
    }

    @Override
    public String name() {
      return "counting";
    }

    @Override
    public String summary() {
      return "For tests";
    }

    @Override
    public Optional<String> declines(Task task) {
      return Optional.empty();
    }

    @Override
    public Plan plan(Task task, Pilot pilot) {
      plans.incrementAndGet();
      pilot.count(123);
      return Plan.empty().with("scale", pilot.random().nextDouble(0.1, 0.2));
    }

    @Override
    public Sampling prepare(Task task, Plan plan) {
      return batch -> {
        batches.incrementAndGet();
        while (batch.index() >= stall) {
          stalled = true;
          batch.count(0); // Events counted here would depend on how soon the flag is polled.
          Thread.onSpinWait();
        }
        batch.count(20_000);
        for (int i = 0; i < 10; i++) {
          batch.observe(plan.number("scale") * batch.random().nextDouble(), 1);
        }
      };
    }
  }
}
