package dev.seldom.importancesampling.internal;

import dev.seldom.model.InputException;
import dev.seldom.model.Question;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import dev.seldom.toolkit.internal.sampling.EpisodicTask;
import dev.seldom.toolkit.internal.value.ValueFunction;
import dev.seldom.toolkit.internal.value.ValueSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fits the measure that was asked for or chooses one, and says if it cannot be trusted. */
final class MeasureSelection {
  private static final long SHORT_TRIAL = 100_000;
  private static final long TRIAL = 300_000;
  private static final long LONG_TRIAL = 1_000_000;
  private static final int COMMON_HITS = 200;

  /** As a share of the precision. A nearly perfect measure shows far smaller gaps than matter. */
  private static final double NEGLIGIBLE = 0.02;

  private static final String REMEDY = ". Try the method cross-entropy, restart or numeric.";

  private record Candidate(Proposal proposal, PilotSample trial) {}

  private final Task task;
  private final Kernel kernel;
  private final Extensions extensions;
  private final NamedMeasures measures;
  private final Pilot pilot;
  private final Map<Boolean, EpisodicTask> episodes = new HashMap<>();
  private @Nullable ValueSolver solver;

  MeasureSelection(
      Task task, Kernel kernel, Extensions extensions, NamedMeasures measures, Pilot pilot) {
    this.task = task;
    this.kernel = kernel;
    this.extensions = extensions;
    this.measures = measures;
    this.pilot = pilot;
  }

  Proposal plan() {
    Optional<String> requested = measures.requested();
    return requested.isPresent() ? checked(fit(requested.get())) : choose();
  }

  private Proposal choose() {
    if (measures.hasChain() && solver().isConclusive()) {
      return fit(NamedMeasures.SUMS);
    }
    List<Candidate> entries = race();
    Candidate best =
        entries.stream()
            .filter(
                entry ->
                    entries.stream()
                        .noneMatch(e -> entry.trial().weights().fallsShortOf(e.trial().weights())))
            .min(Comparator.comparingDouble(entry -> entry.trial().cost()))
            .orElse(entries.get(0));
    // Without weights there is nothing to hide: too few hits show as a wide interval.
    if (!best.proposal().name().equals(NamedMeasures.PLAIN)) {
      objection(best, entries).ifPresent(reason -> doubt(best.proposal(), reason));
    }
    entries.forEach(entry -> show(entry, entry.equals(best)));
    return best.proposal();
  }

  /** Trials of all that applies, or of the model alone if the target is common. */
  private List<Candidate> race() {
    Proposal plain = fit(NamedMeasures.PLAIN);
    List<Candidate> entries =
        new ArrayList<>(List.of(new Candidate(plain, trial(plain, SHORT_TRIAL))));
    if (entries.get(0).trial().weights().hits() >= COMMON_HITS) {
      return entries;
    }
    List<String> names = new ArrayList<>(measures.quickSources());
    if (task.model().isMarkovian() && solver().foundTarget()) {
      names.addAll(List.of(NamedMeasures.V0, NamedMeasures.V1));
    }
    if (task.model().isMarkovian() && measures.declines(NamedMeasures.RATIOS).isEmpty()) {
      names.add(NamedMeasures.RATIOS);
    }
    List<Proposal> proposals = names.stream().map(this::fit).toList();
    pilot.phase("trying measures");
    entries.addAll(
        pilot.parallel(
            proposals.size(),
            (i, work) ->
                new Candidate(
                    proposals.get(i),
                    PilotSample.run(proposals.get(i)::checkedWalk, TRIAL, work))));
    return entries;
  }

  /**
   * Even weights do not prove that no way to the target is missed, so a measure of another kind has
   * to agree, unless its source knows that it misses none.
   */
  private Optional<String> objection(Candidate best, List<Candidate> entries) {
    PilotSample again = trial(best.proposal(), LONG_TRIAL);
    if (!again.isEven()) {
      return Optional.of("a few paths make up most of its estimate");
    }
    boolean confirmed =
        entries.stream()
            .filter(other -> !family(other).equals(family(best)) && other.trial().isEven())
            .anyMatch(other -> !again.weights().fallsShortOf(other.trial().weights()));
    boolean proven =
        measures.source(best.proposal().name()).filter(s -> s.takesEveryWay(task)).isPresent();
    return confirmed || proven
        ? shortfall(again)
        : Optional.of("no other measure was good enough to confirm it");
  }

  /** The two approximations rest on the same paths, so one cannot vouch for the other. */
  private static String family(Candidate entry) {
    return entry.proposal().name().equals(NamedMeasures.V1)
        ? NamedMeasures.V0
        : entry.proposal().name();
  }

  private Proposal checked(Proposal proposal) {
    if (proposal.name().equals(NamedMeasures.PLAIN)
        || (proposal.name().equals(NamedMeasures.SUMS) && solver().isConclusive())) {
      return proposal;
    }
    PilotSample trial = trial(proposal, LONG_TRIAL);
    if (proposal.episodes().isChain() && solver().isConclusive()) {
      new VarianceCheck(proposal, solver().upperBound().steering(proposal.episodes()), pilot)
          .objection(trial.weights(), NEGLIGIBLE * task.precision())
          .ifPresent(reason -> doubt(proposal, reason));
    } else {
      pilot.warn(
          "The measure '"
              + proposal.name()
              + "' was checked against its own sample only, which cannot show a way to the target"
              + " that it never takes. Compare it with another method.");
      if (proposal.episodes().isChain()) {
        shortfall(trial).ifPresent(reason -> doubt(proposal, reason));
      }
    }
    return proposal;
  }

  /**
   * Compares a trial with the lower bound from the explored states, where both describe the same.
   */
  private Optional<String> shortfall(PilotSample trial) {
    // For a steady state the bound counts each hit by its worth.
    boolean comparable =
        task.model().isMarkovian()
            && !(task.question() instanceof Question.LongRun)
            && solver().leastChance() > 0;
    return comparable && trial.weights().fallsShortOf(Math.log(solver().leastChance()), 0)
        ? Optional.of("its pilot found less than the explored paths alone add up to")
        : Optional.empty();
  }

  private Proposal fit(String name) {
    EpisodicTask on = episodes(NamedMeasures.needsChain(name));
    if (!List.of(NamedMeasures.SUMS, NamedMeasures.V0, NamedMeasures.V1).contains(name)) {
      Plan data = measures.source(name).map(s -> s.fit(task, pilot)).orElse(Plan.empty());
      return measures.proposal(name, on, data);
    }
    if (!solver().foundTarget()) {
      throw new InputException(
          "the measure '"
              + name
              + "' found no way to the target in "
              + solver().graph().expandedStates()
              + " states",
          "Leave out the option 'measure', or use another method");
    }
    if (name.equals(NamedMeasures.SUMS)) {
      return new Proposal.ByValues(name, on, solver().adopt());
    }
    ValueFunction v0 = solver().byLikeliestPath();
    Proposal rough = new Proposal.ByValues(NamedMeasures.V0, on, v0);
    return name.equals(NamedMeasures.V0)
        ? rough
        : new Proposal.ByValues(name, on, v0.matching(trial(rough, TRIAL).weights().logMean()));
  }

  private PilotSample trial(Proposal proposal, long steps) {
    pilot.phase("trying the measure " + proposal.name());
    return PilotSample.run(proposal::checkedWalk, steps, pilot);
  }

  private void show(Candidate entry, boolean chosen) {
    String title = (chosen ? "Chosen measure: " : "Measure tried: ") + entry.proposal().name();
    pilot.show(entry.trial().table(title));
  }

  private void doubt(Proposal proposal, String reason) {
    pilot.doubt(
        "The measure '" + proposal.name() + "' may miss ways to the target: " + reason + REMEDY);
  }

  private EpisodicTask episodes(boolean asChain) {
    return episodes.computeIfAbsent(
        asChain || task.model().isMarkovian(),
        chain ->
            asChain
                ? EpisodicTask.find(kernel, measures.model(true), task.question(), pilot)
                : EpisodicTask.findAny(kernel, task, pilot, extensions));
  }

  private ValueSolver solver() {
    if (solver == null) {
      solver = new ValueSolver(episodes(true), pilot);
      solver.solveBestFirst(Integer.MAX_VALUE);
      pilot.show(solver.history());
    }
    return solver;
  }
}
