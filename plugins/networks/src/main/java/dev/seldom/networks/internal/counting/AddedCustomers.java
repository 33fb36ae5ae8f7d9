package dev.seldom.networks.internal.counting;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.networks.internal.structure.MeasurementPoints;
import dev.seldom.networks.internal.structure.MeasurementPoints.MeasurementPoint;
import dev.seldom.networks.internal.structure.MeasurementPoints.Moment;
import dev.seldom.networks.internal.structure.NetworkStructure;
import dev.seldom.toolkit.internal.target.Enclosure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the customers whom the model's own events add count as arrivals. */
public final class AddedCustomers {
  private static final String COUNTER = "arrivals.added";

  private final MeasurementPoints points;
  private final Set<Variable> populations = new HashSet<>();
  private final Set<Signal> signals = new LinkedHashSet<>();
  private final Model.Builder model;
  private @Nullable Variable left;

  public AddedCustomers(NetworkStructure structure, MeasurementPoints points, Model.Builder model) {
    this.points = points;
    this.model = model;
    structure.centres().forEach(centre -> populations.add(centre.population()));
  }

  /** The clock, with the arrivals that questions ask about signalled before they are counted. */
  public Clock signalling(Clock clock) {
    List<Clock.Outcome> outcomes =
        clock.outcomes().stream()
            .map(outcome -> new Clock.Outcome(outcome.probability(), signalling(outcome.action())))
            .toList();
    return outcomes.equals(clock.outcomes()) ? clock : clock.withOutcomes(outcomes);
  }

  /** Those that some clock now emits. */
  public Set<Signal> signals() {
    return signals;
  }

  private Action signalling(Action action) {
    if (action instanceof Action.Sequence sequence) {
      return new Action.Sequence(sequence.steps().stream().map(this::signalling).toList());
    } else if (action instanceof Action.If choice) {
      return new Action.If(
          choice.condition(), signalling(choice.then()), signalling(choice.otherwise()));
    } else if (action instanceof Action.While loop) {
      return new Action.While(loop.condition(), signalling(loop.body()));
    }
    return action instanceof Action.Assign assign ? signalling(assign) : action;
  }

  /** A customer who is moved from one station to another does not arrive at the network. */
  private Action signalling(Action.Assign assign) {
    List<Action> steps = new ArrayList<>();
    List<Expr> changes = new ArrayList<>();
    for (int i = 0; i < assign.variables().size(); i++) {
      Variable variable = assign.variables().get(i);
      if (populations.contains(variable)) {
        Expr change = change(variable, assign.values().get(i));
        changes.add(change);
        steps.addAll(arrivals(variable.name(), change));
      }
    }
    steps.addAll(arrivals(null, Expr.sum(changes)));
    steps.add(assign);
    return Action.of(steps.toArray(Action[]::new));
  }

  private static Expr change(Variable variable, Expr value) {
    return value instanceof Expr.Apply sum
            && sum.operator() == Operator.ADD
            && sum.operands().get(0).equals(variable)
        ? Expr.sum(sum.operands().subList(1, sum.operands().size()))
        : value.minus(variable);
  }

  private List<Action> arrivals(@Nullable String station, Expr number) {
    List<Signal> asked =
        points.asked(Moment.ARRIVAL, station).stream().map(MeasurementPoint::signal).toList();
    if (asked.isEmpty() || Enclosure.of(number).upper() <= 0) {
      return List.of();
    }
    signals.addAll(asked);
    Action one = MoveActions.inOrder(asked.stream().map(Signal::emit));
    if (number.equals(Expr.of(1))) {
      return List.of(one);
    }
    left = left == null ? model.variable(COUNTER) : left;
    return List.of(MoveActions.repeat(one, Expr.apply(Operator.MAX, number, Expr.of(0)), left));
  }
}
