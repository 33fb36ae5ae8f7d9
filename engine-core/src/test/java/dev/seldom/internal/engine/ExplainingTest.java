package dev.seldom.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.distributions.Hyperexponential;
import dev.seldom.distributions.Weibull;
import dev.seldom.model.Clock;
import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.SamplePath;
import dev.seldom.run.Settings;
import dev.seldom.run.Way;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Shares and paths, on models where they are known. */
class ExplainingTest {
  private static final Settings EXPLAINED =
      Settings.defaults()
          .withMethod("weight-windows")
          .withSeed(5)
          .withPrecision(0.2)
          .withExplanation(true);

  private final Seldom seldom = Seldom.create();
  private final Model.Builder model = Model.builder("model");

  @Test
  void sharesAnAnswerAmongItsAlternatives() {
    Expr pumps = wearingPart("left", 100).and(wearingPart("right", 100));
    Variable shaft = wearingPart("shaft", 5000);

    Result result =
        seldom.answer(model.build(), Question.reach(pumps.or(shaft)).within(1), EXPLAINED);

    // By time 1 each pump has failed with the chance 1e-4, and the shaft with 4e-8.
    assertThat(result.ways()).hasSize(2);
    assertThat(result.ways().get(0).name()).contains("shaft", "event 'shaft fails'");
    assertThat(result.ways().get(0).share()).isCloseTo(0.8, within(0.02));
    assertThat(result.ways().get(1).share()).isCloseTo(0.2, within(0.02));
    SamplePath path = result.path().orElseThrow();
    assertThat(path.fromStart()).isTrue();
    assertThat(path.steps().get(path.steps().size() - 1).time()).isBetween(0.0, 1.0);
  }

  /** Given that it gets there, a queue climbs with its two rates exchanged. */
  @Test
  void drawsThePathByItsWeight() {
    Variable length = model.variable("length", 1, 0, Variable.UNLIMITED);
    model.clock(Clock.withRate("in", 0.25).then(length.add(1)));
    model.clock(Clock.withRate("out", 0.75).when(length.atLeast(1)).then(length.add(-1)));
    Question overflow = Question.reach(length.atLeast(100)).before(length.isEqualTo(0));

    SamplePath path = seldom.answer(model.build(), overflow, EXPLAINED).path().orElseThrow();

    // It takes 99 / 0.5 steps, with a variance of 99 * 0.75 / 0.5^3.
    assertThat(path.steps().size() - 1.0).isCloseTo(198, within(4 * Math.sqrt(594)));
    assertThat(path.variables()).containsExactly("length");
    assertThat(path.steps().get(0).values()).containsExactly(1.0);
    for (int i = 1; i < path.steps().size(); i++) {
      SamplePath.Step before = path.steps().get(i - 1);
      SamplePath.Step step = path.steps().get(i);
      assertThat(step.time()).isGreaterThan(before.time());
      assertThat(step.values())
          .containsExactly(before.values().get(0) + (step.event().equals("in") ? 1 : -1));
    }
    assertThat(path.steps().get(path.steps().size() - 1).values()).containsExactly(100.0);
  }

  /** A stall lasts 1e4 on average, so it blocks for 1e-8 of the time, beside 2^-40 without one. */
  @Test
  void findsTheOneLongTimeBehindAFullQueue() {
    Variable length = model.variable("length", 0, 0, 40);
    Distribution service =
        Hyperexponential.withRates(new double[] {1 - 2e-12, 2e-12}, new double[] {1, 1e-4});
    model.clock(Clock.withRate("in", 0.5).when(length.lessThan(40)).then(length.add(1)));
    model.clock(Clock.withLaw("out", service).when(length.atLeast(1)).then(length.add(-1)));

    Result result = seldom.answer(model.build(), Question.average(length.isEqualTo(40)), EXPLAINED);

    assertThat(result.ways())
        .singleElement()
        .extracting(Way::name)
        .asString()
        .startsWith("with a time over");
    assertThat(result.ways().get(0).share()).isGreaterThan(0.99);
    List<SamplePath.Step> steps = result.path().orElseThrow().steps();
    assertThat(steps.get(0).time()).isZero();
    assertThat(steps.subList(steps.size() - 25, steps.size()))
        .allMatch(step -> step.event().equals("in"));
  }

  @Test
  void leavesAnOrdinaryMeanAndAnUnaskedAnswerAlone() {
    Variable length = model.variable("length", 0, 0, 9);
    model.clock(Clock.withRate("in", 0.5).when(length.lessThan(9)).then(length.add(1)));
    model.clock(Clock.withRate("out", 1).when(length.atLeast(1)).then(length.add(-1)));

    Result mean = seldom.answer(model.build(), Question.average(length), EXPLAINED);
    Result unasked =
        seldom.answer(
            model.build(), Question.average(length.isEqualTo(9)), EXPLAINED.withExplanation(false));

    assertThat(List.of(mean, unasked))
        .allMatch(
            result ->
                result.path().isEmpty() && result.ways().isEmpty() && result.warnings().isEmpty());
  }

  private Variable wearingPart(String name, double scale) {
    Variable down = model.variable(name, 0, 0, 1);
    model.clock(
        Clock.withLaw(name + " fails", Weibull.withScale(2, scale))
            .when(down.isEqualTo(0))
            .then(down.add(1)));
    return down;
  }
}
