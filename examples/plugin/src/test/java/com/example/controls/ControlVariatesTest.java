package com.example.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.seldom.Seldom;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Result;
import dev.seldom.run.Settings;
import dev.seldom.run.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class ControlVariatesTest {
  @Test
  void findsTheMeanOfATandemWithFarLessNoiseThanPlainSimulation() {
    Model.Builder tandem = Model.builder("tandem");
    Variable a = tandem.variable("a");
    Variable b = tandem.variable("b");
    tandem.clock(Clock.withRate("arrival", 0.8).then(a.add(1)));
    tandem.clock(
        Clock.withRate("first", 1)
            .when(a.atLeast(1))
            .then(new Action.Sequence(List.of(a.add(-1), b.add(1)))));
    tandem.clock(Clock.withRate("second", 1.2).when(b.atLeast(1)).then(b.add(-1)));
    Seldom seldom = Seldom.create();
    Question total = Question.average(a.plus(b));
    Settings settings = Settings.defaults().withSeed(1).withPrecision(0.01);

    Result plain = seldom.answer(tandem.build(), total, settings.withMethod("monte-carlo"));
    Result controlled =
        seldom.answer(tandem.build(), total, settings.withMethod("control-variates"));

    assertThat(controlled.status()).as("%s", controlled.warnings()).isEqualTo(Status.CONVERGED);
    assertThat(controlled.estimate())
        .isCloseTo(4 + 2, within(controlled.upper() - controlled.lower()));
    assertThat(varianceTimesEvents(controlled)).isLessThan(varianceTimesEvents(plain) / 4);
  }

  private static double varianceTimesEvents(Result result) {
    return Math.pow(result.upper() - result.lower(), 2) * (double) result.events();
  }
}
