package dev.seldom.internal.run;

import dev.seldom.internal.audit.Audit;
import dev.seldom.internal.stats.Range;
import dev.seldom.model.InputException;
import dev.seldom.run.Interval;
import dev.seldom.run.PluginException;
import dev.seldom.run.Status;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import java.util.Comparator;
import java.util.List;

/** Lends the audit the installed plugins, and keeps the bounds that any solver has proved. */
final class AuditSources implements Audit.Sources {
  /** Bounds this many times narrower than the precision take next to none of its room. */
  private static final int FINER = 20;

  private final Run run;
  private Range bounds;
  private long effortTried;
  private long events;

  AuditSources(Run run, Task task) {
    this.run = run;
    bounds = Range.of(task.question());
  }

  /** Takes note of a solver's attempt. */
  void note(Outcome outcome) {
    Outcome.Limits limits = outcome.limits();
    if (limits.interval() == Interval.BOUNDS && outcome.status() != Status.UNRELIABLE) {
      bounds = new Range(bounds.clamp(limits.lower()), bounds.clamp(limits.upper()));
    }
  }

  /** Solvers have had this much effort already, so that less would bring nothing new. */
  void noteEffort(long effort) {
    effortTried = Math.max(effortTried, effort);
  }

  /** The events of the solvers' pilots. */
  long events() {
    return events;
  }

  @Override
  public Range bounds(long effort) {
    if (effort > effortTried) {
      run.host().all(Solver.class).stream()
          .sorted(Comparator.comparingDouble(Solver::defaultPrecision))
          .filter(solver -> hasTried(solver, effort))
          .findFirst()
          .ifPresentOrElse(solver -> noteEffort(effort), () -> noteEffort(Long.MAX_VALUE));
    }
    return bounds;
  }

  @Override
  public List<ImportanceSource> importance() {
    return run.host().all(ImportanceSource.class);
  }

  /** A solver that fails leaves the audit to the side runs. */
  private boolean hasTried(Solver solver, long effort) {
    double precision = run.precision() / FINER;
    try {
      Task own = run.taskFor(solver, precision);
      if (run.problem().refusal(solver, own).isPresent()) {
        return false;
      }
      Solving attempt = new Solving(run, solver, precision, effort);
      boolean done = attempt.solve().isConverged();
      events += attempt.events();
      noteEffort(done || attempt.endedByItself() ? Long.MAX_VALUE : effort);
      return true;
    } catch (InputException | PluginException fault) {
      return false;
    }
  }
}
