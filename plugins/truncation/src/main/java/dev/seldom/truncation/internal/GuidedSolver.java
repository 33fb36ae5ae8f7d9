package dev.seldom.truncation.internal;

import dev.seldom.model.Question;
import dev.seldom.sim.ChangeOfMeasure;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Option;
import dev.seldom.spi.Solution;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The guided state space exploration of Mikeev, Sandmann and Wolf (2011). The model and a second
 * chain that heads for the target are integrated side by side, and a state is dropped when its
 * probability in the second falls below a threshold.
 *
 * <p>A guide that misses one way to the target gives values that settle too low. So, unless the
 * passes give true bounds, the answer is checked without the guide.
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

  /** The work that may go into checking an answer that has settled. */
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
  public String summary() {
    return "Solves the Markov chain on the states that a change of measure finds likely";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Guides.GUIDE, Guides.RATES, THRESHOLD, ADMISSION, INTEGRATOR);
  }

  @Override
  public double defaultPrecision() {
    return 1e-3;
  }

  @Override
  public Optional<String> declines(Task task) {
    if (task.question() instanceof Question.Reach || task.question() instanceof Question.HoldsAt) {
      return Problem.obstacle(task, kernel);
    }
    return Optional.of("it answers 'reach' and 'holds' questions only");
  }

  @Override
  public Solution solve(Task task, Budget budget) {
    Problem problem = Problem.of(task, kernel);
    Distance distance = new Distance(problem);
    ChangeOfMeasure guide =
        Guides.isOutlook(task, problem, distance)
            ? null
            : new Guides(extensions).choose(task, problem, distance, budget);
    Standing standing = new Standing(problem, budget);
    Optional<Answer> decided = problem.decidedAtStart();
    if (decided.isPresent()) {
      standing.update(decided.get(), 1);
      return standing.solution();
    }
    Means means = new Means(budget);
    Tightening tightening = new Tightening(task, means, standing);
    double threshold = task.option(THRESHOLD);
    boolean finished =
        standing.attempt(
            () -> {
              Terrain terrain = new Terrain(problem, new Graph(problem, means, guide), distance);
              if (threshold > 0) {
                tightening.runTo(terrain, threshold);
              } else {
                tightening.run(terrain);
              }
            });
    budget.pilot().show(tightening.history());
    if (finished && (!standing.isMet() || standing.answer().range().lower() == 0)) {
      Optional<Answer> estimate =
          tightening.estimate().filter(any -> Distance.isHalfSpace(task.question().target()));
      boolean affordable = means.affords(CHECK);
      if (threshold > 0 || estimate.filter(answer -> answer.meets(task.precision())).isPresent()) {
        means.limitTo(CHECK);
      }
      Standing check = new Standing(problem, budget);
      NumericSolver.solve(problem, means, check);
      // A check that did not even get its allowance has had no chance to object.
      Optional<Answer> tried = affordable && !budget.isSpent() ? estimate : Optional.empty();
      Answer answer =
          reconcile(standing.answer(), tried, check.answer(), task.precision(), threshold > 0);
      standing.replace(answer, check.states());
    }
    return standing.solution();
  }

  static boolean isRungeKutta(Task task) {
    return task.option(INTEGRATOR).equals(RUNGE_KUTTA);
  }

  private static String unconfirmed(double provenUpper) {
    return String.format(
        Locale.ROOT,
        "the check without the guide was cut short, so the answer is too low if the guide misses a"
            + " way to the target; it is only proven to be at most %.3g. Compare it with 'numeric'",
        provenUpper);
  }

  /** Joins the last pass, the estimate of its error, and what was found without the guide. */
  static Answer reconcile(
      Answer pass,
      Optional<Answer> estimate,
      Answer check,
      double precision,
      boolean fixedThreshold) {
    double value = pass.guess();
    boolean checked = check.meets(precision);
    if (!checked
        && estimate.isPresent()
        && estimate.get().range().upper() >= check.range().lower()) {
      Range proven = check.after(pass).range();
      return estimate.get().noting(unconfirmed(proven.upper()));
    }
    Answer answer = check.after(pass);
    boolean missed = value < answer.range().lower() * (1 - precision);
    if (fixedThreshold) {
      Range range = answer.range().hull(Range.of(value));
      Answer own = new Answer(value, range, range.width(), answer.interval(), answer.notes());
      return missed ? own.noting("the threshold drops too much for this guide; lower it") : own;
    }
    return missed
        ? answer.noting("the guide missed ways to the target, so the answer was found without it")
        : answer;
  }
}
