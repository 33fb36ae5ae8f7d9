package dev.seldom.internal.auto;

import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Run;
import dev.seldom.internal.run.Snapshot;
import dev.seldom.internal.run.Trial;
import dev.seldom.internal.stats.Estimate;
import dev.seldom.model.Question;
import dev.seldom.run.Status;
import dev.seldom.spi.Sampler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The samplers' turns. In a round each plans and samples within an allowance. The one with the
 * least work ahead is then run to its end, if that is cheap beside another round.
 *
 * <p>A poor change of measure shows a low estimate with a small variance, and so would win. A
 * sampler therefore leads only while no other contradicts it, and only once another confirms it or
 * the others have had a fair chance to speak.
 */
final class Race {
  /** With this allowance the others have had a fair chance. */
  private static final long FAIR_CHANCE = 15_000_000;

  /** The leader takes over when it needs at most this many times what the next round would cost. */
  private static final int WORTH_ROUNDS = 3;

  /** A sampler with this many times the leader's work ahead sits out. */
  private static final int HOPELESS = 10;

  /** In confidence intervals: further apart is a contradiction. */
  private static final double TOO_FAR = 2;

  /** With fewer sightings an interval is no evidence, though a far larger estimate is. */
  private static final int FEWEST_SIGHTINGS = 8;

  private static final double FAR_LARGER = 100;

  private final Run run;
  private final boolean rareMeansLarge;
  private final Solvers solvers;
  private final Dropouts dropouts;
  private final List<Trial> entered;
  private final List<Trial> standing;

  Race(Run run, Question question, List<Sampler> samplers, Solvers solvers, Dropouts dropouts) {
    this.run = run;
    this.rareMeansLarge = question instanceof Question.MeanTimeTo;
    this.solvers = solvers;
    this.dropouts = dropouts;
    this.entered = new ArrayList<>();
    samplers.stream()
        .sorted(Comparator.comparing(sampler -> !sampler.isPlain()))
        .forEach(sampler -> entered.add(new Trial(run, sampler)));
    this.standing = new ArrayList<>(entered);
  }

  boolean canGoOn() {
    return standing.stream().anyMatch(trial -> !trial.isOver());
  }

  /** Goes on with the leader that an earlier process saved. If it fails, the others race. */
  Optional<Choice> resume(Snapshot state) {
    Trial leader = Trial.resume(run, state);
    entered.replaceAll(trial -> name(trial).equals(state.method()) ? leader : trial);
    standing.replaceAll(trial -> name(trial).equals(state.method()) ? leader : trial);
    return lead(leader, Long.MAX_VALUE, state.choice());
  }

  Optional<Choice> round(long allowance) {
    for (Trial trial : List.copyOf(standing)) {
      advance(trial, allowance);
      // Plain simulation needs nobody to confirm it, so the others need not even start.
      Optional<Choice> choice =
          trial.sampler().isPlain() ? leadIfWorthwhile(trial, allowance) : Optional.empty();
      if (choice.isPresent() || run.isStopped()) {
        return choice;
      }
    }
    for (Optional<Trial> next = leader(); next.isPresent(); next = leader()) {
      Optional<Choice> choice = leadIfWorthwhile(next.get(), allowance);
      if (choice.isPresent() || leader().equals(next) || run.isStopped()) {
        return choice;
      }
    }
    return Optional.empty();
  }

  Stream<Outcome> outcomes() {
    return standing.stream().map(this::outcome);
  }

  /** The events of the samplers and the solvers. */
  long events() {
    return solvers.events() + entered.stream().mapToLong(Trial::events).sum();
  }

  private void advance(Trial trial, long allowance) {
    double leaderAhead = leader().map(Trial::effortAhead).orElse(Double.POSITIVE_INFINITY);
    boolean hopeless =
        Double.isFinite(trial.effortAhead())
            && trial.effortAhead() > HOPELESS * (leaderAhead + (double) allowance);
    // Plain simulation that has seen nothing yet is unlikely to win.
    boolean blind =
        trial.sampler().isPlain()
            && trial.events() > 0
            && trial.sightings() == 0
            && standing.size() > 1;
    long effort = blind || hopeless ? allowance / 4 : allowance;
    work(
        trial,
        () -> {
          if (trial.plan(allowance)) {
            trial.audition(effort);
          }
        });
  }

  private Optional<Trial> leader() {
    return standing.stream()
        .filter(this::isCredible)
        .min(Comparator.comparingDouble(Trial::effortAhead));
  }

  private boolean isCredible(Trial trial) {
    return Double.isFinite(trial.effortAhead())
        && !trial.isDoubted()
        && (!trial.isOver() || trial.outcome().status() != Status.UNRELIABLE)
        && objector(trial).isEmpty();
  }

  private Optional<Choice> leadIfWorthwhile(Trial trial, long allowance) {
    if (!standing.contains(trial) || !isCredible(trial)) {
      return Optional.empty();
    }
    long rivals = standing.stream().filter(other -> other != trial && !other.isOver()).count();
    boolean alone = rivals == 0 && !solvers.canGoOn();
    double nextRound = 3.0 * (double) allowance * (double) (rivals + (solvers.canGoOn() ? 4 : 0));
    boolean cheap = trial.effortAhead() <= WORTH_ROUNDS * nextRound;
    boolean heard = trial.sampler().isPlain() || allowance >= FAIR_CHANCE || isConfirmed(trial);
    if (!alone && !(cheap && heard)) {
      return Optional.empty();
    }
    long effort = alone ? Long.MAX_VALUE : (long) (4 * trial.effortAhead() + nextRound);
    return lead(trial, effort, reason(trial));
  }

  private Optional<Choice> lead(Trial trial, long allowance, String reason) {
    work(trial, () -> trial.perform(allowance, reason, events() - trial.events()));
    if (!standing.contains(trial) || !trial.isOver()) {
      return Optional.empty();
    }
    return Optional.of(new Choice(outcome(trial), reason))
        .filter(choice -> choice.outcome().status() != Status.UNRELIABLE);
  }

  private void work(Trial trial, Runnable work) {
    if (!dropouts.survives(trial.sampler(), work)) {
      standing.remove(trial);
    }
  }

  private Outcome outcome(Trial trial) {
    Outcome outcome = trial.outcome();
    return objector(trial)
        .map(
            other ->
                outcome.doubted(
                    other
                        + " found an answer that contradicts this one. Compare the methods with more time."))
        .orElse(outcome);
  }

  /** A method whose findings rule out this trial's. */
  private Optional<String> objector(Trial trial) {
    return trial
        .estimate()
        .flatMap(
            own ->
                solvers
                    .objection(own)
                    .or(
                        () ->
                            standing.stream()
                                .filter(other -> outbids(other, own))
                                .map(Race::name)
                                .findFirst()));
  }

  /**
   * Whether a trial found the event clearly more often. By Markov's inequality an unbiased sampler
   * is seldom far too high, though it is easily far too low, so the higher one is believed.
   */
  private boolean outbids(Trial other, Estimate own) {
    return other
        .estimate()
        .filter(
            theirs -> {
              double ratio = rareMeansLarge ? theirs.ratioOf(own) : own.ratioOf(theirs);
              boolean evident =
                  other.sightings() >= FEWEST_SIGHTINGS && own.distanceTo(theirs) > TOO_FAR;
              return !other.isDoubted() && ratio > (evident ? 1 : FAR_LARGER);
            })
        .isPresent();
  }

  private boolean isConfirmed(Trial trial) {
    Estimate own = trial.estimate().orElseThrow();
    return standing.stream()
        .filter(other -> other != trial && other.sightings() >= FEWEST_SIGHTINGS)
        .flatMap(other -> other.estimate().stream())
        .anyMatch(theirs -> theirs.precision() < 0.5 && own.distanceTo(theirs) <= 1);
  }

  private String reason(Trial leader) {
    List<Trial> rivals = entered.stream().filter(trial -> trial != leader).toList();
    if (leader.sampler().isPlain()) {
      return name(leader) + " sees the event often enough, so plain simulation will do";
    }
    String distrusted =
        names(
            rivals.stream()
                .filter(trial -> Double.isFinite(trial.effortAhead()) && !isCredible(trial)));
    return name(leader)
        + " promised the precision for the least work in a race with "
        + names(rivals.stream())
        + (distrusted.isEmpty() ? "" : "; not trusted: " + distrusted);
  }

  private static String names(Stream<Trial> trials) {
    return trials.map(Race::name).collect(Collectors.joining(", "));
  }

  private static String name(Trial trial) {
    return trial.sampler().name();
  }
}
