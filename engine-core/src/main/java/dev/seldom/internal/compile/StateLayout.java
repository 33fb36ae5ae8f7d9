package dev.seldom.internal.compile;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The state vector: the variables, then one slot for each long sum of them. Assignments keep those
 * slots current, so that the population of a large network costs no more than one variable.
 */
public final class StateLayout {
  private static final int LONG_SUM = 6;
  private static final int MOST_SUMS = 4;
  private static final int MOST_DESCRIBED = 24;

  private final Model model;
  private final List<List<Expr>> sums = new ArrayList<>();
  private final int[][] sumsOfVariable;

  /** A layout with slots for the first few long sums in these expressions. */
  StateLayout(Model model, Stream<Expr> expressions) {
    this.model = model;
    expressions.forEach(this::collectSums);
    int variables = model.variables().size();
    sumsOfVariable = new int[variables][0];
    for (int sum = 0; sum < sums.size(); sum++) {
      for (Expr term : sums.get(sum)) {
        int variable = ((Variable) term).index();
        int[] slots = Arrays.copyOf(sumsOfVariable[variable], sumsOfVariable[variable].length + 1);
        slots[slots.length - 1] = variables + sum;
        sumsOfVariable[variable] = slots;
      }
    }
  }

  private void collectSums(Expr expression) {
    if (expression instanceof Expr.Apply apply && sums.size() < MOST_SUMS) {
      if (!isLongSum(apply)) {
        apply.operands().forEach(this::collectSums);
      } else if (!sums.contains(apply.operands())) {
        sums.add(apply.operands());
      }
    }
  }

  private static boolean isLongSum(Expr.Apply apply) {
    return apply.operator() == Operator.ADD
        && apply.operands().size() >= LONG_SUM
        && apply.operands().stream().allMatch(Variable.class::isInstance);
  }

  /** The slot that holds an expression's value, or -1. */
  int slotOf(Expr expression) {
    if (expression instanceof Variable variable) {
      return variable.index();
    }
    int sum =
        expression instanceof Expr.Apply apply && isLongSum(apply)
            ? sums.indexOf(apply.operands())
            : -1;
    return sum < 0 ? -1 : model.variables().size() + sum;
  }

  public int size() {
    return model.variables().size() + sums.size();
  }

  /** The slots of the sums that a variable is a term of. */
  public int[] sumsOf(int variable) {
    return sumsOfVariable[variable];
  }

  /** The state vector at time 0, in a new array. */
  public int[] initialState() {
    int[] x = new int[size()];
    model.variables().forEach(variable -> assign(x, variable.index(), variable.initial()));
    return x;
  }

  /** Sets a variable and the sums that hold it. */
  public void assign(int[] x, int variable, int value) {
    for (int slot : sumsOfVariable[variable]) {
      x[slot] = Math.toIntExact((long) x[slot] + value - x[variable]);
    }
    x[variable] = value;
  }

  /**
   * The state for an error message. A large model shows only its first variables that are not 0.
   */
  String describe(int[] x) {
    boolean large = model.variables().size() > MOST_DESCRIBED;
    return model.variables().stream()
        .filter(variable -> !large || x[variable.index()] != 0)
        .limit(MOST_DESCRIBED)
        .map(variable -> variable.name() + "=" + x[variable.index()])
        .collect(Collectors.joining(", ", "(", large ? ", ...)" : ")"));
  }
}
