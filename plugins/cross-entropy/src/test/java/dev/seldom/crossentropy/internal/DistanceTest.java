package dev.seldom.crossentropy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.Expr;
import dev.seldom.model.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;

class DistanceTest {
  private static final Variable X = new Variable("x", 0, 0, 0, 9);
  private static final Variable Y = new Variable("y", 1, 0, 0, 9);

  private static double at(Expr expression, int x, int y) {
    Expr folded =
        expression.substitute(
            leaf -> leaf instanceof Variable v ? Expr.of(v.index() == 0 ? x : y) : leaf);
    return ((Expr.Constant) folded).value();
  }

  @Test
  void isZeroJustWhereTheConditionHolds() {
    List<Expr> simple =
        List.of(
            X.atLeast(3),
            X.greaterThan(2.5),
            X.plus(Y).atMost(2),
            Y.lessThan(3),
            X.isEqualTo(4),
            X.isEqualTo(1).not(),
            X.minus(Y));
    for (Expr one : simple) {
      for (Expr two : simple) {
        for (Expr condition :
            List.of(
                one, one.not(), one.and(two), one.or(two), one.and(two).not(), one.or(two).not())) {
          for (int point = 0; point < 36; point++) {
            double distance = at(Distance.to(condition), point / 6, point % 6);
            assertThat(Math.signum(distance))
                .as("%s at %d", condition, point)
                .isEqualTo(at(condition.not(), point / 6, point % 6));
          }
        }
      }
    }
  }

  @Test
  void addsWhatMustAllHoldAndTakesTheNearestAlternative() {
    assertThat(at(Distance.to(X.atLeast(5).and(Y.greaterThan(3))), 1, 1)).isEqualTo(7);
    assertThat(at(Distance.to(X.atLeast(5).or(Y.greaterThan(3))), 1, 1)).isEqualTo(3);
  }
}
