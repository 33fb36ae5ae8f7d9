package dev.seldom.internal.windows.design;

import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads off a question and its model where a run is rewarded. */
final class RewardCondition {
  private static final Expr ANYWHERE = Expr.of(1);

  private RewardCondition() {}

  /** A condition that holds wherever there is a reward; a constant if none can be read off. */
  static Expr of(Model model, Question question) {
    Question.LongRun run = question.measure().orElse(null);
    if (run == null) {
      return question instanceof Question.MeanAt ? notZero(question.target()) : question.target();
    }
    Expr own = notZero(run.target());
    Signal signal = run.signal();
    return own instanceof Expr.Constant && signal != null && !run.integrates()
        ? emission(model, signal)
        : own;
  }

  private static Expr notZero(Expr value) {
    if (value instanceof Expr.Constant || value.isCondition()) {
      return value;
    }
    List<Expr> parts = value instanceof Expr.Apply apply ? apply.operands() : List.of();
    Operator operator = value instanceof Expr.Apply apply ? apply.operator() : null;
    List<Expr> varying = parts.stream().filter(part -> !(part instanceof Expr.Constant)).toList();
    if (operator == Operator.MAX && varying.size() == 1 && parts.contains(Expr.of(0))) {
      return varying.get(0).greaterThan(0);
    } else if (operator == Operator.SUBTRACT && isCapOf(parts.get(1), parts.get(0))) {
      // Such as those who wait: the customers less the busy servers.
      return Expr.apply(Operator.GREATER, parts.get(0), cap(parts.get(1), parts.get(0)));
    } else if (operator == Operator.IF && parts.get(2).equals(Expr.of(0))) {
      return parts.get(0);
    } else if (operator == Operator.IF && parts.get(1).equals(Expr.of(0))) {
      return parts.get(0).not();
    } else if (operator == Operator.MULTIPLY) {
      return combine(Operator.AND, varying.stream().map(RewardCondition::notZero).toList());
    } else if (operator == Operator.ADD && varying.stream().noneMatch(Variable.class::isInstance)) {
      return combine(Operator.OR, varying.stream().map(RewardCondition::notZero).toList());
    } else if (operator != null && parts.size() <= 2 && varying.size() == 1) {
      return notZero(varying.get(0));
    }
    return value.greaterThan(0);
  }

  private static boolean isCapOf(Expr capped, Expr whole) {
    List<Expr> operands = Expressions.operands(Operator.MIN, capped);
    return operands.size() > 1 && operands.stream().filter(whole::equals).count() == 1;
  }

  private static Expr cap(Expr capped, Expr whole) {
    return Expr.apply(
        Operator.MIN,
        Expressions.operands(Operator.MIN, capped).stream()
            .filter(part -> !part.equals(whole))
            .toList());
  }

  private static Expr emission(Model model, Signal signal) {
    List<Expr> places = new ArrayList<>();
    for (Clock clock : model.clocks()) {
      for (Clock.Outcome outcome : clock.outcomes()) {
        guards(outcome.action(), signal)
            .map(
                guard ->
                    guard.isEmpty()
                        ? notZero(
                            clock
                                .copies()
                                .times(clock.rate().plus(clock.law().isPresent() ? 1 : 0)))
                        : combine(Operator.AND, guard))
            .forEach(places::add);
      }
    }
    places.removeIf(Expr.Constant.class::isInstance);
    return combine(Operator.OR, places.stream().distinct().toList());
  }

  /** For each place where an action emits the signal, the conditions on the way there. */
  private static Stream<List<Expr>> guards(Action action, Signal signal) {
    if (action instanceof Action.Sequence sequence) {
      return sequence.steps().stream().flatMap(step -> guards(step, signal));
    } else if (action instanceof Action.While loop) {
      return guards(loop.body(), signal);
    } else if (action instanceof Action.If choice) {
      return Stream.concat(
          guards(choice.then(), signal).map(rest -> with(choice.condition(), rest)),
          guards(choice.otherwise(), signal).map(rest -> with(choice.condition().not(), rest)));
    }
    return action instanceof Action.Emit emit && emit.signal().equals(signal)
        ? Stream.of(List.of())
        : Stream.empty();
  }

  private static List<Expr> with(Expr first, List<Expr> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  private static Expr combine(Operator operator, List<Expr> conditions) {
    return conditions.isEmpty()
        ? ANYWHERE
        : conditions.size() == 1 ? conditions.get(0) : Expr.apply(operator, conditions);
  }
}
