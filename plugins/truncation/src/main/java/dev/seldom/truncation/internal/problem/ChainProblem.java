package dev.seldom.truncation.internal.problem;

import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.model.Variable;
import dev.seldom.sim.Chain;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.target.EventDistance;
import java.util.Optional;

/**
 * A task as a Markov chain.
 *
 * @param model the task's model with its phase-type times expanded
 */
public record ChainProblem(Model model, Question question, Chain chain, double precision) {

  public static ChainProblem of(Task task, Kernel kernel) {
    Model model = EpisodicTask.asChain(kernel, task.model());
    return new ChainProblem(
        model, task.question(), kernel.chain(model, task.question()), task.precision());
  }

  /** Why a task cannot be put as a chain, if it cannot. */
  public static Optional<String> obstacle(Task task, Kernel kernel) {
    return task.model().isMarkovian() ? Optional.empty() : kernel.whyNoChain(task.model());
  }

  public EventDistance distance() {
    return new EventDistance(model, question.target());
  }

  /** The answer, if the state at time 0 decides it. */
  public Optional<BoundedValue> decidedAtStart() {
    if (question.measure().isPresent() || question instanceof Question.MeanAt) {
      return Optional.empty();
    }
    boolean holds = chain.isTarget(model.initialState());
    if (question.horizon() == 0 && !holds) {
      return Optional.of(
          BoundedValue.exactly(
              0, "the probability is exactly 0: the target does not hold at time 0"));
    }
    if (holds && (question.horizon() == 0 || !(question instanceof Question.HoldsAt))) {
      double value = question instanceof Question.MeanTimeTo ? 0 : 1;
      return Optional.of(BoundedValue.exactly(value, "the target holds at the start"));
    }
    return Optional.empty();
  }

  /** Whether the variables' ranges alone show that the chain is finite. */
  public boolean isBounded() {
    return model.variables().stream().noneMatch(variable -> variable.max() == Variable.UNLIMITED);
  }
}
