package dev.seldom.importancesampling.internal;

import dev.seldom.importancesampling.Episodes;
import dev.seldom.model.InputException;
import dev.seldom.model.Model;
import dev.seldom.model.Question;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Pilot;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fits the measure that was asked for or chooses one, and says if it cannot be trusted. */
final class Planner {
  private static final long SHORT_TRIAL = 100_000;
  private static final long TRIAL = 300_000;
  private static final long LONG_TRIAL = 1_000_000;
  private static final int COMMON_HITS = 200;
  private static final String REMEDY = ". Try the method cross-entropy, restart or numeric.";

  private record Entry(Proposal proposal, Trial trial) {}

  private final Task task;
  private final Kernel kernel;
  private final Catalogue catalogue;
  private final Pilot pilot;
  private final Map<Boolean, Episodes> episodes = new HashMap<>();
  private @Nullable Survey survey;

  Planner(Task task, Kernel kernel, Catalogue catalogue, Pilot pilot) {
    this.task = task;
    this.kernel = kernel;
    this.catalogue = catalogue;
    this.pilot = pilot;
  }

  Proposal plan() {
    Optional<String> requested = catalogue.requested();
    return requested.isPresent() ? checked(fit(requested.get())) : choose();
  }

  private Proposal choose() {
    if (catalogue.hasChain() && survey().isConclusive()) {
      return fit(Catalogue.SUMS);
    }
    List<Entry> entries = race();
    Entry best =
        entries.stream()
            .filter(entry -> entries.stream().noneMatch(e -> entry.trial().fallsShortOf(e.trial())))
            .min(Comparator.comparingDouble(entry -> entry.trial().cost()))
            .orElse(entries.get(0));
    // Without weights there is nothing to hide: too few hits show as a wide interval.
    if (!best.proposal().name().equals(Catalogue.PLAIN)) {
      objection(best, entries).ifPresent(reason -> doubt(best.proposal(), reason));
    }
    entries.forEach(entry -> show(entry, entry.equals(best)));
    return best.proposal();
  }

  /** Trials of all that applies, or of the model alone if the target is common. */
  private List<Entry> race() {
    Proposal plain = fit(Catalogue.PLAIN);
    List<Entry> entries = new ArrayList<>(List.of(new Entry(plain, trial(plain, SHORT_TRIAL))));
    if (entries.get(0).trial().hits() >= COMMON_HITS) {
      return entries;
    }
    List<String> names = new ArrayList<>(catalogue.quickSources());
    if (task.model().isMarkovian() && survey().foundTarget()) {
      names.addAll(List.of(Catalogue.V0, Catalogue.V1));
    }
    if (task.model().isMarkovian() && catalogue.declines(Catalogue.RATIOS).isEmpty()) {
      names.add(Catalogue.RATIOS);
    }
    List<Proposal> proposals = names.stream().map(this::fit).toList();
    pilot.phase("trying measures");
    entries.addAll(
        pilot.parallel(
            proposals.size(),
            (i, work) ->
                new Entry(
                    proposals.get(i), Trial.run(proposals.get(i)::checkedWalk, TRIAL, work))));
    return entries;
  }

  /**
   * Even weights do not prove that no way to the target is missed, so a measure of another kind has
   * to agree. A single queue has only one way to overflow.
   */
  private Optional<String> objection(Entry best, List<Entry> entries) {
    Trial again = trial(best.proposal(), LONG_TRIAL);
    if (!again.isEven()) {
      return Optional.of("a few paths make up most of its estimate");
    }
    boolean confirmed =
        entries.stream()
            .filter(other -> !family(other).equals(family(best)) && other.trial().isEven())
            .anyMatch(other -> !again.fallsShortOf(other.trial()));
    boolean singleQueue = task.model().variables().size() == 1 && family(best).equals("exchange");
    return confirmed || singleQueue
        ? shortfall(again)
        : Optional.of("no other measure was good enough to confirm it");
  }

  /** The two approximations rest on the same paths, so one cannot vouch for the other. */
  private static String family(Entry entry) {
    return entry.proposal().name().equals(Catalogue.V1) ? Catalogue.V0 : entry.proposal().name();
  }

  private Proposal checked(Proposal proposal) {
    if (proposal.name().equals(Catalogue.PLAIN)
        || (proposal.name().equals(Catalogue.SUMS) && survey().isConclusive())) {
      return proposal;
    }
    Trial trial = trial(proposal, LONG_TRIAL);
    if (proposal.episodes().model().isMarkovian() && survey().isConclusive()) {
      new Audit(proposal, survey().bySums().steering(proposal.episodes()), pilot)
          .objection(trial)
          .ifPresent(reason -> doubt(proposal, reason));
    } else {
      pilot.warn(
          "The measure '"
              + proposal.name()
              + "' was checked against its own sample only, which cannot show a way to the target"
              + " that it never takes. Compare it with another method.");
      if (proposal.episodes().model().isMarkovian()) {
        shortfall(trial).ifPresent(reason -> doubt(proposal, reason));
      }
    }
    return proposal;
  }

  /**
   * Compares a trial with the lower bound from the explored states, where both describe the same.
   */
  private Optional<String> shortfall(Trial trial) {
    // For a steady state the bound counts each hit by its worth.
    boolean comparable =
        task.model().isMarkovian()
            && !(task.question() instanceof Question.LongRun)
            && survey().leastChance() > 0;
    return comparable && trial.fallsShortOf(Math.log(survey().leastChance()), 0)
        ? Optional.of("its pilot found less than the explored paths alone add up to")
        : Optional.empty();
  }

  private Proposal fit(String name) {
    Episodes on = episodes(Catalogue.needsChain(name));
    if (!List.of(Catalogue.SUMS, Catalogue.V0, Catalogue.V1).contains(name)) {
      Plan data = catalogue.source(name).map(s -> s.fit(task, pilot)).orElse(Plan.empty());
      return catalogue.proposal(name, on, data);
    }
    if (!survey().foundTarget()) {
      throw new InputException(
          "the measure '"
              + name
              + "' found no way to the target in "
              + survey().states()
              + " states",
          "Leave out the option 'measure', or use another method");
    }
    if (name.equals(Catalogue.SUMS)) {
      return catalogue.approximation(name, on, survey().bySums());
    }
    ZeroVariance v0 = survey().byLikeliestPath();
    Proposal rough = catalogue.approximation(Catalogue.V0, on, v0);
    return name.equals(Catalogue.V0)
        ? rough
        : catalogue.approximation(name, on, v0.matching(trial(rough, TRIAL).logMean()));
  }

  private Trial trial(Proposal proposal, long steps) {
    pilot.phase("trying the measure " + proposal.name());
    return Trial.run(proposal::checkedWalk, steps, pilot);
  }

  private void show(Entry entry, boolean chosen) {
    String title = (chosen ? "Chosen measure: " : "Measure tried: ") + entry.proposal().name();
    pilot.show(entry.trial().table(title));
  }

  private void doubt(Proposal proposal, String reason) {
    pilot.doubt(
        "The measure '" + proposal.name() + "' may miss ways to the target: " + reason + REMEDY);
  }

  private Episodes episodes(boolean asChain) {
    return episodes.computeIfAbsent(
        asChain || task.model().isMarkovian(),
        chain -> {
          Model model = catalogue.model(chain);
          Plan plan = Episodes.plan(kernel, model, task.question(), pilot);
          return Episodes.of(kernel, model, task.question(), plan);
        });
  }

  private Survey survey() {
    if (survey == null) {
      survey = new Survey(episodes(true), pilot);
      pilot.show(survey.table());
    }
    return survey;
  }
}
