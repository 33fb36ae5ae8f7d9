package dev.seldom.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Trajectory;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Large actions and expressions. The class builder asserts that the JIT would take each method. */
class LargeCodeTest {
  private static final int SIZE = 2_000;

  private final Model.Builder builder = Model.builder("large");
  private final List<Variable> x = listOf(SIZE, i -> builder.variable("x" + i, i, 0, 2 * SIZE));

  @BeforeAll
  static void theSizesOfMethodsAreAsserted() {
    assertThat(ClassBuilder.class.desiredAssertionStatus()).isTrue();
  }

  @Test
  void aLongAssignmentIsSimultaneousAndUpdatesSumsAndClocks() {
    Expr total = new Expr.Apply(Operator.ADD, List.copyOf(x));
    Action rotate = new Action.Assign(x, listOf(SIZE, i -> x.get((i + 1) % SIZE).plus(1)));
    builder.clock(Clock.withRate("rotate", 1).when(x.get(0).isEqualTo(0)).then(rotate));
    for (int i = 1; i < SIZE; i++) {
      builder.clock(
          Clock.withRate("idle" + i, 1).when(x.get(i).isEqualTo(i == 1_500 ? 1_502 : -1)));
    }
    Trajectory run = start(Question.average(total));
    run.step();

    assertThat(listOf(SIZE, run::get)).isEqualTo(listOf(SIZE, i -> (i + 1) % SIZE + 1));
    run.clearScore();
    run.step();
    assertThat(run.lastClock()).isEqualTo(1_500);
    assertThat(run.reward() / run.exposure()).isEqualTo(SIZE * (SIZE + 1) / 2.0);
  }

  @Test
  void aLongAssignmentChecksItsRanges() {
    Action grow = new Action.Assign(x, listOf(SIZE, i -> x.get(i).times(3)));
    builder.clock(Clock.withRate("grow", 1).then(grow));

    assertThatThrownBy(() -> start(Question.average(x.get(0))).step())
        .hasMessageContaining("would set 'x1334' to 4002");
  }

  @Test
  void manyStepsRunInOrder() {
    List<Action> steps =
        listOf(
            SIZE - 1,
            i ->
                new Action.If(
                    x.get(i).isEqualTo(2 * i), x.get(i + 1).set(x.get(i).plus(2)), Action.of()));
    builder.clock(Clock.withRate("pass on", 1).then(steps.toArray(Action[]::new)));
    Trajectory run = start(Question.average(x.get(0)));
    run.step();

    assertThat(listOf(SIZE, run::get)).isEqualTo(listOf(SIZE, i -> 2 * i));
  }

  @Test
  void wideAndDeepExpressionsKeepTheirValues() {
    Expr squares = sum(SIZE, i -> x.get(i).times(x.get(i)));
    Expr blocks =
        sum(60, i -> sum(60, j -> x.get(i).times(0.5).minus(x.get(j).times(0.5)).lessThan(0)));
    Expr nested = x.get(0);
    for (int i = 1; i <= 300; i++) {
      nested = Expr.apply(Operator.IF, x.get(i).atLeast(i), x.get(i).minus(nested), x.get(0));
    }

    assertThat(valueOf(squares)).isEqualTo((SIZE - 1.0) * SIZE * (2 * SIZE - 1) / 6);
    assertThat(valueOf(blocks)).isEqualTo(60 * 59 / 2.0);
    assertThat(valueOf(nested)).isEqualTo(150);
  }

  @Test
  void moreConstantsThanAClassHoldsAreSpreadOverSeveral() {
    for (int c = 0; c < 200; c++) {
      int first = 200 * c;
      builder.clock(Clock.withRate("c" + c, sum(200, i -> x.get(1).times(first + i + 0.5))));
    }
    Program program = new Program(builder.build(), Stream.empty());

    assertThat(program.rates().run(199, program.layout().initialState(), null))
        .isEqualTo(200 * 39_900.0);
  }

  @Test
  void anExpressionThatNoClassHoldsIsRefused() {
    assertThatThrownBy(() -> valueOf(sum(40_000, i -> x.get(1).times(i + 0.5))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too large to compile");
  }

  private double valueOf(Expr expression) {
    Program program = new Program(builder.build(), Stream.empty());
    return program.formula(expression).run(0, program.layout().initialState(), null);
  }

  private Trajectory start(Question question) {
    return new CompilingKernel()
        .simulator(builder.build(), question)
        .start(RandomStream.of(1), events -> {});
  }

  private static Expr sum(int terms, IntFunction<Expr> term) {
    return new Expr.Apply(Operator.ADD, listOf(terms, term));
  }

  private static <T> List<T> listOf(int size, IntFunction<T> item) {
    return IntStream.range(0, size).mapToObj(item).toList();
  }
}
