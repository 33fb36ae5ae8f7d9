package dev.seldom.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.Seldom;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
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
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's local mode, which serialises and schedules as a cluster does. */
class SparkRunnerTest {
  private static final Seldom SELDOM = Seldom.builder().plugin(new Outsider()).build();
  private static final Settings THREADS = Settings.defaults().withSeed(11).withPrecision(0.1);
  private static final Settings SPARK = THREADS.withRunner("spark", "local[2]");

  @AfterAll
  static void stopSpark() {
    SparkContext.getOrCreate().stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"restart", "cross-entropy"})
  void aModelFileGivesTheSameDigitsAsThreads(String method) {
    Study study =
        SELDOM.read(Path.of("../../examples/models/tandem2-population.yaml"), Map.of("L", "10"));

    assertSameDigits(study.model(), study.query("overflow").question(), method);
  }

  @Test
  void soDoesAJavaModel() {
    Model.Builder builder = Model.builder("walk");
    Variable n = walk(builder);
    Expr square = builder.gauge("square", state -> (double) state.get(n) * state.get(n));

    assertSameDigits(builder.build(), Question.reach(square.atLeast(25)).within(3), "monte-carlo");
  }

  @Test
  void soDoesOneThatSeldomHasCompiled() {
    Path source = Path.of("../../examples/src/main/java/dev/seldom/examples/Port.java");
    Study study = Seldom.create().read(source, Map.of("limit", "8000"));

    assertSameDigits(study.model(), study.query("loss").question(), "weight-windows");
  }

  @Test
  void soDoesAnOutsidersMethod() {
    Model.Builder builder = Model.builder("walk");
    Variable n = walk(builder);

    // The method answers a half to everything, so only this question passes the audit.
    assertSameDigits(builder.build(), Question.reach(n.atLeast(1)).within(Math.log(2)), "uniform");
  }

  @Test
  void aFaultOfTheModelComesBackAsItIs() {
    Model.Builder builder = Model.builder("walk");
    Variable n = walk(builder);
    Settings settings = SPARK.withMethod("uniform");

    assertThatThrownBy(
            () -> SELDOM.answer(builder.build(), Question.meanTimeTo(n.atLeast(5)), settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no horizon");
  }

  @Test
  void aModelThatCannotBeSentIsRefused() {
    Model.Builder builder = Model.builder("walk");
    Variable n = walk(builder);
    Optional<Integer> local = Optional.of(2);
    Expr gauge = builder.gauge("twice", state -> local.orElseThrow() * state.get(n));
    Question question = Question.reach(gauge.atLeast(6)).within(1);

    assertThatThrownBy(() -> SELDOM.answer(builder.build(), question, SPARK.withMethod("uniform")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("java.util.Optional");
  }

  private static void assertSameDigits(Model model, Question question, String method) {
    Result threads = SELDOM.answer(model, question, THREADS.withMethod(method));
    Result spark = SELDOM.answer(model, question, SPARK.withMethod(method));

    assertThat(spark.status()).isEqualTo(Status.CONVERGED);
    assertThat(List.of(spark.estimate(), spark.lower(), spark.upper(), spark.events()))
        .isEqualTo(List.of(threads.estimate(), threads.lower(), threads.upper(), threads.events()));
  }

  private static Variable walk(Model.Builder builder) {
    Variable n = builder.variable("n");
    builder.clock(Clock.withRate("up", 1).then(n.add(1)));
    return n;
  }

  /** Averages random numbers, whatever is asked. */
  static final class Outsider implements Plugin, Sampler {
    @Override
    public void install(Registry registry) {
      registry.add(this);
    }

    @Override
    public String name() {
      return "uniform";
    }

    @Override
    public String summary() {
      return "A method that the product lacks";
    }

    @Override
    public Optional<String> declines(Task task) {
      return Optional.empty();
    }

    @Override
    public Plan plan(Task task, Pilot pilot) {
      return Plan.empty().with("draws", 1000);
    }

    @Override
    public Sampling prepare(Task task, Plan plan) {
      return batch -> {
        if (Double.isInfinite(task.question().horizon())) {
          throw new InputException("there is no horizon", "Give one");
        }
        for (int i = 0; i < plan.number("draws"); i++) {
          batch.observe(batch.random().nextDouble(), 1);
        }
      };
    }
  }
}
