package dev.seldom.truncation.internal.problem;

import dev.seldom.model.Expr;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.run.Query;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.reduction.Reduction;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.target.EventDistance;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.Optional;

/**
 * A task as a Markov chain.
 *
 * @param model the task's model with its phase-type times expanded
 * @param question never one {@code InSteps}, nor an {@code Until} from time 0
 * @param inSteps whether its times count events
 */
public record ChainProblem(
    Model model,
    Question question,
    boolean inSteps,
    Chain chain,
    double precision,
    Optional<Query.Bound> bound) {
  /** A question of a basic kind, in continuous time and without a bound. */
  public ChainProblem(Model model, Question question, Chain chain, double precision) {
    this(model, question, false, chain, precision, Optional.empty());
  }

  public static ChainProblem of(Task task, Kernel kernel) {
    Reduction form = new Reduction(task.model(), task.question());
    boolean inSteps = false;
    if (form.question() instanceof Question.InSteps steps) {
      // A window that opens after some steps is rare, and a counter in the state serves for it.
      Optional<Reduction> counted =
          opening(steps.question()) > 0 ? Reduction.of(form.model(), steps) : Optional.empty();
      inSteps = counted.isEmpty();
      form = counted.orElse(new Reduction(form.model(), steps.question()));
    }
    Model model = EpisodicTask.asChain(kernel, form.model());
    Question question = form.question();
    if (question instanceof Question.Until until && until.from() == 0) {
      boolean open =
          kernel.chain(model, Question.reach(until.condition())).isTarget(model.initialState());
      question =
          new Question.Reach(until.target(), until.condition().not(), open ? until.horizon() : 0);
    }
    return new ChainProblem(
        model,
        question,
        inSteps,
        kernel.chain(model, ends(question)),
        task.precision(),
        task.query().bound());
  }

  /** Why a task cannot be put as a chain, if it cannot. */
  public static Optional<String> obstacle(Task task, Kernel kernel) {
    return task.model().isMarkovian() ? Optional.empty() : kernel.whyNoChain(task.model());
  }

  /** The question that tells the chain at which transitions no run goes on. */
  private static Question ends(Question question) {
    if (question instanceof Question.Until until) {
      Expr broken = until.condition().not();
      return Question.reach(until.target().and(broken)).before(broken);
    } else if (question instanceof Question.Always always) {
      return Question.reach(always.from() == 0 ? always.target().not() : Expr.of(0));
    }
    return question instanceof Question.Reward reward ? Question.reach(reward.until()) : question;
  }

  private static double opening(Question question) {
    if (question instanceof Question.Until until) {
      return until.from();
    }
    return question instanceof Question.Always always ? always.from() : 0;
  }

  /** The time from which the target counts. */
  public double opening() {
    return opening(question);
  }

  public EventDistance distance() {
    return new EventDistance(model, question.target());
  }

  /** Whether states have rewards, other than 1 for each. */
  public boolean hasRewards() {
    return question.measure().isPresent()
        || question instanceof Question.MeanAt
        || question instanceof Question.Reward;
  }

  /** The reward for a unit of time in the state at which a view of the chain is expanded. */
  public double rewardRate(Chain view, int[] state) {
    if (!(question instanceof Question.Reward)) {
      return view.rewardRate();
    }
    double reward = view.evaluate(question.target(), state);
    return inSteps && isUntilTarget() ? reward * view.totalRate() : reward;
  }

  /** Whether it asks for the time or the reward until a target, however long that takes. */
  public boolean isUntilTarget() {
    return question instanceof Question.MeanTimeTo
        || (question instanceof Question.Reward && Double.isInfinite(question.horizon()));
  }

  /** The answer, if the state at time 0 decides it. */
  public Optional<BoundedValue> decidedAtStart() {
    if (question.measure().isPresent() || question instanceof Question.MeanAt) {
      return Optional.empty();
    }
    int[] start = model.initialState();
    boolean holds = chain.isTarget(start);
    if (question instanceof Question.Reward) {
      return exactly(holds || question.horizon() == 0, 0, "the reward ends at the start");
    } else if (question instanceof Question.Until until) {
      return exactly(
          chain.evaluate(until.condition(), start) == 0,
          0,
          "the condition does not hold at the start");
    } else if (question instanceof Question.Always) {
      return exactly(
          holds || question.horizon() == 0, holds ? 0 : 1, "the state at time 0 decides it");
    } else if (!holds) {
      return exactly(
          question.horizon() == 0,
          0,
          "the probability is exactly 0: the target does not hold at time 0");
    }
    return exactly(
        question.horizon() == 0 || !(question instanceof Question.HoldsAt),
        question instanceof Question.MeanTimeTo ? 0 : 1,
        "the target holds at the start");
  }

  private static Optional<BoundedValue> exactly(boolean decided, double value, String reason) {
    return decided ? Optional.of(BoundedValue.exactly(value, reason)) : Optional.empty();
  }

  /** Whether the variables' ranges alone show that the chain is finite. */
  public boolean isBounded() {
    return Expressions.areBounded(model.variables());
  }
}
