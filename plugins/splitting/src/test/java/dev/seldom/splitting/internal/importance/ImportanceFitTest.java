package dev.seldom.splitting.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.splitting.internal.RandomWalk;
import dev.seldom.splitting.internal.SeededPilot;
import dev.seldom.toolkit.internal.target.LinearForm;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ImportanceFitTest {
  /**
   * A walk draws a mark at the start, and its last step succeeds only once in ten times without it.
   * So the chance of the target from any level is ten times as high with the mark.
   */
  @Test
  void findsTheLogOddsOfAVariableThatTheFunctionIgnores() {
    Model.Builder builder = Model.builder("marked walk");
    Variable x = builder.variable("x", 1, 0, 12);
    Variable mark = builder.variable("mark", 0, 0, 1);
    Variable drawn = builder.variable("drawn", 0, 0, 1);
    Expr passes = mark.times(0.9).plus(0.1);
    Expr walking = drawn.isEqualTo(1).and(x.atLeast(1)).and(x.lessThan(11));
    builder
        .clock(Clock.withRate("marked", 1).when(drawn.not()).then(drawn.add(1), mark.add(1)))
        .clock(Clock.withRate("plain", 3).when(drawn.not()).then(drawn.add(1)))
        .clock(Clock.withRate("rise", 1).when(walking).then(x.add(1)))
        .clock(Clock.withRate("fall", 3).when(walking).then(x.add(-1)))
        .clock(Clock.withRate("pass", passes).when(x.isEqualTo(11)).then(x.add(1)))
        .clock(
            Clock.withRate("fail", Expr.of(1).minus(passes))
                .when(x.isEqualTo(11))
                .then(x.set(Expr.of(0))));
    Question question = Question.reach(x.atLeast(12)).before(x.isEqualTo(0));

    Expr fitted =
        ImportanceFit.improve(new SeededPilot().calibrate(builder.build(), question, x, 4000))
            .orElseThrow();

    Map<Variable, Double> weights = LinearForm.of(fitted).orElseThrow().weights();
    // Some 500 ancestors lack the mark, and the shares drift by a like error between levels.
    assertThat(weights.get(mark)).isCloseTo(Math.log(10), within(0.3));
    assertThat(weights.get(x)).isCloseTo(Math.log(3), within(0.1));
  }

  @Test
  void leavesAnIdealFunctionAlone() {
    assertThat(ImportanceFit.improve(RandomWalk.upTo(12).calibrate(1000))).isEmpty();
  }
}
