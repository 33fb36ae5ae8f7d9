package dev.seldom.internal.run;

import dev.seldom.internal.run.Outcome.Limits;
import dev.seldom.run.Interval;
import dev.seldom.run.Result;
import dev.seldom.run.Status;
import dev.seldom.run.Table;
import dev.seldom.spi.Budget;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Solution;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One attempt of a solver, and its budget. */
public final class Solving implements Budget {
  /** A solver's units of work that cost as much as one plain event. */
  private static final long WORK_PER_EVENT = 12;

  private static final int MOST_REPORTS = 200;

  private final Run run;
  private final Solver solver;
  private final Task task;
  private final long limit;
  private final Piloting pilot;
  private final AtomicLong spent = new AtomicLong();
  private final List<Solution> reports = new ArrayList<>();

  /** An attempt that may take this effort, in plain events; {@link Long#MAX_VALUE} is no limit. */
  public Solving(Run run, Solver solver, double precision, long allowance) {
    this.run = run;
    this.solver = solver;
    this.task = run.taskFor(solver, precision);
    this.limit = (long) ((double) allowance * WORK_PER_EVENT);
    this.pilot = new Piloting(run, solver.name(), task, this::spendOnPilot);
  }

  public Outcome solve() {
    run.show(Activity.of(solver.name(), "solving"));
    try {
      report(run.host().call(solver, () -> solver.solve(task, this)));
    } catch (CancellationException spentInPilot) {
      // What it reported before stands.
    }
    Outcome outcome = outcome();
    run.noteBounds(outcome);
    return outcome;
  }

  /** The events of its pilots. */
  public long events() {
    return pilot.eventsDone();
  }

  /** Whether it used so little of its budget that a larger one would not help. */
  public boolean endedByItself() {
    return spent.get() < limit / 8;
  }

  @Override
  public int threads() {
    return run.settings().threads();
  }

  @Override
  public void spend(long work) {
    spent.addAndGet(work);
  }

  @Override
  public long remaining() {
    return limit == Long.MAX_VALUE ? limit : Math.max(0, limit - spent.get());
  }

  @Override
  public boolean isSpent() {
    return run.isStopped() || spent.get() >= limit;
  }

  @Override
  public synchronized void report(Solution soFar) {
    if (reports.size() == MOST_REPORTS) {
      IntStream.range(0, MOST_REPORTS / 2).forEach(reports::remove);
    }
    reports.add(soFar);
    run.show(Activity.solving(solver.name(), limits(soFar), soFar.states(), task.precision()));
  }

  @Override
  public Pilot pilot() {
    return pilot;
  }

  private void spendOnPilot(long effort) {
    if (spent.addAndGet(effort * WORK_PER_EVENT) >= limit) {
      throw new CancellationException("The budget is spent");
    }
  }

  private synchronized Outcome outcome() {
    if (reports.isEmpty()) {
      return Outcome.unknown(solver.name(), task.question());
    }
    Solution solution = reports.get(reports.size() - 1);
    Notes notes = pilot.notes();
    Status reached = isPrecise(solution) ? Status.CONVERGED : Status.INCOMPLETE;
    return new Outcome(
        solver.name(),
        notes.doubts().isEmpty() ? reached : Status.UNRELIABLE,
        limits(solution),
        OptionalLong.of(solution.states()),
        0,
        Stream.of(notes.doubts(), solution.warnings(), notes.warnings())
            .flatMap(List::stream)
            .toList(),
        Map.of(),
        Stream.concat(Stream.of(convergence()), notes.tables().stream()).toList());
  }

  /** Only guaranteed bounds can show that an answer is 0 or infinite. */
  private boolean isPrecise(Solution solution) {
    boolean proven = solution.interval() == Interval.BOUNDS && solution.lower() == solution.upper();
    return proven || limits(solution).precision() <= task.precision();
  }

  private Table convergence() {
    List<List<Double>> rows =
        reports.stream()
            .map(
                step ->
                    List.of((double) step.states(), step.estimate(), step.lower(), step.upper()))
            .distinct()
            .toList();
    List<String> columns = List.of("states", "estimate", "lower", "upper");
    return new Table(Result.CONVERGENCE, Table.Shape.CURVE, columns, rows);
  }

  private static Limits limits(Solution solution) {
    return new Limits(solution.estimate(), solution.lower(), solution.upper(), solution.interval());
  }
}
