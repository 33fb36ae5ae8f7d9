package dev.seldom.model;

import java.util.Arrays;

/** The operations of an {@link Expr}. Conditions give 1 or 0, and take any number but 0 as true. */
public enum Operator {
  /** Takes one or more operands, as do the next five. */
  ADD("+", -1),
  MULTIPLY("*", -1),
  MIN("min", -1),
  MAX("max", -1),
  AND("and", -1),
  OR("or", -1),
  SUBTRACT("-", 2),
  DIVIDE("/", 2),
  POWER("^", 2),
  LESS("<", 2),
  AT_MOST("<=", 2),
  EQUAL("==", 2),
  NOT_EQUAL("!=", 2),
  AT_LEAST(">=", 2),
  GREATER(">", 2),
  NOT("not", 1),
  ABS("abs", 1),
  FLOOR("floor", 1),
  CEIL("ceil", 1),
  EXP("exp", 1),
  LOG("log", 1),
  SQRT("sqrt", 1),
  /** The second operand if the first is true, otherwise the third. */
  IF("if", 3);

  private final String symbol;
  private final int arity;

  Operator(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  /** How a model file spells it. */
  public String symbol() {
    return symbol;
  }

  /** Whether it takes this many operands. */
  public boolean accepts(int operands) {
    return arity < 0 ? operands > 0 : operands == arity;
  }

  /** Whether it always gives 1 or 0. */
  public boolean isCondition() {
    return switch (this) {
      case AND, OR, NOT, LESS, AT_MOST, EQUAL, NOT_EQUAL, AT_LEAST, GREATER -> true;
      default -> false;
    };
  }

  double apply(double[] x) {
    return switch (this) {
      case ADD -> Arrays.stream(x).reduce(0, Double::sum);
      case MULTIPLY -> Arrays.stream(x).reduce(1, (a, b) -> a * b);
      case MIN -> Arrays.stream(x).min().orElseThrow();
      case MAX -> Arrays.stream(x).max().orElseThrow();
      case AND -> bit(Arrays.stream(x).allMatch(a -> a != 0));
      case OR -> bit(Arrays.stream(x).anyMatch(a -> a != 0));
      case SUBTRACT -> x[0] - x[1];
      case DIVIDE -> x[0] / x[1];
      case POWER -> Math.pow(x[0], x[1]);
      case LESS -> bit(x[0] < x[1]);
      case AT_MOST -> bit(x[0] <= x[1]);
      case EQUAL -> bit(x[0] == x[1]);
      case NOT_EQUAL -> bit(x[0] != x[1]);
      case AT_LEAST -> bit(x[0] >= x[1]);
      case GREATER -> bit(x[0] > x[1]);
      case NOT -> bit(x[0] == 0);
      case ABS -> Math.abs(x[0]);
      case FLOOR -> Math.floor(x[0]);
      case CEIL -> Math.ceil(x[0]);
      case EXP -> Math.exp(x[0]);
      case LOG -> Math.log(x[0]);
      case SQRT -> Math.sqrt(x[0]);
      case IF -> x[0] != 0 ? x[1] : x[2];
    };
  }

  private static double bit(boolean condition) {
    return condition ? 1 : 0;
  }
}
