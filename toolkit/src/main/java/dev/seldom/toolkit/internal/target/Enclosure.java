package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.List;

/** The numbers from {@code lower} to {@code upper}, with interval arithmetic. */
public record Enclosure(double lower, double upper) {
  public static final Enclosure ZERO = of(0);
  public static final Enclosure ANY =
      new Enclosure(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public static Enclosure of(double value) {
    return new Enclosure(value, value);
  }

  /** Holds every value that an expression can take within the variables' ranges. */
  public static Enclosure of(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return of(constant.value());
    }
    if (expression instanceof Variable v) {
      return new Enclosure(v.min(), v.max() == Variable.UNLIMITED ? ANY.upper : v.max());
    }
    if (!(expression instanceof Expr.Apply apply)) {
      return ANY;
    }
    if (apply.isCondition()) {
      return new Enclosure(0, 1);
    }
    List<Enclosure> parts = apply.operands().stream().map(Enclosure::of).toList();
    if (apply.operator() == Operator.IF) {
      return parts.get(1).hull(parts.get(2));
    }
    return parts.size() == 1
        ? ANY
        : parts.stream().reduce((a, b) -> a.combine(apply.operator(), b)).orElseThrow();
  }

  public double width() {
    return lower == upper ? 0 : upper - lower;
  }

  /** The midpoint, or the lower end if there is no upper one. */
  public double middle() {
    return Double.isInfinite(upper) ? lower : lower / 2 + upper / 2;
  }

  public Enclosure plus(Enclosure other) {
    return new Enclosure(lower + other.lower, upper + other.upper);
  }

  public Enclosure minus(Enclosure other) {
    return new Enclosure(lower - other.upper, upper - other.lower);
  }

  public Enclosure times(Enclosure other) {
    return scaled(other.lower).hull(scaled(other.upper));
  }

  public Enclosure scaled(double factor) {
    double a = product(lower, factor);
    double b = product(upper, factor);
    return new Enclosure(Math.min(a, b), Math.max(a, b));
  }

  /** The quotient by a range without negative numbers. */
  public Enclosure over(Enclosure divisor) {
    return new Enclosure(
        quotient(lower, lower < 0 ? divisor.lower : divisor.upper),
        quotient(upper, upper < 0 ? divisor.upper : divisor.lower));
  }

  /** The range of {@code x / (x + y)} for x in this range and y in the other, neither negative. */
  public Enclosure shareBeside(Enclosure other) {
    return new Enclosure(
        quotient(lower, lower + other.upper), quotient(upper, upper + other.lower));
  }

  public Enclosure hull(Enclosure other) {
    return new Enclosure(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** The common part; the nearer end of the other range if rounding left none. */
  public Enclosure within(Enclosure other) {
    return new Enclosure(other.clamp(lower), other.clamp(upper));
  }

  /** This range with each end moved outwards by a share of itself. */
  public Enclosure widened(double share) {
    return times(new Enclosure(1 - share, 1 + share));
  }

  public double clamp(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  private Enclosure combine(Operator operator, Enclosure other) {
    return switch (operator) {
      case ADD -> plus(other);
      case SUBTRACT -> minus(other);
      case MULTIPLY -> times(other);
      case DIVIDE -> other.lower > 0 ? over(other) : ANY;
      case MIN -> new Enclosure(Math.min(lower, other.lower), Math.min(upper, other.upper));
      case MAX -> new Enclosure(Math.max(lower, other.lower), Math.max(upper, other.upper));
      default -> ANY;
    };
  }

  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  private static double quotient(double a, double b) {
    if (Double.isInfinite(a) && Double.isInfinite(b)) {
      return a;
    }
    return a == 0 ? 0 : a / b;
  }
}
