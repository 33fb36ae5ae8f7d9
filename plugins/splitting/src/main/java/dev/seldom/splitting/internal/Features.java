package dev.seldom.splitting.internal;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The numbers about a state that a fitted importance function may add up. */
final class Features {
  private static final int MOST_VARIABLES = 48;
  private static final int MOST_CLOCKS = 24;

  /** A clock's age counts up to each of these multiples of its mean, as far as it can get. */
  private static final double[] AGE_LIMITS = {0.5, 1.5, 4, 12, 40, 150, 500};

  private static final double LOG_OUT_OF_REACH = -60;

  private final List<Expr> expressions = new ArrayList<>();
  private final List<ToDoubleFunction<State>> readers = new ArrayList<>();
  private final int variables;

  /** No features, for a function that stays as it is. */
  Features(Model model) {
    variables = model.variables().size();
  }

  /**
   * The features for a question.
   *
   * @param unbounded whether to include those that can outweigh the function that they correct
   */
  static Features of(Model model, Question question, Neighbourhood near, boolean unbounded) {
    Features features = new Features(model);
    if (unbounded) {
      Set<Variable> fixed = interchangeable(question.target());
      near.variables().stream()
          .filter(variable -> !fixed.contains(variable))
          .limit(MOST_VARIABLES)
          .forEach(variable -> features.add(variable, state -> state.get(variable)));
    }
    near.clocks().stream()
        .filter(clock -> model.clocks().get(clock).law().isPresent())
        .limit(MOST_CLOCKS)
        .forEach(clock -> features.addAges(clock, model.clocks().get(clock).law().orElseThrow()));
    if (unbounded && Double.isFinite(question.horizon())) {
      features.add(new Expr.Time(), State::time);
    }
    return features;
  }

  /**
   * The variables of a target such as a total, which any mix of them can meet. A fit among them
   * would follow the mix of the few hits so far, and starve the others.
   */
  private static Set<Variable> interchangeable(Expr target) {
    Set<Variable> named = Neighbourhood.variablesIn(target).collect(Collectors.toSet());
    boolean conjunction =
        Routes.of(target).get(0) instanceof Expr.Apply all && all.operator() == Operator.AND;
    return conjunction || named.size() < 2 ? Set.of() : named;
  }

  private void addAges(int clock, Distribution law) {
    double mean = law.mean();
    if (mean > 0 && Double.isFinite(mean)) {
      for (double multiple : AGE_LIMITS) {
        addUpTo(multiple * mean, new Expr.Age(clock), state -> state.age(clock));
        if (law.logSurvival(multiple * mean) < LOG_OUT_OF_REACH) {
          return;
        }
      }
    }
  }

  private void addUpTo(double limit, Expr expression, ToDoubleFunction<State> reader) {
    add(
        Expr.apply(Operator.MIN, expression, Expr.of(limit)),
        state -> Math.min(reader.applyAsDouble(state), limit));
  }

  private void add(Expr expression, ToDoubleFunction<State> reader) {
    expressions.add(expression);
    readers.add(reader);
  }

  List<Expr> expressions() {
    return expressions;
  }

  double[] read(State state) {
    double[] values = new double[readers.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = readers.get(i).applyAsDouble(state);
    }
    return values;
  }

  /** The values of all the model's variables. */
  int[] variables(State state) {
    int[] values = new int[variables];
    Arrays.setAll(values, state::get);
    return values;
  }
}
