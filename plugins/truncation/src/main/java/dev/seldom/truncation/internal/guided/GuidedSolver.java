package dev.seldom.truncation.internal.guided;

import dev.seldom.model.Question;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Option;
import dev.seldom.spi.Solution;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.measure.MeasureOptions;
import dev.seldom.toolkit.internal.target.Enclosure;
import dev.seldom.toolkit.internal.target.EventDistance;
import dev.seldom.truncation.internal.builder.ExploredChain;
import dev.seldom.truncation.internal.dynamic.AnnotatedChain;
import dev.seldom.truncation.internal.numeric.NumericSolver;
import dev.seldom.truncation.internal.problem.BestBounds;
import dev.seldom.truncation.internal.problem.BoundedValue;
import dev.seldom.truncation.internal.problem.ChainProblem;
import dev.seldom.truncation.internal.problem.WorkBudget;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;

/**
 * The guided state space exploration of Mikeev, Sandmann and Wolf (2011). The model and a second
 * chain that heads for the target are integrated side by side, and a state is dropped when its
 * probability in the second falls below a threshold.
 *
 * <p>A guide that misses one way to the target gives values that settle too low. So, unless the
 * dropped mass itself bounds the error, the bounds are proven without the guide.
 */
public final class GuidedSolver implements Solver {
  private static final String RUNGE_KUTTA = "runge-kutta";

  static final Option<Double> THRESHOLD =
      Option.number(
          "threshold",
          0,
          0,
          1e-7,
          "drops states less likely under the guide; 0 lowers it as needed");
  static final Option<Double> ADMISSION =
      Option.number(
          "admission", 10, 0, 1e6, "the inflow that adds a state, as a multiple of the threshold");
  static final Option<String> INTEGRATOR =
      Option.choice("integrator", List.of("uniformisation", RUNGE_KUTTA), "how time is advanced");

  /** The work that may go into bounding the error of a given threshold: a second or two. */
  private static final long CHECK = 1_000_000_000;

  private final Kernel kernel;
  private final Extensions extensions;

  @Inject
  public GuidedSolver(Kernel kernel, Extensions extensions) {
    this.kernel = kernel;
    this.extensions = extensions;
  }

  @Override
  public String name() {
    return "guided";
  }

  @Override
  public Entry entry(Task task) {
    return Entry.LAST_RESORT;
  }

  @Override
  public String summary() {
    return "Solves the Markov chain on the states that a change of measure finds likely";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Guides.GUIDE, MeasureOptions.RATES, THRESHOLD, ADMISSION, INTEGRATOR);
  }

  @Override
  public double defaultPrecision() {
    return 1e-3;
  }

  @Override
  public Optional<String> declines(Task task) {
    if (task.question() instanceof Question.Reach || task.question() instanceof Question.HoldsAt) {
      return ChainProblem.obstacle(task, kernel);
    }
    return Optional.of("it answers 'reach' and 'holds' questions only");
  }

  @Override
  public Solution solve(Task task, Budget budget) {
    ChainProblem problem = ChainProblem.of(task, kernel);
    EventDistance distance = problem.distance();
    ChangeOfMeasure guide =
        Guides.isContributionBound(task, problem, distance)
            ? null
            : new Guides(extensions).choose(task, problem, distance, budget);
    BestBounds best = new BestBounds(problem, budget);
    Optional<BoundedValue> decided = problem.decidedAtStart();
    if (decided.isPresent()) {
      best.update(decided.get(), 1);
      return best.solution();
    }
    WorkBudget work = new WorkBudget(budget);
    ThresholdSchedule schedule = new ThresholdSchedule(task, work, best);
    double threshold = task.option(THRESHOLD);
    boolean finished =
        best.attempt(
            () -> {
              AnnotatedChain chain =
                  new AnnotatedChain(problem, new ExploredChain(problem, work, guide), distance);
              if (threshold > 0) {
                schedule.runTo(chain, threshold);
              } else {
                schedule.run(chain);
              }
            });
    budget.pilot().show(schedule.history());
    if (finished && (!best.isMet() || best.answer().range().lower() == 0)) {
      double value = best.answer().guess();
      if (threshold > 0) {
        work.limitTo(CHECK);
      }
      NumericSolver.solve(problem, work, best);
      best.replace(reconcile(value, best.answer(), task.precision(), threshold > 0), best.states());
    }
    return best.solution();
  }

  static boolean isRungeKutta(Task task) {
    return task.option(INTEGRATOR).equals(RUNGE_KUTTA);
  }

  /** Joins the last pass's value with the limits that were found without the guide. */
  private static BoundedValue reconcile(
      double value, BoundedValue proven, double precision, boolean fixedThreshold) {
    boolean missed = value < proven.range().lower() * (1 - precision);
    if (fixedThreshold) {
      Enclosure range = proven.range().hull(Enclosure.of(value));
      BoundedValue own =
          new BoundedValue(value, range, range.width(), proven.interval(), proven.notes());
      return missed ? own.noting("the threshold drops too much for this guide; lower it") : own;
    }
    if (missed) {
      return proven.noting(
          "the guide missed ways to the target, so the answer was found without it");
    }
    return proven.meets(precision)
        ? proven
        : proven.noting(
            "the estimate is too low if the guide misses a way to the target; rely on the limits");
  }
}
