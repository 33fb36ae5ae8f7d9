package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Variable;
import dev.seldom.modelfile.internal.expression.Names;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
  private final Names names = new Names();

  ExpressionTest() {
    List<String> all =
        List.of(
            "a",
            "b",
            "web",
            "web-server",
            "Queue 1",
            "Queue 10",
            "caf\u00e9",
            "M/M/1",
            "2nd",
            "min",
            "b-a",
            "in and out");
    for (String name : all) {
      names.define(name, new Variable(name, all.indexOf(name), 0, 0, 9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/4                         | 0.25
          1 + 2 * 3                   | 7
          8 - 2 - 1 + 4               | 9
          24 / 4 / 2 * 5              | 15
          -2^2                        | -4
          2^-1                        | 0.5
          2^3^2                       | 512
          1e-3 + 2E+1 + .5 + 5. + 010 | 35.501
          1 - 1 + 1e-20               | 1e-20
          1 < 2 and not 3 <= 2        | 1
          true or false and false     | 1
          1 != 1 or 2 == 3            | 0
          2 ≥ 3 − 1                   | 1
          min(3, 1, 2) + max(4)       | 5
          if(0, 1/0, 2)               | 2
          abs(-2) * floor(1.5) + ceil(0.2) + sqrt(16) + log(exp(0)) | 7
          """)
  void arithmeticFollowsTheUsualRules(String text, double value) {
    assertThat(((Expr.Constant) names.read(text)).value())
        .isCloseTo(value, withinPercentage(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          a-b                    | (a - b)
          web-server-web         | (web-server - web)
          web-1                  | (web - 1)
          Queue 10 + Queue 1 > 2 | ((Queue 10 + Queue 1) > 2)
          cafe\u0301 * 2         | (caf\u00e9 * 2)
          M/M/1/2                | (M/M/1 / 2)
          2nd + 2                | (2nd + 2)
          min(min, 1)            | min(min, 1)
          'b-a' + (b)-a          | (b-a + b + (-1 * a))
          in and out and a       | (in and out and a)
          """)
  void namesMayHoldAnything(String text, String parsed) {
    assertThat(names.read(text)).hasToString(parsed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          wbe > 1   | nearest valid word is 'web'
          sqr(2)    | nearest valid word is 'sqrt'
          b-a       | could be a name or arithmetic
          a = 1     | write '=='
          a && b    | Write 'and'
          0,5       | decimal point
          20%       | fraction
          2 a       | Put an operator
          a(2)      | To multiply
          0 < a < 5 | chained
          (a + 1    | closing ')'
          a +       | too early
          if(a, 1)  | wrong number of arguments
          1/0       | infinite
          sqrt(-1)  | undefined
          1e-999    | out of range
          'a        | not closed
          """)
  void aFaultNamesItsCause(String text, String message) {
    assertThatThrownBy(() -> names.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aLongSumIsFlat() {
    Expr.Apply sum = (Expr.Apply) names.read("a" + " + b - a".repeat(20_000));
    assertThat(sum.operands()).hasSize(40_001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "-", "not ", "a^", "a/", "abs("})
  void deepNestingIsRefused(String opening) {
    assertThatThrownBy(() -> names.read(opening.repeat(50_000) + "a"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 100 levels");
  }
}
