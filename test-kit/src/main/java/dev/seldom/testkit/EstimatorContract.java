package dev.seldom.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.seldom.Seldom;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Checks a sampler or a solver for bias, reproducibility and cancellation.
 *
 * <pre>{@code
 * class MyMethodTest extends EstimatorContract {
 *   protected String method() {
 *     return "my-method";
 *   }
 * }
 * }</pre>
 *
 * <p>The method may decline any of the cases, but not all.
 */
public abstract class EstimatorContract {
  /** In 95% intervals. A sound sampler lies further off once in 100,000 runs. */
  private static final double TOO_FAR = 2.25;

  private static final double ROUNDING = 1e-9;

  /** How often the engine polls the flag before it is set, which gives the work time to start. */
  private static final int POLLS_BEFORE_CANCELLING = 30;

  /** For subclasses. */
  protected EstimatorContract() {}

  /** The name of the method to check. */
  protected abstract String method();

  /**
   * The engine that has the method; by default, with the plugins on the class path. A plugin that
   * is added here needs a constructor without arguments, as it does on a cluster.
   */
  protected Seldom.Builder engine() {
    return Seldom.builder();
  }

  /** The settings of every run. Override it to add options or to change the precision. */
  protected Settings settings() {
    return Settings.defaults().withSeed(1).withThreads(1).withMaxTime(Duration.ofMinutes(5));
  }

  /** Six small models with answers near 1e-3. Override it to add cases or to give hints. */
  protected List<KnownAnswer> cases() {
    return ClosedForms.all();
  }

  /** The method converges on each case that it accepts, and its interval is about right. */
  @TestFactory
  public Stream<DynamicTest> findsKnownAnswers() {
    Seldom seldom = engine().build();
    return accepted(seldom).stream()
        .map(known -> dynamicTest(known.query().name(), () -> findsAnswer(seldom, known)));
  }

  /** The digits follow from the seed: neither threads nor another process change them. */
  @Test
  public void isReproducible() {
    Seldom seldom = engine().plugin(registry -> registry.add(new CopyingRunner())).build();
    KnownAnswer known = accepted(seldom).get(0);
    List<Object> alone = digits(answer(seldom, known, settings().withThreads(1)));

    assertThat(digits(answer(seldom, known, settings().withThreads(3))))
        .as("the result on three threads")
        .isEqualTo(alone);
    assertThat(digits(answer(seldom, known, settings().withRunner(CopyingRunner.NAME, ""))))
        .as("the result from a serialised plan")
        .isEqualTo(alone);
  }

  /** Work that is far from done ends when it is cancelled, with a result that says so. */
  @Test
  public void stopsWhenCancelled() {
    Seldom seldom = engine().build();
    KnownAnswer large = ClosedForms.large();
    KnownAnswer known = accepts(seldom, large) ? large : accepted(seldom).get(0);
    AtomicInteger polls = new AtomicInteger();
    Settings endless =
        settings()
            .withPrecision(1e-12)
            .withCancellation(() -> polls.incrementAndGet() > POLLS_BEFORE_CANCELLING);

    Result result = answer(seldom, known, endless);

    assertThat(result.warnings()).noneMatch(warning -> warning.contains("did not stop"));
    if (result.status() == Status.CONVERGED) {
      assertThat(result.interval())
          .as("only a solver can be exact")
          .isNotEqualTo(Interval.CONFIDENCE);
    }
  }

  private void findsAnswer(Seldom seldom, KnownAnswer known) {
    Result result = answer(seldom, known, settings());
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    double stretch = result.interval() == Interval.CONFIDENCE ? TOO_FAR : 1;
    double slack = ROUNDING * Math.abs(known.value());
    assertThat(known.value())
        .as("the exact answer, beside %s", result)
        .isBetween(
            result.estimate() - stretch * (result.estimate() - result.lower()) - slack,
            result.estimate() + stretch * (result.upper() - result.estimate()) + slack);
  }

  private List<KnownAnswer> accepted(Seldom seldom) {
    List<KnownAnswer> accepted = cases().stream().filter(known -> accepts(seldom, known)).toList();
    assertThat(accepted)
        .as(
            "the cases that '%s' accepts; is it installed, or does it need cases of its own?",
            method())
        .isNotEmpty();
    return accepted;
  }

  private boolean accepts(Seldom seldom, KnownAnswer known) {
    return seldom.assess(known.model(), known.query(), settings()).stream()
        .anyMatch(assessment -> assessment.method().equals(method()) && assessment.applies());
  }

  private Result answer(Seldom seldom, KnownAnswer known, Settings settings) {
    return seldom.answer(known.model(), known.query(), settings.withMethod(method()));
  }

  private static List<Object> digits(Result result) {
    return List.of(
        result.status(), result.estimate(), result.lower(), result.upper(), result.events());
  }
}
