package dev.seldom.internal.auto;

import dev.seldom.internal.run.Outcome;
import dev.seldom.internal.run.Run;
import dev.seldom.internal.run.Snapshot;
import dev.seldom.internal.run.Trial;
import dev.seldom.model.Question;
import dev.seldom.run.Status;
import dev.seldom.spi.Sampler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The samplers' turns. In a round each plans and samples within an allowance. The one with the
 * least work ahead then takes the lead and runs to its end, if that is cheap beside racing on. It
 * may lead only while nobody contradicts it, and once another confirms it, the audit is going to,
 * or the others have had a fair chance to speak. Its sample then starts anew, since one that won
 * for a low variance is likely to be too low.
 */
final class Race {
  /** With this allowance the others have had a fair chance. */
  private static final long FAIR_CHANCE = 15_000_000;

  /** From this allowance on a leader takes over however long it needs, as a cluster may help it. */
  private static final long LAST_ROUND = 400_000_000;

  /** A leader takes over if it needs at most this many allowances for each rival that goes on. */
  private static final int ALLOWANCES_PER_RIVAL = 9;

  /** A leader that needs this many times what it promised has to race again. */
  private static final int OVERRUN = 4;

  /** A sampler with this many times the leader's work ahead is hopeless. */
  private static final int HOPELESS = 10;

  /** A hopeless sampler gets this many times less than the others. */
  private static final int HANDICAP = 4;

  private final Run run;
  private final Solvers solvers;
  private final Dropouts dropouts;
  private final List<Trial> entered = new ArrayList<>();
  private final List<Trial> running = new ArrayList<>();
  private final CrossCheck check;

  Race(Run run, Question question, List<Sampler> samplers, Solvers solvers, Dropouts dropouts) {
    this.run = run;
    this.solvers = solvers;
    this.dropouts = dropouts;
    this.check = new CrossCheck(question, run.audit(), running);
    samplers.stream()
        .sorted(Comparator.comparing(sampler -> !sampler.isPlain()))
        .forEach(sampler -> entered.add(new Trial(run, sampler)));
    running.addAll(entered);
  }

  boolean canGoOn() {
    return running.stream().anyMatch(trial -> !trial.isOver() && !isBeaten(trial));
  }

  /** Goes on with the leader that an earlier process saved. If it fails, the others race. */
  Optional<Choice> resume(Snapshot state) {
    Trial leader = Trial.resume(run, state);
    UnaryOperator<Trial> swap = trial -> trial.method().equals(state.method()) ? leader : trial;
    entered.replaceAll(swap);
    running.replaceAll(swap);
    return lead(leader, Long.MAX_VALUE, state.choice());
  }

  Optional<Choice> round(long allowance) {
    for (Trial trial : List.copyOf(running)) {
      advance(trial, allowance);
      // Plain simulation needs nobody to confirm it, so the others need not even start.
      Optional<Choice> choice =
          trial.sampler().isPlain() ? leadIfReady(trial, allowance) : Optional.empty();
      if (choice.isPresent() || run.isStopped()) {
        return choice;
      }
    }
    Set<Trial> tried = new HashSet<>();
    Optional<Choice> choice = Optional.empty();
    while (choice.isEmpty() && !run.isStopped() && leader().filter(tried::add).isPresent()) {
      choice = leadIfReady(leader().orElseThrow(), allowance);
    }
    return choice;
  }

  Stream<Outcome> outcomes() {
    return running.stream().map(check::outcome);
  }

  /** The events of the samplers and the solvers. */
  long events() {
    return solvers.events() + entered.stream().mapToLong(Trial::events).sum();
  }

  private void advance(Trial trial, long allowance) {
    long effort = isHopeless(trial, allowance) ? allowance / HANDICAP : allowance;
    work(
        trial,
        () -> {
          if (trial.plan(allowance)) {
            trial.audition(effort);
          }
        });
  }

  private boolean isHopeless(Trial trial, long allowance) {
    double ahead = trial.effortAhead();
    double best = leader().map(Trial::effortAhead).orElse(Double.POSITIVE_INFINITY);
    boolean outrun = Double.isFinite(ahead) && ahead > HOPELESS * (best + (double) allowance);
    return outrun || trial.isDoubted() || (trial.batches() > 0 && trial.sightings() == 0);
  }

  private Optional<Trial> leader() {
    return running.stream()
        .filter(trial -> isCredible(trial) && !trial.isOver())
        .min(Comparator.comparingDouble(Trial::effortAhead));
  }

  private boolean isCredible(Trial trial) {
    return Double.isFinite(trial.effortAhead()) && !isDistrusted(trial) && !check.isOutbid(trial);
  }

  /** A sampler whose sample in the race is complete, and speaks against it, has no more to say. */
  private boolean isBeaten(Trial trial) {
    return trial.hasEnough() && isDistrusted(trial);
  }

  private Optional<Choice> leadIfReady(Trial trial, long allowance) {
    if (!running.contains(trial) || !isCredible(trial) || trial.isOver()) {
      return Optional.empty();
    }
    long rivals =
        running.stream().filter(other -> other != trial && !other.hasEnough()).count()
            + (solvers.canGoOn() ? Auto.SOLVERS_SHARE : 0);
    if (rivals == 0) {
      return lead(trial, Long.MAX_VALUE, reason(trial));
    }
    double affordable = (double) allowance * (double) rivals * ALLOWANCES_PER_RIVAL;
    boolean cheap = trial.effortAhead() <= affordable || allowance >= LAST_ROUND;
    boolean heard =
        trial.sampler().isPlain()
            || allowance >= FAIR_CHANCE
            || check.isConfirmed(trial)
            || trial.claim().filter(run.audit()::demandsEvidence).isPresent();
    long effort = (long) (OVERRUN * (trial.effortAhead() + (double) allowance));
    return cheap && heard ? lead(trial, effort, reason(trial)) : Optional.empty();
  }

  private Optional<Choice> lead(Trial trial, long allowance, String reason) {
    work(trial, () -> trial.perform(allowance, reason, events() - trial.events()));
    if (!running.contains(trial) || !trial.isOver() || trial.isDoubted()) {
      return Optional.empty();
    }
    check.settle(trial);
    return Optional.of(new Choice(check.outcome(trial), reason))
        .filter(choice -> choice.outcome().status() != Status.UNRELIABLE);
  }

  private void work(Trial trial, Runnable work) {
    if (!dropouts.survives(trial.sampler(), work)) {
      running.remove(trial);
    }
  }

  private String reason(Trial leader) {
    if (leader.sampler().isPlain()) {
      return leader.method() + " sees the event often enough, so plain simulation will do";
    }
    List<Trial> rivals = entered.stream().filter(trial -> trial != leader).toList();
    String distrusted =
        names(
            rivals.stream()
                .filter(
                    trial ->
                        trial.sightings() > 0 && (isDistrusted(trial) || check.isOutbid(trial))));
    return leader.method()
        + " promised the precision for the least work in a race with "
        + names(rivals.stream())
        + (distrusted.isEmpty() ? "" : "; not trusted: " + distrusted);
  }

  private boolean isDistrusted(Trial trial) {
    return trial.isDoubted() || (trial.hasEnough() && trial.isFailing()) || check.isRuledOut(trial);
  }

  private static String names(Stream<Trial> trials) {
    return trials.map(Trial::method).collect(Collectors.joining(", "));
  }
}
