package dev.seldom.internal.kernel;

import dev.seldom.internal.compile.Code;
import dev.seldom.internal.compile.Frame;
import dev.seldom.internal.compile.Program;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.model.internal.Constants;
import dev.seldom.sim.Fate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A question, compiled: what to test after each event and what to add up. */
final class Goal {
  /** Lets three steps of 0.1 count as within a horizon of 0.3. */
  private static final double INCLUSIVE = 1 + 1e-12;

  /** Differs from every signal's number, and from that of a signal that no clock emits. */
  private static final int NO_SIGNAL = -2;

  final Question question;
  final Code target;
  final Code stop;

  /** The last moment at which an event still counts. */
  final double deadline;

  /** Whether reaching the target decides a run. */
  final boolean endsAtTarget;

  final boolean hasStop;

  /** Whether the reward is the target's integral over time. */
  final boolean integrates;

  /** Whether time is the exposure. */
  final boolean perTime;

  final @Nullable Signal signal;
  final @Nullable String signalName;
  final int signalIndex;

  /** What copies of the behavior's state share, if the engine makes them. */
  final @Nullable Constants constants;

  Goal(Program program, Question question) {
    this.question = question;
    constants = program.model().behavior().map(BehaviorRunner::constantsOf).orElse(null);
    Question.LongRun measure = question.measure().orElse(null);
    signal = measure == null ? null : measure.signal();
    signalName = signal == null ? null : signal.name();
    signalIndex = signal == null ? NO_SIGNAL : program.indexOf(signal);
    requireAnswerable(program.model(), question, signal, signalIndex);
    Expr stopping = expressions(question).skip(1).findFirst().orElse(Expr.of(0));
    hasStop = !stopping.equals(Expr.of(0));
    target = program.formula(question.target());
    stop = hasStop ? program.formula(stopping) : target;
    deadline = Math.min(question.horizon() * INCLUSIVE, Double.MAX_VALUE);
    endsAtTarget = question instanceof Question.Reach || question instanceof Question.MeanTimeTo;
    perTime = measure != null && measure.perTime();
    integrates = measure != null && measure.integrates();
  }

  /**
   * The expressions that a question evaluates: its target, and then any condition that ends a run.
   */
  static Stream<Expr> expressions(Question question) {
    if (question instanceof Question.Quantile || question instanceof Question.Ratio) {
      throw new IllegalArgumentException("No single run answers " + question);
    } else if (question instanceof Question.FiniteRun run) {
      return Stream.of(run.target(), run.end());
    }
    return question instanceof Question.Reach reach
        ? Stream.of(reach.target(), reach.stop())
        : Stream.of(question.target());
  }

  /** What an event that ends in the state {@code x} means for the run. */
  Fate fateAfter(boolean event, int[] x, Frame frame) {
    if (endsAtTarget && target.run(0, x, frame) != 0) {
      return Fate.HIT;
    }
    return hasStop && stop.run(0, x, frame) != 0 && event ? Fate.MISSED : Fate.OPEN;
  }

  private static void requireAnswerable(
      Model model, Question question, @Nullable Signal signal, int signalIndex) {
    for (Expr leaf : expressions(question).flatMap(Expr::leaves).toList()) {
      if (leaf instanceof Expr.Age || leaf instanceof Expr.Time) {
        throw new InputException(
            "the question reads the time or an age, which change between events",
            "Use a horizon, or a signal that carries the time");
      }
      if (leaf instanceof Expr.SignalValue && signal == null) {
        throw new InputException(
            "the question reads a signal's value but names no signal",
            "Ask it as seen by that signal");
      }
    }
    if (signal != null
        && signalIndex < 0
        && model.behavior().isEmpty()
        && question.measure().filter(run -> !run.perTime()).isPresent()) {
      throw new InputException(
          "'" + signal.name() + "' never has an arrival or occurrence to average over",
          "Ask for a time average, or choose something that happens");
    }
  }
}
