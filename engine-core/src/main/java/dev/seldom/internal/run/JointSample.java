package dev.seldom.internal.run;

import dev.seldom.internal.audit.Finding;
import dev.seldom.internal.compile.Code;
import dev.seldom.internal.kernel.JointRun;
import dev.seldom.internal.kernel.Machines;
import dev.seldom.internal.stats.BatchTally;
import dev.seldom.internal.stats.Judge;
import dev.seldom.internal.stats.LongRuns;
import dev.seldom.internal.ways.Survey;
import dev.seldom.model.Expr;
import dev.seldom.model.Question;
import dev.seldom.run.Query;
import dev.seldom.run.Status;
import dev.seldom.spi.Plan;
import dev.seldom.spi.Sampler;
import dev.seldom.spi.Task;
import dev.seldom.spi.Work;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * One plain simulation for several long-run questions. Each keeps its own ledger and checks, and
 * leaves as soon as it has its precision or proves too rare.
 */
public final class JointSample {
  /** As many as a plain sample needs at the least. */
  private static final int FIRST_BATCHES = 30;

  private static final double GROWTH = 0.25;

  /** A probability or a rate is ordinary if this many events give it to this precision. */
  private static final double ORDINARY_EVENTS = 50_000_000;

  private static final double ORDINARY_PRECISION = 0.05;

  /** A question, and the precision that it is wanted to. */
  public record Wish(Question.LongRun question, double precision) {}

  private final Run run;
  private final Sampler plain;
  private final Task task;
  private final Piloting pilot;
  private final Map<Wish, Ledger> open = new LinkedHashMap<>();
  private final Map<Wish, Ledger> kept = new LinkedHashMap<>();

  /** The run's own question must read every variable that bears on any of the wishes. */
  public JointSample(Run run, Sampler plain, Collection<Wish> wishes) {
    this.run = run;
    this.plain = plain;
    task = run.taskFor(plain, run.precision());
    pilot = new Piloting(run, plain.name(), task, effort -> {});
    for (Wish wish : wishes) {
      Judge judge = new Judge(wish.precision(), run.settings().confidence(), true, true);
      open.put(wish, new Ledger(judge, 1, wish.precision()));
    }
  }

  /** The outcomes that need no other method: converged, or cut short by the time limit. */
  public Map<Wish, Outcome> outcomes() {
    try {
      long warmUp = pilot.warmUp();
      if (coversEveryWay(warmUp)) {
        sample(warmUp);
      }
    } catch (CancellationException stopped) {
      kept.putAll(open);
    }
    Map<Wish, Outcome> outcomes = new LinkedHashMap<>();
    kept.forEach(
        (wish, ledger) -> {
          Outcome outcome = outcome(wish, ledger);
          if (ledger.verdict().ample() && outcome.status() != Status.UNRELIABLE) {
            outcomes.put(wish, outcome);
          }
        });
    return outcomes;
  }

  /** The events of the warm-up's pilot and the search for rare steps. */
  public long pilotEvents() {
    return run.surveyEvents(true);
  }

  /** What the audit would ask of each question's sample. */
  private boolean coversEveryWay(long warmUp) {
    Survey survey = run.survey();
    long events = FIRST_BATCHES * LongRuns.STRETCHES * LongRuns.stretch(warmUp);
    return pilot.notes().doubts().isEmpty()
        && run.problem().doubtsAboutCopies().isEmpty()
        && survey.regimes().isEmpty()
        && survey.ways().rareSteps(false).stream()
            .allMatch(step -> survey.ways().isTakenOften(step, events));
  }

  private void sample(long warmUp) {
    Machines machines = new Machines(task.simulator());
    Map<Expr, Code> targets = new HashMap<>();
    open.keySet()
        .forEach(wish -> targets.computeIfAbsent(wish.question().target(), machines::compile));
    long stretch =
        run.survey().ways().rareSteps(true).isEmpty()
            ? LongRuns.shortStretch(warmUp)
            : LongRuns.stretch(warmUp);
    for (int done = 0; !open.isEmpty(); ) {
      List<Wish> wishes = List.copyOf(open.keySet());

      int count =
          done == 0
              ? FIRST_BATCHES
              : (int) Math.min(FIRST_BATCHES, 2 * Math.ceil(GROWTH * done / 2));
      run.show(Activity.of(plain.name(), "sampling"));
      for (List<Summary.Done> batch :
          pilot.parallel(count, (job, work) -> batch(wishes, targets, warmUp, stretch, work))) {
        run.host().meters().add("seldom.batches", 1, "method", plain.name());
        for (int i = 0; i < wishes.size(); i++) {
          merge(wishes.get(i), batch.get(i));
        }
      }
      done += count;
      open.entrySet().removeIf(entry -> !isOrdinary(entry.getKey(), entry.getValue()));
    }
  }

  private void merge(Wish wish, Summary.Done batch) {
    Ledger ledger = open.get(wish);
    if (ledger != null) {
      ledger.add(batch);
      if (ledger.isClosed()) {
        kept.put(wish, ledger);
        open.remove(wish);
      }
    }
  }

  /** No other method is better at a mean that every batch sees. */
  private static boolean isOrdinary(Wish wish, Ledger ledger) {
    Question.LongRun question = wish.question();
    boolean mean = !question.isProbability() && (question.integrates() || !question.perTime());
    double growth = ledger.growthAhead() * Math.pow(wish.precision() / ORDINARY_PRECISION, 2);
    return (mean && ledger.sample().sightings() == ledger.sample().batches())
        || growth * (double) ledger.events() <= ORDINARY_EVENTS;
  }

  private List<Summary.Done> batch(
      List<Wish> wishes, Map<Expr, Code> targets, long warmUp, long stretch, Work work) {
    JointRun joint =
        new JointRun(task.simulator(), wishes.stream().map(Wish::question).toList(), targets, work);
    long skipped = LongRuns.start(warmUp, work.random());
    joint.skip(skipped);
    List<BatchTally> tallies = Stream.generate(BatchTally::new).limit(wishes.size()).toList();
    for (int count = 0; count < LongRuns.STRETCHES; count++) {
      joint.score(stretch);
      for (int i = 0; i < tallies.size(); i++) {
        tallies.get(i).observe(LongRuns.finite(joint.reward(i)), joint.exposure(i));
      }
    }
    long events = skipped + LongRuns.STRETCHES * stretch;
    return tallies.stream().map(tally -> new Summary.Done(tally, events, events, true)).toList();
  }

  private Outcome outcome(Wish wish, Ledger ledger) {
    Task own =
        new Problem(run.host(), task.model(), Query.of("", wish.question())).task(wish.precision());
    return new SampleReport(own, run.settings().confidence(), ledger, Finding.UPHELD)
        .outcome(plain, Plan.empty().inStretches(), Notes.NONE, 0);
  }
}
