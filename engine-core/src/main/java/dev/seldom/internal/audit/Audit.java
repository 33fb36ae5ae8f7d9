package dev.seldom.internal.audit;

import dev.seldom.internal.stats.Range;
import dev.seldom.internal.ways.RareStep;
import dev.seldom.internal.ways.SurveyingPilot;
import dev.seldom.internal.ways.Ways;
import dev.seldom.internal.windows.WindowSampling;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.spi.ImportanceSource;
import dev.seldom.spi.Task;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Asks of a sampler's answer whether it has covered every way to the target. A sample cannot show a
 * way that it never took, so the evidence comes from outside it: from a solver's guaranteed bounds,
 * or from side runs that force the rare steps. It is gathered once for a question, and only as far
 * as some claim needs it. Effort is counted in plain events, so the findings follow from the seed.
 */
public final class Audit {
  /** What the audit borrows from the installed plugins. */
  public interface Sources {
    /** The narrowest guaranteed bounds that solvers have found, if need be with this effort. */
    Range bounds(long effort);

    List<ImportanceSource> importance();
  }

  /** Enough for a solver to finish a chain of some thousands of states. */
  private static final long FIRST_SOLVER_EFFORT = 2_000_000;

  private static final int SOLVER_GROWTH = 3;

  /** A solver gets this many times the effort of the side runs, which is about as long. */
  private static final int SOLVERS_SHARE = 3;

  /** The side runs give up after this effort, or this many times the sample's events. */
  private static final long MOST_EFFORT = 100_000_000;

  private static final int EFFORT_PER_SAMPLED_EVENT = 4;

  /** The effort for settling a disagreement where no way to the target is in doubt. */
  private static final long ARBITRATION_EFFORT = 30_000_000;

  private final Task task;
  private final SurveyingPilot pilot;
  private final EffortLimit limit;
  private final Sources sources;
  private final boolean reciprocal;
  private @Nullable Ways ways;
  private @Nullable SideRuns sideRuns;

  /** Why side runs are of no use here, as a clause. */
  private @Nullable String obstacle;

  private long solverEffort;

  /** An audit whose pilot spends from the limit. */
  public Audit(Task task, SurveyingPilot pilot, EffortLimit limit, Sources sources) {
    this.limit = limit;
    this.task = task;
    this.pilot = pilot;
    this.sources = sources;
    reciprocal = task.question() instanceof Question.MeanTimeTo;
  }

  /** Gathers evidence until it decides the claim, or there is no more to be had. */
  public Finding examine(Claim given) {
    Claim claim = oriented(given);
    Optional<String> open = Optional.empty();
    pilot.phase("auditing");
    try {
      if (!claim.plain()) {
        solve(FIRST_SOLVER_EFFORT);
      }
      Optional<Finding> finding = decide(claim);
      if (claim.kind() == Claim.Kind.EVERY_WAY) {
        return finding.orElse(Finding.upheld(0));
      }
      open = finding.isPresent() ? open : openWay(claim);
      if (open.isEmpty()) {
        return finding.orElse(Finding.upheld(0));
      }
      long most = Math.max(MOST_EFFORT, EFFORT_PER_SAMPLED_EVENT * claim.events());
      while (finding.isEmpty() && gather(most)) {
        finding = decide(claim);
      }
      return finding.orElse(unconfirmed(open.get(), "Try a numeric method"));
    } catch (CancellationException stopped) {
      return open.map(way -> unconfirmed(way, "Allow more time")).orElse(Finding.PENDING);
    }
  }

  /** Whether no weighted sample can be upheld without evidence from outside it. */
  public boolean doubtsWeights() {
    try {
      return openWay(new Claim(1, 0, 0, Claim.Kind.WEIGHTED, 0)).isPresent();
    } catch (CancellationException stopped) {
      return false;
    }
  }

  /** Gathers evidence until it rules out one of two claims, or has had a fair try. */
  public void arbitrate(Claim one, Claim other) {
    pilot.phase("settling a disagreement");
    Claim larger = oriented(oriented(one).value() > oriented(other).value() ? one : other);
    try {
      openWay(larger);
      boolean more = true;
      while (more && objection(one).isEmpty() && objection(other).isEmpty()) {
        more = gather(ARBITRATION_EFFORT);
      }
    } catch (CancellationException stopped) {
      // The disagreement stands, and the caller says so.
    }
  }

  /** What rules a claim out among the evidence so far, as the start of a sentence. */
  public Optional<String> objection(Claim claim) {
    return evidence().objection(oriented(claim), task.precision());
  }

  private Claim oriented(Claim claim) {
    return reciprocal ? claim.reciprocal() : claim;
  }

  private Evidence evidence() {
    Range found = sources.bounds(0);
    Range bounds = reciprocal ? new Range(1 / found.upper(), 1 / found.lower()) : found;
    SideEstimate side =
        sideRuns == null || obstacle != null ? SideEstimate.NONE : sideRuns.estimate();
    return new Evidence(bounds, side, reciprocal);
  }

  private Optional<Finding> decide(Claim claim) {
    Evidence evidence = evidence();
    Optional<String> objection = evidence.objection(claim, task.precision());
    if (objection.isPresent()) {
      return Optional.of(
          Finding.doubted(
              objection.get()
                  + ", but the sample gives "
                  + evidence.text(claim.value())
                  + ". Try another method."));
    }
    // In a stiff model even the leading way is in doubt.
    OptionalDouble arm =
        stiffStep(claim).isPresent()
            ? OptionalDouble.empty()
            : evidence.negligibleRest(claim, task.precision(), s -> isUnseen(s, claim));
    arm = arm.isPresent() ? arm : evidence.confirmation(claim, task.precision());
    return arm.stream().mapToObj(Finding::upheld).findFirst();
  }

  /** A way that the sample may have missed, in words; empty if the model has none. */
  private Optional<String> openWay(Claim claim) {
    if (ways == null && obstacle == null) {
      try {
        ways = pilot.survey().ways();
        obstacle =
            pilot
                .survey()
                .regimes()
                .map(it -> "the model has a second regime: " + it.description())
                .orElse(null);
      } catch (InputException fault) {
        obstacle = describe(fault);
      }
    }
    if (ways == null || obstacle != null) {
      return Optional.ofNullable(obstacle);
    }
    Optional<RareStep> step =
        ways.rareSteps(!claim.plain()).stream().filter(rare -> isUnseen(rare, claim)).findFirst();
    boolean rivals = ways.hasSeveralAlternatives() && !claim.plain();
    return step.map(first -> evidence().weightiestStep().orElse(first).name() + " is rare")
        .or(() -> Optional.of("the target has several alternatives").filter(text -> rivals))
        .or(() -> stiffStep(claim));
  }

  private Optional<String> stiffStep(Claim claim) {
    return ways == null || claim.plain() ? Optional.empty() : ways.stiffStep();
  }

  private boolean isUnseen(RareStep step, Claim claim) {
    return !claim.plain() || ways == null || !ways.isTakenOften(step, claim.events());
  }

  /** Gives a turn to the solvers or the side runs, whichever had less. False if neither is left. */
  private boolean gather(long mostEffort) {
    long effort = sideRuns == null ? 0 : limit.spent();
    limit.raiseTo(2 * mostEffort);
    boolean canRun = ways != null && obstacle == null && effort < mostEffort;
    long due = canRun ? Math.max(1, SOLVERS_SHARE * effort) : mostEffort;
    if (SOLVER_GROWTH * solverEffort < due) {
      solve(Math.max(FIRST_SOLVER_EFFORT, SOLVER_GROWTH * solverEffort));
      return true;
    }
    if (ways != null && canRun) {
      runAside(ways);
    }
    return canRun;
  }

  private void solve(long effort) {
    solverEffort = Math.max(solverEffort, effort);
    sources.bounds(effort);
    pilot.phase("auditing");
  }

  private void runAside(Ways found) {
    try {
      if (sideRuns == null) {
        WindowSampling sampling = WindowSampling.learn(task, pilot, sources.importance());
        pilot.phase("auditing");
        obstacle = sampling.doubts().stream().findFirst().orElse(null);
        sideRuns = new SideRuns(task, found, sampling);
      }
      if (obstacle == null) {
        sideRuns.advance(pilot);
      }
    } catch (EffortLimit.Exceeded endless) {
      obstacle = "side runs along the ways to it take too long";
    } catch (InputException fault) {
      obstacle = describe(fault);
    }
  }

  private Finding unconfirmed(String way, String remedy) {
    Evidence evidence = evidence();
    return Finding.doubted(
        "The sample may have missed a way to the target, since "
            + (obstacle == null ? way : obstacle)
            + ". "
            + (evidence.value() == 0
                ? "Nothing else confirms the answer. "
                : evidence.estimate() + ", which does not confirm it. ")
            + (obstacle == null
                ? remedy
                : "Try weight-windows or a numeric method, or ask about each case on its own")
            + ".");
  }

  private static String describe(InputException fault) {
    return "an unlikely path ends in an error (" + fault.getMessage() + ")";
  }
}
