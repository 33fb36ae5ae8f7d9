package dev.seldom.toolkit.internal.text;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import java.util.Map;

/** An expression as a model file spells it, with no more brackets than it needs. */
public final class Formula {
  private static final int LONGEST = 400;

  /** Of more operands than this, only the first few and the last are shown. */
  private static final int MOST_OPERANDS = 16;

  private static final int FIRST_OPERANDS = 3;

  // How tightly the operators bind, from the loosest on.
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int COMPARISON = 3;
  private static final int SUM = 4;
  private static final int PRODUCT = 5;
  private static final int POWER = 6;
  private static final int CALL = 7;

  private final Map<Expr, String> names;
  private final StringBuilder text = new StringBuilder();

  private Formula(Map<Expr, String> names) {
    this.names = names;
  }

  /** A part that has a name is given by it. A very long expression is cut short. */
  public static String of(Expr expression, Map<Expr, String> names) {
    Formula formula = new Formula(names);
    formula.write(expression, OR);
    return Wording.shortened(formula.text.toString(), LONGEST);
  }

  /** Puts it in brackets if it binds less tightly than its place demands. */
  private void write(Expr expression, int demanded) {
    if (text.length() > 2 * LONGEST) {
      return;
    }
    String name = names.isEmpty() ? null : names.get(expression);
    boolean bracketed = binding(expression, name != null) < demanded;
    text.append(bracketed ? "(" : "");
    if (name != null) {
      text.append(name);
    } else if (expression instanceof Expr.Apply apply) {
      writeOperation(apply);
    } else {
      text.append(
          expression instanceof Expr.Constant number ? Wording.number(number.value()) : expression);
    }
    text.append(bracketed ? ")" : "");
  }

  private void writeOperation(Expr.Apply apply) {
    int binding = binding(apply.operator());
    String symbol = apply.operator().symbol();
    text.append(binding == CALL ? symbol + "(" : "");
    String separator = binding == CALL ? ", " : " " + symbol + " ";
    int count = apply.operands().size();
    for (int i = 0; i < count; i++) {
      if (count > MOST_OPERANDS && i >= FIRST_OPERANDS && i < count - 1) {
        text.append(i == FIRST_OPERANDS ? separator + "…" : "");
        continue;
      }
      text.append(i == 0 ? "" : separator);
      boolean chains = binding <= AND || (i == 0 && (binding == SUM || binding == PRODUCT));
      write(apply.operands().get(i), binding == CALL ? OR : chains ? binding : binding + 1);
    }
    text.append(binding == CALL ? ")" : "");
  }

  private static int binding(Expr expression, boolean named) {
    if (expression instanceof Expr.Apply apply) {
      if (named) {
        return COMPARISON;
      }
      // In a file, "not" takes in a whole comparison, whatever brackets follow it.
      return apply.operator() == Operator.NOT ? AND : binding(apply.operator());
    }
    return expression instanceof Expr.Constant number && number.value() < 0 ? SUM : CALL;
  }

  private static int binding(Operator operator) {
    return switch (operator) {
      case OR -> OR;
      case AND -> AND;
      case LESS, AT_MOST, EQUAL, NOT_EQUAL, AT_LEAST, GREATER -> COMPARISON;
      case ADD, SUBTRACT -> SUM;
      case MULTIPLY, DIVIDE -> PRODUCT;
      case POWER -> POWER;
      default -> CALL;
    };
  }
}
