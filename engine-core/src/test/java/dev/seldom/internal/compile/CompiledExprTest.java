package dev.seldom.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Generated code against the constant folder, which shares nothing with it. */
class CompiledExprTest {
  private static final double[] CONSTANTS = {0, 1, -1, 2, 7, 0.5, -2.25, 1e9, 3e9};
  private static final List<Operator> OPERATORS = List.of(Operator.values());

  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void randomExpressionsHaveTheirFoldedValue() {
    Model model = model(8);
    for (int trial = 0; trial < 600; trial++) {
      Expr expression = randomExpr(model.variables(), 1 + trial % 6);
      assertAgrees(model, expression);
    }
  }

  @Test
  void hugeExpressionsAreCutIntoMethods() {
    Model model = model(10_000);
    assertAgrees(model, Expr.apply(Operator.MAX, model.variables()));
    assertAgrees(model, Expr.sum(model.variables().stream().map(v -> v.times(0.25)).toList()));
    assertAgrees(model, Expr.sum(model.variables()).atLeast(3));
  }

  @Test
  void anotherModelsVariableIsRefused() {
    Variable stranger = Model.builder("other").variable("stranger");
    assertThatThrownBy(() -> new Program(model(2), Stream.empty()).formula(stranger))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'stranger' is not a variable");
  }

  private void assertAgrees(Model model, Expr expression) {
    Program program = new Program(model, Stream.of(expression));
    int[] state = program.layout().initialState();
    Frame frame =
        new Frame(program, state) {
          @Override
          protected void emit(int signal, double value) {}

          @Override
          public double time() {
            return 0;
          }
        };
    for (int round = 0; round < 5; round++) {
      model
          .variables()
          .forEach(v -> program.layout().assign(state, v.index(), random.nextInt(-3, 4)));
      Expr folded =
          expression.substitute(
              leaf -> leaf instanceof Variable v ? Expr.of(state[v.index()]) : leaf);
      // Adding 0 makes -0 equal to 0.
      assertThat(Double.valueOf(frame.evaluate(expression) + 0))
          .as("%s", expression)
          .isEqualTo(Double.valueOf(((Expr.Constant) folded).value() + 0));
    }
  }

  private static Model model(int variables) {
    Model.Builder builder = Model.builder("variables");
    IntStream.range(0, variables).forEach(i -> builder.variable("v" + i, 0, -9, 9));
    return builder.build();
  }

  private Expr randomExpr(List<Variable> variables, int depth) {
    if (depth == 0) {
      return random.nextInt(3) > 0
          ? variables.get(random.nextInt(variables.size()))
          : Expr.of(CONSTANTS[random.nextInt(CONSTANTS.length)]);
    }
    Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    int operands =
        IntStream.generate(() -> random.nextInt(1, 4))
            .filter(operator::accepts)
            .findFirst()
            .orElseThrow();
    return new Expr.Apply(
        operator, Stream.generate(() -> randomExpr(variables, depth - 1)).limit(operands).toList());
  }
}
