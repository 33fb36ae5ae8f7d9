package dev.seldom.internal.stats;

import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;

/** The values that an answer can take. */
public record Range(double lower, double upper) {

  /** What the question alone says about its answer. */
  public static Range of(Question question) {
    if (question.isProbability()) {
      return new Range(0, 1);
    }
    boolean signed =
        !(question instanceof Question.MeanTimeTo) && !isNeverNegative(question.target());
    return new Range(signed ? Double.NEGATIVE_INFINITY : 0, Double.POSITIVE_INFINITY);
  }

  /** The nearest value within the range. */
  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  private static boolean isNeverNegative(Expr expression) {
    if (expression instanceof Expr.Apply apply && !apply.isCondition()) {
      return switch (apply.operator()) {
        case ADD, MULTIPLY, DIVIDE, MIN, MAX ->
            apply.operands().stream().allMatch(Range::isNeverNegative);
        default -> false;
      };
    }
    return expression.isCondition()
        || (expression instanceof Expr.Constant constant && constant.value() >= 0)
        || (expression instanceof Variable variable && variable.min() >= 0);
  }
}
