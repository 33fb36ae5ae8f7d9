package dev.seldom.toolkit.internal.target;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.List;

/** Small questions about an expression, answered without compiling it. */
public final class Expressions {
  private Expressions() {}

  /** Its value in a state; NaN if it reads more than variables. */
  public static double value(Expr expression, int[] state) {
    Expr folded =
        expression.substitute(x -> x instanceof Variable v ? Expr.of(state[v.index()]) : x);
    return folded instanceof Expr.Constant constant ? constant.value() : Double.NaN;
  }

  /** The variables that it reads, each once, from left to right. */
  public static List<Variable> variables(Expr expression) {
    return expression
        .leaves()
        .filter(Variable.class::isInstance)
        .map(Variable.class::cast)
        .distinct()
        .toList();
  }

  /** Whether each of some variables has an upper limit, so that they have finitely many values. */
  public static boolean areBounded(List<Variable> variables) {
    return variables.stream().noneMatch(variable -> variable.max() == Variable.UNLIMITED);
  }

  /** Whether it reads the value of a signal, and so has no value between events. */
  public static boolean readsSignal(Expr expression) {
    return expression.leaves().anyMatch(Expr.SignalValue.class::isInstance);
  }

  /** Its operands if this operator is at its top, otherwise the expression alone. */
  public static List<Expr> operands(Operator operator, Expr expression) {
    return expression instanceof Expr.Apply apply && apply.operator() == operator
        ? apply.operands()
        : List.of(expression);
  }
}
