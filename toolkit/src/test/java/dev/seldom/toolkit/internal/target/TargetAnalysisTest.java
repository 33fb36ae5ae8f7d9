package dev.seldom.toolkit.internal.target;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds each analysis against the conditions' own values, in every state of a small grid. */
class TargetAnalysisTest {
  private static final Variable X = new Variable("x", 0, 0, 0, 5);
  private static final Variable Y = new Variable("y", 1, 0, 0, 5);
  private static final List<int[]> STATES =
      IntStream.range(0, 36).mapToObj(point -> new int[] {point / 6, point % 6}).toList();

  private static final List<Expr> SIMPLE =
      List.of(
          X.atLeast(3),
          X.greaterThan(2.5),
          X.plus(Y).atMost(2),
          Y.lessThan(3),
          X.isEqualTo(4),
          X.isEqualTo(1).not(),
          X.minus(Y),
          X.times(Y).greaterThan(7),
          Expr.apply(Operator.MAX, X, Y).atLeast(4),
          Expr.apply(Operator.MIN, X, Y.times(2)).greaterThan(2));

  private static List<Expr> conditions() {
    List<Expr> all = new ArrayList<>();
    for (Expr one : SIMPLE) {
      all.addAll(List.of(one, one.not()));
      for (Expr two : SIMPLE) {
        all.addAll(List.of(one.and(two), one.or(two), one.and(two).not(), one.or(two).not()));
      }
    }
    return all;
  }

  private static boolean holds(Expr condition, int[] state) {
    return Expressions.value(condition, state) != 0;
  }

  private static double at(Expr expression, int x, int y) {
    return Expressions.value(expression, new int[] {x, y});
  }

  @Test
  void aConditionHoldsJustWhereOneOfItsAlternativesDoes() {
    for (Expr condition : conditions()) {
      List<Expr> alternatives = Alternatives.of(condition);
      assertThat(STATES)
          .as("%s", condition)
          .allMatch(
              state ->
                  holds(condition, state)
                      == alternatives.stream().anyMatch(one -> holds(one, state)));
    }
  }

  @Test
  void saysWhenTheAlternativesAreCutShort() {
    List<Expr> choices =
        IntStream.range(0, 9).mapToObj(i -> X.atLeast(i).or(Y.atLeast(i))).toList();
    Expr eight = Expr.apply(Operator.AND, choices.subList(0, 8));

    assertThat(Alternatives.of(eight)).hasSize(256);
    assertThat(Alternatives.of(Expr.apply(Operator.AND, choices))).hasSize(256);
  }

  @Test
  void theShortfallIsZeroJustWhereAConditionHolds() {
    List<Expr> all = conditions();
    all.add(Expr.apply(Operator.MAX, X, Y).isEqualTo(3));
    for (Expr condition : all) {
      Expr shortfall = TargetDistance.shortfall(condition);
      assertThat(STATES)
          .as("%s", condition)
          .allMatch(
              state ->
                  Math.signum(Expressions.value(shortfall, state))
                      == (holds(condition, state) ? 0 : 1));
    }
  }

  @Test
  void addsWhatMustAllHoldAndTakesTheNearestAlternative() {
    assertThat(at(TargetDistance.nearness(X.atLeast(5).and(Y.greaterThan(3))), 1, 1)).isEqualTo(-7);
    assertThat(at(TargetDistance.nearness(X.atLeast(5).or(Y.greaterThan(3))), 1, 1)).isEqualTo(-3);
  }

  /** Each event moves one variable by 1, so the true distance is that of a taxi on the grid. */
  @Test
  void theDistanceInEventsIsNeverTooGreat() {
    Model model = births();
    for (Expr condition : conditions()) {
      EventDistance distance = new EventDistance(model, condition);
      List<int[]> targets = STATES.stream().filter(state -> holds(condition, state)).toList();
      for (int[] from : STATES) {
        int least = distance.from(from);
        assertThat(targets)
            .as("%s", condition)
            .allMatch(to -> Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) >= least);
      }
    }
  }

  @Test
  void findsTheEventsThatApproachAHalfSpace() {
    EventDistance distance = new EventDistance(births(), X.minus(Y).greaterThan(3));

    assertThat(distance.from(new int[] {1, 2})).isEqualTo(5);
    assertThat(distance.directions()).isDeepEqualTo(new int[][] {{1}, {-1}, {-1}, {1}});
    assertThat(distance.rate()).isEqualTo(1 + 2 * 5);
  }

  @Test
  void collectsALinearForm() {
    assertThat(LinearForm.of(Expr.of(3).times(X.minus(Y.plus(1))).plus(Y)))
        .contains(new LinearForm(-3, Map.of(X, 3.0, Y, -2.0)));
    assertThat(LinearForm.of(X.times(Y))).isEmpty();
  }

  @Test
  void enclosesEveryValue() {
    Expr quotient = Expr.apply(Operator.DIVIDE, X.plus(-2), Y.plus(1));
    assertThat(Enclosure.of(quotient)).isEqualTo(new Enclosure(-2, 3));
    for (Expr expression :
        List.of(
            X.minus(Y).times(X),
            Expr.apply(Operator.IF, X, Y, quotient),
            Expr.apply(Operator.MIN, X, quotient))) {
      Enclosure enclosure = Enclosure.of(expression);
      assertThat(STATES)
          .allSatisfy(
              state ->
                  assertThat(Expressions.value(expression, state))
                      .isBetween(enclosure.lower(), enclosure.upper()));
    }
  }

  @Test
  void findsWhatHasToGrow() {
    assertThat(Threshold.growing(Expr.apply(Operator.MAX, X, Y).atLeast(4))).containsExactly(X, Y);
    assertThat(Threshold.growing(X.isEqualTo(4).or(Y.isEqualTo(0))))
        .containsExactly(X, Y.isEqualTo(0));
  }

  @Test
  void findsTheRivalTermsOfATotal() {
    List<Total> totals = Total.in(X.times(2).plus(Y).atLeast(4).and(X.minus(Y).atLeast(0)));

    assertThat(totals).hasSize(1);
    List<Expr> alone = totals.get(0).byEachTermAlone();
    assertThat(STATES)
        .allMatch(
            state ->
                holds(alone.get(0), state) == state[0] >= 2
                    && holds(alone.get(1), state) == state[1] >= 4);
  }

  @Test
  void theConeFollowsRatesAndActionsButNotWhatLiesDownstream() {
    Model.Builder builder = Model.builder("line");
    Variable downstream = builder.variable("downstream", 0, 0, 9);
    Variable size = builder.variable("size", 0, 0, 9);
    Variable phase = builder.variable("phase", 0, 0, 1);
    Variable queue = builder.variable("queue", 0, 0, 9);
    Model model =
        builder
            .clock(Clock.withRate("count", queue).then(downstream.add(1)))
            .clock(Clock.withRate("grow", 1).then(size.add(1)))
            .clock(Clock.withRate("arrive", phase).then(queue.set(queue.plus(size))))
            .build();
    ConeOfInfluence cone = ConeOfInfluence.of(model, queue.atLeast(5));

    assertThat(cone).isEqualTo(new ConeOfInfluence(List.of(queue, phase, size), List.of(2, 1)));
    assertThat(cone.thenTheRest(model).clocks()).containsExactly(2, 1, 0);
  }

  /** Each variable is born at the rate 1, and each unit of it dies at the rate 2. */
  private static Model births() {
    Model.Builder builder = Model.builder("births and deaths");
    for (String name : List.of("x", "y")) {
      Variable count = builder.variable(name, 0, 0, 5);
      builder.clock(Clock.withRate(name + " birth", 1).when(count.lessThan(5)).then(count.add(1)));
      builder.clock(Clock.withRate(name + " death", count.times(2)).then(count.add(-1)));
    }
    return builder.build();
  }
}
