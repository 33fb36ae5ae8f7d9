package dev.seldom.internal.auto;

import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Run;
import dev.seldom.model.Question;
import dev.seldom.run.Status;
import dev.seldom.spi.Estimator;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Solver;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gives solvers and samplers turns under growing allowances of effort, until one has the answer.
 * Effort is counted in events and never in seconds, so the choice follows from the seed.
 */
public final class Auto {
  /** Each sampler's allowance in the first round, in plain events. */
  private static final long FIRST_ALLOWANCE = 2_000_000;

  private static final int GROWTH = 3;

  /** The solvers get about as much as all the samplers together. */
  static final int SOLVERS_SHARE = 6;

  private final Run run;
  private final String firstMethod;
  private final Question question;
  private final Dropouts dropouts = new Dropouts();
  private final Solvers solvers;
  private final Race race;

  /** A choice among methods that all apply; there is at least one. */
  public Auto(Run run, Question question, List<Estimator> methods) {
    this.run = run;
    this.question = question;
    this.firstMethod = methods.get(0).name();
    this.solvers = new Solvers(run, only(Solver.class, methods), dropouts);
    this.race = new Race(run, question, only(Sampler.class, methods), solvers, dropouts);
  }

  public Choice choose() {
    Optional<Choice> choice = run.journal().restore().flatMap(race::resume);
    long allowance = FIRST_ALLOWANCE;
    while (choice.isEmpty() && !run.isStopped() && (solvers.canGoOn() || race.canGoOn())) {
      long effort = allowance;
      choice = solvers.round(SOLVERS_SHARE * effort).or(() -> race.round(effort));
      allowance = Math.min(GROWTH * allowance, Long.MAX_VALUE >> 16);
    }
    return dropouts.annotate(choice.orElseGet(this::bestUnfinished));
  }

  /** The events of all the methods, the warm-up aside. */
  public long events() {
    return race.events();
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
