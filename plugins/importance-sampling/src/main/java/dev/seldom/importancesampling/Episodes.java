package dev.seldom.importancesampling;

import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Chain;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Kernel;
import dev.seldom.sim.Trajectory;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Work;
import dev.seldom.toolkit.internal.sampling.ChainSteering;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A question recast as independent runs towards a target, through regenerative cycles where it
 * needs them. Immutable and thread-safe.
 *
 * <p>A sampler calls {@link #declines}, {@link #plan} and {@link #of} in its own three steps, and
 * then for each batch {@code episodes.walk(steering, batch).fill(batch)}.
 */
public final class Episodes {
  private final EpisodicTask task;

  private Episodes(EpisodicTask task) {
    this.task = task;
  }

  /** Why the question cannot be recast, or empty. It simulates nothing. */
  public static Optional<String> declines(Model model, Question question) {
    return EpisodicTask.declines(model, question);
  }

  /**
   * Finds the state in which any cycles begin, or throws {@link InputException} if none recurs.
   *
   * @param model the task's model, or its expansion into phases
   */
  public static Plan plan(Kernel kernel, Model model, Question question, Pilot pilot) {
    return EpisodicTask.plan(kernel, model, question, pilot);
  }

  /** The episodes that {@link #plan} fixed for this model and question. */
  public static Episodes of(Kernel kernel, Model model, Question question, Plan plan) {
    return new Episodes(EpisodicTask.of(kernel, model, question, plan));
  }

  /** The plan with what {@link #of} needs too. */
  public Plan storeIn(Plan plan) {
    return task.storeIn(plan);
  }

  /** The model, starting where an episode starts. Its variables and clocks keep their indices. */
  public Model model() {
    return task.model();
  }

  /** What an episode tries to reach. Unless the model is Markovian, {@link #endsCycle} ends it. */
  public Question.Reach question() {
    return task.question();
  }

  /** A new view of the chain of a Markovian {@link #model} and its {@link #question}. */
  public Chain chain() {
    return task.chain();
  }

  /** For one thread, the worth of a hit in a state: 1, or more if a steady state lingers there. */
  public ToDoubleFunction<int[]> hitWorth() {
    return task.hitWorth();
  }

  /** Whether the last step has ended a cycle. Always false if the question needs no cycles. */
  public boolean endsCycle(Trajectory trajectory) {
    return task.endsCycle(trajectory);
  }

  /** A walk on a Markovian model. */
  public Walk walk(Steering steering, Work work) {
    return walk(steering, 0, work);
  }

  /** The same, with a share of paths that follow the model. No weight then exceeds 1 / share. */
  public Walk walk(Steering steering, double defensiveShare, Work work) {
    return new Walk(task.walk(new Adapter(steering), defensiveShare, work));
  }

  /** A walk on any model, under a measure that keeps every needed step possible. */
  public Walk walk(ChangeOfMeasure measure, Work work) {
    return new Walk(task.walk(measure, work));
  }

  /** A measure as a steering for one walk on a chain. It refuses to cut off a needed transition. */
  public Steering steering(ChangeOfMeasure measure) {
    return task.steering(measure)::steer;
  }

  private record Adapter(Steering steering) implements ChainSteering {
    @Override
    public void steer(Chain chain, int[] state, double time, double[] rates, int transitions) {
      steering.steer(chain, state, time, rates, transitions);
    }

    @Override
    public void begin() {
      steering.begin();
    }

    @Override
    public void moved(Chain chain, int transition, double stay) {
      steering.moved(chain, transition, stay);
    }
  }
}
