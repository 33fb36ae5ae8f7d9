package dev.seldom.internal.engine;

import dev.seldom.internal.auto.Auto;
import dev.seldom.internal.auto.Choice;
import dev.seldom.internal.kernel.RandomStream;
import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Run;
import dev.seldom.internal.run.Solving;
import dev.seldom.internal.run.Trial;
import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Operator;
import dev.seldom.model.Question;
import dev.seldom.model.Signal;
import dev.seldom.run.Settings;
import dev.seldom.sim.Fate;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.target.ConeOfInfluence;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.toolkit.internal.target.TargetDistance;
import java.util.List;
import java.util.Optional;

/** Sets the named method, or {@code auto}, to work. */
final class Dispatch {
  private final Run run;
  private final List<Estimator> methods;
  private final Task task;
  private final boolean automatic;
  private volatile long events;

  Dispatch(Run run, List<Estimator> methods) {
    this.run = run;
    this.methods = methods;
    this.task = run.task();
    this.automatic = run.settings().method().equals(Settings.AUTO);
  }

  Choice choose() {
    boolean sampled = methods.stream().allMatch(Sampler.class::isInstance);
    if (sampled && holdsAtTheStart()) {
      double value = task.question() instanceof Question.Reach ? 1 : 0;
      Estimator method = plainest();
      String reason = automatic ? method.name() + " found that the target holds at the start" : "";
      return new Choice(Outcome.exact(method.name(), value), reason);
    }
    if ((automatic || sampled) && isNeverRewarded(task.model(), task.question())) {
      String reason = automatic ? "the model rules the event out" : "";
      return new Choice(Outcome.exact(plainest().name(), 0), reason);
    }
    if (automatic) {
      Auto auto = new Auto(run, task, methods);
      Choice choice = auto.choose();
      events = auto.events();
      return choice;
    }
    Estimator method = methods.get(0);
    return new Choice(
        method instanceof Solver solver ? solve(solver) : sample((Sampler) method), "");
  }

  /** A solver's answer, if one is had with a share of the effort that fits this many questions. */
  Choice solveAtOnce(int questions) {
    Auto auto = new Auto(run, task, methods);
    Optional<Choice> choice = auto.solveAtOnce(questions);
    events = auto.events();
    return choice.orElseGet(
        () -> new Choice(Outcome.unknown(methods.get(0).name(), task.question()), ""));
  }

  /** What to report if the work did not end when it was told to. */
  Choice abandoned() {
    String method = run.activity().method();
    return new Choice(
        Outcome.unknown(method.isEmpty() ? methods.get(0).name() : method, task.question())
            .withWarning("The method or the model's Java code did not stop when told to."),
        "");
  }

  /** A run that was stopped also counts the events of the work that it dropped. */
  long events() {
    return Math.max(events + run.sharedEvents(), run.isStopped() ? run.events() : 0);
  }

  static boolean isPlain(Estimator method) {
    return method instanceof Sampler sampler && sampler.isPlain();
  }

  /** A behavior may start at random, so one look would not settle it. */
  private boolean holdsAtTheStart() {
    Question question = task.question();
    return (question instanceof Question.Reach || question instanceof Question.MeanTimeTo)
        && task.model().behavior().isEmpty()
        && task.simulator().start(RandomStream.of(0), fired -> {}).fate() == Fate.HIT;
  }

  private Estimator plainest() {
    return methods.stream().filter(Dispatch::isPlain).findFirst().orElse(methods.get(0));
  }

  /** Whether the variables' ranges or the want of a signal make the answer 0. */
  static boolean isNeverRewarded(Model model, Question question) {
    if (question.measure().filter(run -> run.integrates() && isZero(run.target())).isPresent()) {
      return true;
    }

    if (question instanceof Question.LongRun run && run.signal() != null) {
      Signal signal = run.signal();
      // An average over a signal that may never occur need not exist.
      return run.perTime()
          && (isNever(question.target())
              || (model.behavior().isEmpty()
                  && model.clocks().stream()
                      .noneMatch(clock -> ConeOfInfluence.emits(clock, signal))));
    }
    return question.isProbability() && isNever(question.target());
  }

  /** Such as the number who wait at a station with a server for each. */
  private static boolean isZero(Expr value) {
    if (value instanceof Expr.Apply apply) {
      List<Expr> operands = apply.operands();
      return apply.operator() == Operator.SUBTRACT
          ? operands.get(0).equals(operands.get(1))
          : apply.operator() == Operator.ADD && operands.stream().allMatch(Dispatch::isZero);
    }
    return value.equals(Expr.of(0));
  }

  private static boolean isNever(Expr target) {
    return target.isCondition() && Enclosure.of(TargetDistance.nearness(target)).upper() < 0;
  }

  private Outcome solve(Solver solver) {
    double precision = run.settings().precision().orElse(solver.defaultPrecision());
    Solving attempt = new Solving(run, solver, precision, Long.MAX_VALUE);
    Outcome outcome = attempt.solve();
    events = attempt.events();
    return outcome;
  }

  private Outcome sample(Sampler sampler) {
    Trial trial =
        run.journal()
            .restore()
            .map(state -> Trial.resume(run, state))
            .orElseGet(() -> new Trial(run, sampler));
    if (trial.plan(Long.MAX_VALUE)) {
      trial.perform(Long.MAX_VALUE, "", 0);
    }
    events = trial.events();
    return trial.outcome();
  }
}
