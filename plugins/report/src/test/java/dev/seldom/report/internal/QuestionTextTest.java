package dev.seldom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.run.Query;
import dev.seldom.toolkit.internal.text.Formula;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class QuestionTextTest {
  private static final Variable A = new Variable("a", 0, 0, 0, 9);
  private static final Variable B = new Variable("b", 1, 0, 0, 9);
  private static final Expr FULL = A.atLeast(9);
  private static final Expr EMPTY = A.isEqualTo(0);
  private static final Signal SENT = new Signal("sent");

  static Stream<Arguments> questions() {
    Question.LongRun delay = Question.average(SENT.value()).seenBy(SENT);
    return Stream.of(
        arguments(Question.reach(FULL), "probability that [a >= 9] at some time"),
        arguments(Question.reach(FULL).before(EMPTY), "probability that [a >= 9] before [a == 0]"),
        arguments(
            Question.reach(FULL).before(EMPTY).within(5),
            "probability that [a >= 9] by time 5, and before [a == 0]"),
        arguments(Question.holdsAt(FULL, 2), "probability that [a >= 9] at time 2"),
        arguments(Question.meanTimeTo(FULL), "mean time until [a >= 9]"),
        arguments(Question.average(FULL), "long-run fraction of time that [a >= 9]"),
        arguments(Question.average(A).within(3), "time average of [a], from time 0 to 3"),
        arguments(
            Question.average(FULL).seenBy(SENT),
            "long-run fraction of 'sent' signals for which [a >= 9]"),
        arguments(
            Question.average(A).per(SENT),
            "long-run time average of [a], divided by the rate of 'sent' signals"),
        arguments(Question.rateOf(SENT), "long-run rate of 'sent' signals"),
        arguments(
            new Question.Quantile(delay, 0.999999999),
            "[value] that a fraction 0.999999999 of 'sent' signals stay within, in the long run"),
        arguments(
            new Question.Until(B.atMost(1), FULL, 1, 2),
            "probability that [a >= 9] at some time from 1 to 2, and until then always [b <= 1]"),
        arguments(
            new Question.InSteps(new Question.Always(EMPTY, 0, 4)),
            "probability that [a == 0] at every step from 0 to 4, where each event is one step"),
        arguments(
            Question.reward(B, FULL),
            "mean reward, earned at the rate [b], from time 0 until [a >= 9]"),
        arguments(
            new Question.Ratio(new Question.MeanAt(A, 1), new Question.MeanAt(B, 1)),
            "ratio of two answers: the mean of [a] at time 1; over the mean of [b] at time 1"));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void aQuestionIsASentence(Question question, String words) {
    Markup page = new Markup();
    new QuestionText(page, new Vocabulary(Model.builder("").build()))
        .write(Query.of("q", question));

    String text = page.toString().replace("<code>", "[").replace("</code>", "]");
    assertThat(text.replace("&gt;", ">").replace("&lt;", "<")).isEqualTo("The " + words + ".");
  }

  static Stream<Arguments> formulas() {
    return Stream.of(
        arguments(A.minus(B).minus(A.minus(B)), "a - b - (a - b)"),
        arguments(A.plus(B).times(-2).plus(A.times(B)), "(a + b) * (-2) + a * b"),
        arguments(Expr.apply(Operator.DIVIDE, A, B.times(2)), "a / (b * 2)"),
        arguments(Expr.apply(Operator.POWER, Expr.apply(Operator.POWER, A, B), B), "(a ^ b) ^ b"),
        arguments(FULL.or(EMPTY).and(FULL.not()), "(a >= 9 or a == 0) and not(a >= 9)"),
        arguments(FULL.not().plus(EMPTY), "(not(a >= 9)) + (a == 0)"),
        arguments(Expr.sum(Collections.nCopies(99, A)).atLeast(7), "a + a + a + … + a >= 7"));
  }

  @ParameterizedTest
  @MethodSource("formulas")
  void aFormulaHasTheBracketsThatItNeeds(Expr expression, String text) {
    assertThat(Formula.of(expression, Map.of())).isEqualTo(text);
  }
}
