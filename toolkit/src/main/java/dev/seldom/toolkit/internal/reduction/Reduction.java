package dev.seldom.toolkit.internal.reduction;

import dev.seldom.distributions.Deterministic;
import dev.seldom.model.Action;
import dev.seldom.model.Clock;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.Variable;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.Optional;

/**
 * A question restated as one of the basic kinds, about a model with the same variables and clocks
 * at the same indices and perhaps a few more. The answer is the same.
 */
public record Reduction(Model model, Question question) {
  /** The basic form, which may be the question itself; empty if no finite run can decide it. */
  public static Optional<Reduction> of(Model model, Question question) {
    if (question instanceof Question.InSteps steps) {
      return StepCounter.reduce(model, steps.question());
    } else if (question instanceof Question.Until until) {
      return Optional.of(until(model, until));
    } else if (question instanceof Question.Always always) {
      return Optional.of(always)
          .filter(own -> Double.isFinite(own.horizon()))
          .map(own -> always(model, own));
    } else if (question instanceof Question.Reward reward) {
      return Optional.of(reward(model, reward));
    }
    return Optional.of(new Reduction(model, question));
  }

  private static Reduction until(Model model, Question.Until until) {
    Model.Builder builder = model.toBuilder();
    Expr target =
        until.from() > 0
            ? alarm(builder, "from", until.from()).and(until.target())
            : until.target();
    return reach(builder, new Question.Reach(target, until.condition().not(), until.horizon()));
  }

  private static Reduction always(Model model, Question.Always always) {
    Expr holds = always.target();
    if (always.from() == always.horizon()) {
      return new Reduction(model, Question.holdsAt(holds, always.horizon()));
    }
    Model.Builder builder = model.toBuilder();
    Expr broken =
        always.from() > 0 ? alarm(builder, "from", always.from()).and(holds.not()) : holds.not();
    Expr survived = alarm(builder, "within", always.horizon()).and(holds);
    return reach(builder, new Question.Reach(survived, broken, always.horizon()));
  }

  private static Reduction reward(Model model, Question.Reward reward) {
    double horizon = reward.horizon();
    if (horizon == 0 || Expressions.value(reward.until(), model.initialState()) == 1) {
      return new Reduction(model, Question.holdsAt(Expr.of(0), 0));
    } else if (reward.until().equals(Expr.of(0)) && Double.isFinite(horizon)) {
      return new Reduction(model, Question.average(reward.target().times(horizon)).within(horizon));
    } else if (reward.target().equals(Expr.of(1)) && Double.isInfinite(horizon)) {
      return new Reduction(model, Question.meanTimeTo(reward.until()));
    }
    // The reward of a run is that for each occurrence of a signal that occurs once.
    Model.Builder builder = model.toBuilder();
    Signal start = new Signal("(start)");
    Expr started = alarm(builder, "start", 0, start.emit());
    Question.LongRun measure = Question.average(reward.target()).per(start);
    return new Reduction(
        builder.build(), new Question.FiniteRun(measure, started.and(reward.until()), horizon));
  }

  /** A question whose stop is tested at time 0 too. */
  static Reduction reach(Model.Builder builder, Question.Reach reach) {
    double stopped = Expressions.value(reach.stop(), builder.build().initialState());
    if (Double.isNaN(stopped)) {
      alarm(builder, "start", 0);
    }
    return new Reduction(builder.build(), stopped == 1 ? reach.within(0) : reach);
  }

  /** Adds a clock that fires once, after any others due then, and tells whether it has. */
  private static Expr alarm(Model.Builder builder, String name, double time, Action... effects) {
    Variable rung = builder.variable("(" + name + ")", 0, 0, 1);
    builder.clock(
        Clock.withLaw(rung.name(), Deterministic.of(time))
            .when(rung.isEqualTo(0))
            .then(rung.set(Expr.of(1)), Action.of(effects)));
    return rung.isEqualTo(1);
  }
}
