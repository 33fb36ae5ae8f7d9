package dev.seldom.splitting.internal.pilot;

import dev.seldom.model.Distribution;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.State;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.target.Alternatives;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The numbers about a state that a fitted importance function may add up. */
public final class StateFeatures {
  private static final int MOST_VARIABLES = 48;
  private static final int MOST_CLOCKS = 24;

  /** A clock's age counts up to each of these multiples of its mean, as far as it can get. */
  private static final double[] AGE_LIMITS = {0.5, 1.5, 4, 12, 40, 150, 500};

  private static final double LOG_OUT_OF_REACH = -60;

  private final List<Expr> expressions = new ArrayList<>();
  private final List<ToDoubleFunction<State>> readers = new ArrayList<>();

  private StateFeatures() {}

  /** No features, for a function that stays as it is. */
  public static StateFeatures none() {
    return new StateFeatures();
  }

  /**
   * The clocks' ages, the time and the variables, as far as they are safe to fit. A fit follows the
   * few hits so far, so a feature that tells rival ways apart could favour one until the others
   * vanish. Ages are bounded, and cannot outweigh the function that they correct.
   *
   * @param withVariables false if the function already weighs them between rival ways
   */
  public static StateFeatures of(Model model, Question question, boolean withVariables) {
    StateFeatures features = new StateFeatures();
    ConeOfInfluence near = ConeOfInfluence.of(model, question.target()).thenTheRest(model);
    List<Expr> alternatives = Alternatives.of(question.target());
    if (alternatives.size() == 1 && withVariables) {
      Set<Variable> fixed = interchangeable(alternatives.get(0));
      near.variables().stream()
          .filter(variable -> !fixed.contains(variable))
          .limit(MOST_VARIABLES)
          .forEach(variable -> features.add(variable, state -> state.get(variable)));
    }
    near.clocks().stream()
        .filter(clock -> model.clocks().get(clock).law().isPresent())
        .limit(MOST_CLOCKS)
        .forEach(clock -> features.addAges(clock, model.clocks().get(clock).law().orElseThrow()));
    if (alternatives.size() == 1 && Double.isFinite(question.horizon())) {
      features.add(new Expr.Time(), State::time);
    }
    return features;
  }

  /** The variables that share a comparison, such as a total, which any mix of them can meet. */
  private static Set<Variable> interchangeable(Expr target) {
    return Expressions.operands(Operator.AND, target).stream()
        .map(Expressions::variables)
        .filter(named -> named.size() > 1)
        .flatMap(List::stream)
        .collect(Collectors.toSet());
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

  public List<Expr> expressions() {
    return expressions;
  }

  double[] read(State state) {
    double[] values = new double[readers.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = readers.get(i).applyAsDouble(state);
    }
    return values;
  }
}
