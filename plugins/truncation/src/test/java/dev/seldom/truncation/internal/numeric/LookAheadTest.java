package dev.seldom.truncation.internal.numeric;

import static dev.seldom.truncation.internal.Queues.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.Clock;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.truncation.internal.Queues;
import org.junit.jupiter.api.Test;

class LookAheadTest {
  private final Queues queues = new Queues();

  @Test
  void findsASecondRegimeBehindABarrier() {
    Variable q = queues.queue("q", 0.97, 1);
    queues.model.clock(
        Clock.withRate("surge", 1 / 0.97 - 0.97)
            .when(q.atLeast(2000).and(q.lessThan(4000)))
            .then(q.add(1)));

    // The weights fall, rise to where they began and fall again: three like geometric series.
    assertHolds(queues.numeric(Question.average(q.lessThan(2000))), 1 / (2 + 0.97));
  }

  @Test
  void provesBoundsOnAFiniteChainWhoseVariableHasNoMaximum() {
    Variable q = queues.model.variable("q");
    queues
        .model
        .clock(Clock.withRate("up", 1).when(q.lessThan(3000)).then(q.add(1)))
        .clock(Clock.withRate("down", 2).when(q.atLeast(1)).then(q.add(-1)));

    Result result = queues.numeric(Question.average(q.atLeast(10)));

    assertHolds(result, Math.pow(0.5, 10));
    assertThat(result.interval()).isEqualTo(Interval.BOUNDS);
  }
}
