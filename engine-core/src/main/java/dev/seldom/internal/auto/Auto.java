package dev.seldom.internal.auto;

import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Run;
import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.run.Status;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Solver;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.target.Expressions;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gives solvers and samplers turns under growing allowances of effort, until one has the answer.
 * Effort is counted in events and never in seconds, so the choice follows from the seed.
 */
public final class Auto {
  /** The first round's allowance, in plain events: about a tenth of a second on two cores. */
  private static final long FIRST_ALLOWANCE = 12_000_000;

  /** The solvers' first allowances for all the questions that could share a simulation. */
  private static final long ALLOWANCE_OF_A_FILE = 36_000_000;

  private static final int GROWTH = 2;

  /**
   * Below this precision the solvers get a long turn, as a sample costs its inverse square and they
   * hardly more.
   */
  private static final double FINE = 0.01;

  /** The first allowances in the turn before it, which spares most models a look at sampling. */
  private static final int SHORT_TURN = 4;

  /** The most first allowances in the long turn: some ten seconds. */
  private static final int LONG_TURN = 100;

  /** How many times longer it may be where plain simulation is known to need longer still. */
  private static final int KNOWN_COST = 10;

  /**
   * If the ranges allow no more states, solvers also get a long turn once no sampler has proved
   * prompt.
   */
  private static final double FEW_STATES = 1e6;

  private final Run run;
  private final String firstMethod;
  private final Question question;
  private final boolean finite;
  private final boolean small;
  private final Dropouts dropouts;
  private final Solvers solvers;
  private final Race race;

  /** A choice among methods that all apply; there is at least one. */
  public Auto(Run run, Task task, List<Estimator> methods) {
    this.run = run;
    this.question = task.question();
    this.finite = Expressions.areBounded(task.model().variables());
    this.small =
        task.model().variables().stream()
                .mapToDouble(variable -> 1.0 + variable.max() - variable.min())
                .reduce(1, (a, b) -> a * b)
            <= FEW_STATES;
    this.dropouts = new Dropouts(finite);
    this.firstMethod = methods.get(0).name();
    this.solvers = new Solvers(run, only(Solver.class, methods), dropouts);
    this.race = new Race(run, task, only(Sampler.class, methods), solvers, dropouts);
  }

  public Choice choose() {
    Optional<Choice> choice = run.journal().restore().flatMap(race::resume);
    Round round = new Round(FIRST_ALLOWANCE, true);
    while (choice.isEmpty() && !run.isStopped() && (solvers.canGoOn() || race.canGoOn())) {
      choice = playOrSolve(round);
      round = new Round(Math.min(GROWTH * round.allowance(), Long.MAX_VALUE >> 16), false);
    }
    return dropouts.annotate(choice.orElseGet(this::bestUnfinished));
  }

  /**
   * The solvers' first turn alone, where one simulation could answer this many questions instead.
   */
  public Optional<Choice> solveAtOnce(int questions) {
    long share = ALLOWANCE_OF_A_FILE / questions;
    return share >= FIRST_ALLOWANCE
        ? solvers.round(new Round(FIRST_ALLOWANCE, true))
        : solvers.once(share);
  }

  /** The events of all the methods, the survey aside. */
  public long events() {
    return race.events();
  }

  /**
   * A run cannot go on from a standstill, but a solver can, so that fault of a finite model waits
   * for one.
   */
  private Optional<Choice> playOrSolve(Round round) {
    try {
      return play(round);
    } catch (InputException fault) {
      if (!finite || !fault.place().isEmpty()) {
        throw fault;
      }
      return Optional.of(solvers.singleTurn(LONG_TURN * FIRST_ALLOWANCE).orElseThrow(() -> fault));
    }
  }

  /** A solver that fits the model is done at once, so it goes first; later the samplers do. */
  private Optional<Choice> play(Round round) {
    if (round.isFirst()) {
      Optional<Choice> solved = run.precision() < FINE ? solveFinely() : solvers.round(round);
      return solved.or(() -> race.open(round)).or(() -> race.close(round));
    }
    Optional<Choice> solved =
        small ? solvers.singleTurn(LONG_TURN * FIRST_ALLOWANCE) : Optional.empty();
    return solved
        .or(() -> race.open(round))
        .or(() -> solvers.round(round))
        .or(() -> race.close(round));
  }

  /** A short turn for the solvers, and then one of half what sampling would cost. */
  private Optional<Choice> solveFinely() {
    Optional<Choice> quick = solvers.singleTurn(SHORT_TURN * FIRST_ALLOWANCE);
    if (quick.isPresent() || !solvers.canGoOn() || run.isStopped()) {
      return quick;
    }
    double blind = Math.min(LONG_TURN, Math.pow(FINE / run.precision(), 2)) * FIRST_ALLOWANCE;
    double plain = race.plainEffort(FIRST_ALLOWANCE / SHORT_TURN);
    double allowance = Double.isFinite(plain) ? Math.min(plain / 2, KNOWN_COST * blind) : blind;
    return solvers.singleTurn((long) allowance);
  }

  private Choice bestUnfinished() {
    List<Outcome> outcomes = Stream.concat(solvers.outcomes(), race.outcomes()).toList();
    if (outcomes.isEmpty()) {
      dropouts.throwFirst();
    }
    Outcome best =
        outcomes.stream()
            .min(
                Comparator.comparing((Outcome outcome) -> outcome.limits().precision() > 1)
                    .thenComparing(outcome -> outcome.status() == Status.UNRELIABLE)
                    .thenComparing(outcome -> outcome.limits().precision())
                    .thenComparing(outcome -> outcome.limits().upper()))
            .orElseGet(() -> Outcome.unknown(firstMethod, question));
    return new Choice(best, best.method() + " had come furthest when the run ended");
  }

  private static <T> List<T> only(Class<T> kind, List<Estimator> methods) {
    return methods.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
