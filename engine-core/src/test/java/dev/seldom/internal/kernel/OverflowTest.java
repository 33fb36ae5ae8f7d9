package dev.seldom.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Simulator;
import dev.seldom.sim.Trajectory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OverflowTest {
  private final Model.Builder builder = Model.builder("counters");

  @Test
  void aCounterRunsUpToTheLargestIntegerAndNoFurther() {
    Variable count = builder.variable("count", Integer.MAX_VALUE - 10_000, 0, Variable.UNLIMITED);
    builder.clock(Clock.withRate("arrive", 1).then(count.add(1)));
    Simulator simulator = Runs.KERNEL.simulator(builder.build(), Question.average(count));
    Trajectory first = Runs.start(simulator);
    Trajectory copy = Runs.start(simulator);
    first.advance(9_990);
    copy.copyFrom(first);

    assertThat(copy).isInstanceOf(FlowMachine.class);
    assertThatThrownBy(() -> copy.advance(11))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("event 'arrive' would set 'count' to 2147483648");
    assertThat(copy.get(count)).isEqualTo(Integer.MAX_VALUE);
  }

  @Test
  void aSumThatOverflowsIsAnErrorInEveryLoop() {
    int each = Integer.MAX_VALUE / 8;
    List<Variable> counts =
        IntStream.range(0, 8)
            .mapToObj(i -> builder.variable("n" + i, each, 0, Variable.UNLIMITED))
            .toList();
    builder.clock(Clock.withRate("arrive", 1).then(counts.get(0).add(1)));
    Expr total = new Expr.Apply(Operator.ADD, List.copyOf(counts));
    Simulator simulator = Runs.KERNEL.simulator(builder.build(), Question.average(total));

    assertThat(Runs.start(simulator)).isInstanceOf(FlowMachine.class);
    for (Simulator loop : List.of(simulator, simulator.withRealTimes())) {
      assertThatThrownBy(() -> Runs.start(loop).advance(100))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("event 'arrive' would take a sum of variables to 2147483648");
    }
  }
}
